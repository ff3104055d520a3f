/** Maps side by side: what images, contours and patterns have in common. */
import { wholeNumber } from "../checks.ts";
import { pluralOf } from "../image/describe.ts";
import type { Pair, Unit } from "../types.ts";
import { type Box, type Drawing, type Readout, sized, union } from "./drawing.ts";
import { FIGURE_OPTIONS, type FigureOptions, panelSize } from "./figure.ts";
import { AXES_OPTIONS, type AxesOptions, type Frame, framed, mapFrame, mapLabels } from "./frame.ts";
import { columnsFor, headed, tiled } from "./layout.ts";
import { type LegendEntry, withLegend } from "./legend.ts";
import { OVERLAY_OPTIONS, type OverlayOptions, withOverlays } from "./overlays.ts";
import type { Pictured } from "./sources.ts";
import { LABEL_FONT } from "./text.ts";

/** How several panels are arranged. */
export interface PanelOptions {
  /** How many panels go in a row. Default: as suits their shape. */
  columns?: number;
}

/** What every map takes. */
export interface MapOptions extends FigureOptions, AxesOptions, OverlayOptions, PanelOptions {
  /** How many times longer one unit of y is drawn than one of x. Default: 1, equal scales. */
  aspect?: number;
}

export const MAP_OPTIONS = [...FIGURE_OPTIONS, ...AXES_OPTIONS, ...OVERLAY_OPTIONS, "columns", "aspect"];

export interface MapPanel extends Partial<Pictured> {
  readonly name: string;
  readonly extent: {
    readonly xRange: Pair;
    readonly yRange: Pair;
    readonly unit?: Unit;
    readonly crs?: string;
  };
  readonly coloured: boolean;
  readonly readout?: Readout;
  /** What lies under the overlays. It adds its own labels to `labels`. */
  readonly draw: (frame: Frame, labels: Drawing[]) => Drawing;
}

export function panelColumns({ columns }: PanelOptions, count: number, panel: Box): number {
  return Math.min(count, wholeNumber("columns", columns ?? columnsFor(count, panel), 1));
}

export function withName(panel: Drawing, name: string): Drawing {
  return headed(panel, { text: name, font: { ...LABEL_FONT, bold: true } }, 5, 90);
}

/** With a legend under it for the entries, of which those with the same text count once. */
export function withEntries(drawing: Drawing, entries: readonly (LegendEntry | undefined)[]): Drawing {
  const distinct = new Map(entries.flatMap((entry) => entry ? [[entry.text, entry] as const] : []));
  return withLegend(drawing, [...distinct.values()], { side: "bottom" });
}

/** The panels with their overlays, axes and names. `decorate` adds to each, such as a ribbon of its own. */
export function drawMaps(
  panels: readonly MapPanel[],
  options: MapOptions,
  decorate?: (panel: Drawing, index: number) => Drawing,
): Drawing {
  const size = panelSize(options, panels.length), names = panels.map(({ name }) => name);
  const frames = panels.map(({ extent }) => mapFrame(extent, size, options.aspect));
  const columns = panelColumns(
    options,
    panels.length,
    union(frames.map(({ width, height }) => sized(width, height))),
  );
  const same = (a: Pair, b: Pair | undefined): boolean => a[0] === b?.[0] && a[1] === b[1];
  const entries: (LegendEntry | undefined)[] = [];
  const cells = panels.map((panel, i) => {
    const { name, readout, extent: { xRange, yRange, unit, crs } } = panel,
      frame = frames[i],
      labels: Drawing[] = [];
    const layers = withOverlays(panel.draw(frame, labels), options, { ...panel, names, frame, crs, labels });
    entries.push(...layers.map(({ entry }) => entry));
    const repeats = (other: MapPanel | undefined): boolean =>
      same(xRange, other?.extent.xRange) && same(yRange, other?.extent.yRange);
    const map = framed(frame, layers.map(({ drawing }) => drawing), options, {
      ...mapLabels(unit),
      bare: [repeats(panels[i + columns]), !decorate && i % columns > 0 && repeats(panels[i - 1])],
      map: { name, xRange, yRange, readout, unit: unit && pluralOf(unit) },
    });
    const named = withName(map, name);
    return decorate ? decorate(named, i) : named;
  });
  return withEntries(tiled(cells, columns), entries);
}
