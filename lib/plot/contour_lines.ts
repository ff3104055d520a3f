/** Contour lines, each broken where its level is written. */
import { badArgument, finiteFloat64s, isList, wholeNumber } from "../checks.ts";
import { contourLines } from "../image/contours.ts";
import type { PixelImage } from "../image/image.ts";
import type { ImageKind } from "../image/kinds.ts";
import { numericValues } from "../image/pixels.ts";
import type { Numbers, Pair } from "../types.ts";
import { contrasting } from "./dots.ts";
import { type Drawing, overlap, pathThrough, shape } from "./drawing.ts";
import type { Frame } from "./frame.ts";
import { MOST_CONTOUR_LEVELS, withinLimit } from "./limits.ts";
import { extentOf } from "./scale.ts";
import { type LineStyle, type Stroke, strokeMarkup } from "./stroke.ts";
import { textLine, textWidth } from "./text.ts";
import { roundValues } from "../round.ts";
import { evenLabels, logValues, unevenLabels } from "./ticks.ts";

/** Which contours to draw, and how. */
export interface ContourStyle extends LineStyle {
  /** The values to trace, or about how many round ones. Default: about 8. */
  levels?: number | Numbers;
  /** Whether each line shows its level, where there is room. Default: true. */
  labels?: boolean;
}

export interface Level {
  readonly value: number;
  readonly text: string;
}

const LABEL_SIZE = 10;
const LABELS_PER_LEVEL = 4;
/** A label may sit where the line's chord is at least this share of its arc. */
const STRAIGHT = 0.9;

/** The given levels, or round ones strictly within the values of the images. */
export function contourLevels(
  name: string,
  levels: unknown,
  images: readonly PixelImage<ImageKind>[],
  log = false,
): Level[] {
  const columns = images.map((image) => numericValues(image, "draw the contours of"));
  const labelled = (values: number[], texts: string[]): Level[] =>
    values.map((value, i) => ({ value, text: texts[i] }));
  if (isList(levels)) {
    const values = [...new Set(finiteFloat64s(name, levels))].sort((a, b) => a - b);
    withinLimit("The figure", values.length, MOST_CONTOUR_LEVELS, "contour level", "pass fewer");
    return labelled(values, unevenLabels(values));
  }
  if (levels !== undefined && typeof levels !== "number") {
    throw badArgument(name, levels, "a list of values, or a count");
  }
  const count = wholeNumber(name, levels ?? 8, 1, MOST_CONTOUR_LEVELS), range = extentOf(columns, log);
  if (!range || range[0] === range[1]) return [];
  if (images.every((image) => image.kind === "logical")) return [{ value: 0.5, text: "" }];
  const within = (about: number): number[] =>
    (log ? logValues : roundValues)(range, about).filter((value) => value > range[0] && value < range[1]);
  const values = within(count).length > 0 ? within(count) : within(count + 3);
  return labelled(values, (log ? unevenLabels : evenLabels)(values));
}

/** A line in pixels, with the distance along it to each vertex. */
interface Measured {
  readonly places: readonly Pair[];
  readonly along: readonly number[];
  readonly length: number;
}

const distance = (a: Pair, b: Pair): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function measured(places: readonly Pair[]): Measured {
  let length = 0;
  const along = places.map((place, i) => length += i > 0 ? distance(places[i - 1], place) : 0);
  return { places, along, length };
}

function placeAt({ places, along }: Measured, at: number): Pair {
  const next = Math.max(1, along.findIndex((reached) => reached >= at));
  const [from, to] = [places[next - 1], places[next]],
    share = (at - along[next - 1]) / (along[next] - along[next - 1]) || 0;
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** The label on the straightest free stretch of the line, and the two pieces that it leaves. */
function labelLine(
  line: Measured,
  text: string,
  stroke: Stroke,
  frame: Frame,
  others: readonly Drawing[],
): { label: Drawing; pieces: Pair[][] } | undefined {
  const font = { colour: stroke.colour, size: LABEL_SIZE, bold: false }, gap = textWidth(text, font) + 6;
  if (line.length < 2.5 * gap + 10) return undefined;
  const tries = 40,
    stretches = Array.from({ length: tries }, (_, i) => {
      const start = (i + 0.5) / tries * (line.length - gap),
        from = placeAt(line, start),
        to = placeAt(line, start + gap);
      const straightness = distance(from, to) / gap, levelness = Math.abs(to[0] - from[0]) / gap;
      return {
        start,
        from,
        to,
        straightness,
        merit: straightness + 0.1 * levelness - 0.02 * Math.abs(i / tries - 0.5),
      };
    });
  for (
    const { start, from, to } of stretches.filter((s) => s.straightness > STRAIGHT).sort((a, b) =>
      b.merit - a.merit
    )
  ) {
    const turn = Math.atan((to[1] - from[1]) / (to[0] - from[0])) * 180 / Math.PI;
    const label = textLine(text, font, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], {
      turn,
      halo: `${contrasting(stroke.colour)}cc`,
    });
    const { left, top, right, bottom } = label.box;
    if (left < 1 || top < 1 || right > frame.width - 1 || bottom > frame.height - 1) continue;
    if (others.some(({ box }) => overlap(box, label.box, 3))) continue;
    const before = line.places.filter((_, i) => line.along[i] < start),
      after = line.places.filter((_, i) => line.along[i] > start + gap);
    return { label, pieces: [[...before, from], [to, ...after]] };
  }
  return undefined;
}

/** The lines alone. Their labels join `labels`, those of the frame so far; without it there are none. */
export function drawContours(
  image: PixelImage<ImageKind>,
  levels: readonly Level[],
  stroke: Stroke,
  frame: Frame,
  labels?: Drawing[],
): Drawing {
  const paths: string[] = [];
  const traced = contourLines(image, levels.map(({ value }) => value));
  for (const [i, { text }] of levels.entries()) {
    const lines = traced[i].lines
      .map((line) => measured(line.map(([x, y]) => frame.place(x, y))))
      .sort((a, b) => b.length - a.length);
    lines.forEach((line, rank) => {
      const labelled = labels && text !== "" && rank < LABELS_PER_LEVEL
        ? labelLine(line, text, stroke, frame, labels)
        : undefined;
      if (labelled) labels!.push(labelled.label);
      paths.push(...(labelled?.pieces ?? [line.places]).map(pathThrough));
    });
  }
  return shape(strokeMarkup(paths.join(""), stroke));
}
