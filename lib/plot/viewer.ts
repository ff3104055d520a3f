/**
 * The script of the HTML page. It runs in the browser, as the source text of the functions in `VIEWER`,
 * so they use nothing but each other and the functions that `page.ts` adds.
 */
import { pixelIndex } from "../image/frame.ts";
import type { Pair } from "../types.ts";
import type { LiveMap } from "./drawing.ts";
import { roundValues } from "../round.ts";
import { evenLabels, numberLabel } from "./ticks.ts";

/** A map as the page holds it. */
export interface PageMap extends Omit<LiveMap, "readout"> {
  readonly pixels?: { nx: number; ny: number; labels?: readonly string[]; base64: string };
}

/** As much of the DOM as is used: its full types would clash with Deno's in users' programs. */
interface PageNode {
  textContent: string;
  hidden: boolean;
  readonly parentNode: PageNode;
  readonly ownerDocument: { createElementNS(namespace: string, name: string): PageNode };
  querySelector(selector: string): PageNode;
  querySelectorAll(selector: string): Iterable<PageNode>;
  getAttribute(name: string): string;
  setAttribute(name: string, value: string | number): void;
  cloneNode(deep: boolean): PageNode;
  append(...nodes: PageNode[]): void;
  replaceChildren(...nodes: PageNode[]): void;
  getScreenCTM(): { a: number; d: number; e: number; f: number };
  setPointerCapture(id: number): void;
  addEventListener(type: string, listener: (event: PageEvent) => void, options?: { passive: boolean }): void;
}

interface PageEvent {
  readonly clientX: number;
  readonly clientY: number;
  readonly button: number;
  readonly pointerId: number;
  readonly deltaY: number;
  readonly deltaMode: number;
  preventDefault(): void;
}

/** The part of a map that shows: its top left corner and its side, as shares of the whole. */
interface View {
  readonly left: number;
  readonly top: number;
  readonly side: number;
}

interface Panel extends PageMap {
  readonly node: PageNode;
  readonly size: Pair;
  readonly valueAt: (x: number, y: number) => number;
  /** Where the transect is drawn. */
  readonly marks: PageNode;
  /** Each axis, and a copy as it is when the whole map shows. */
  readonly axes: readonly (readonly [PageNode, PageNode])[];
  view: View;
}

function addNode(
  parent: PageNode,
  name: string,
  attributes: Record<string, string | number>,
  text = "",
): PageNode {
  const node = parent.ownerDocument.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.textContent = text;
  parent.append(node);
  return node;
}

function panelOf(map: PageMap, node: PageNode): Panel {
  const text = atob(map.pixels?.base64 ?? ""), bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const values = new Float64Array(bytes.buffer), grid = { nx: 1, ny: 1, ...map, ...map.pixels };
  const size: Pair = [Number(node.getAttribute("width")), Number(node.getAttribute("height"))];
  const marks = addNode(node, "g", { fill: "none", "stroke-linecap": "round", "data-transect": "" });
  // Missing pixels must take the pointer too.
  addNode(node, "rect", { width: size[0], height: size[1], fill: "transparent" });
  const axes = [...node.parentNode.querySelectorAll("[data-ticks]")].map((axis) =>
    [axis, axis.cloneNode(true)] as const
  );
  const valueAt = (x: number, y: number): number => values[pixelIndex(grid, x, y)] ?? NaN;
  return { ...map, node, size, marks, axes, valueAt, view: { left: 0, top: 0, side: 1 } };
}

/** From shares of the whole map, y downward, to its coordinates. */
function placeOf({ xRange, yRange }: Panel, [u, v]: Pair): Pair {
  return [xRange[0] + u * (xRange[1] - xRange[0]), yRange[1] - v * (yRange[1] - yRange[0])];
}

/** Where the pointer is, as shares of the frame. */
function pointerIn({ node, size }: Panel, event: PageEvent): Pair {
  const { a, d, e, f } = node.parentNode.getScreenCTM();
  return [(event.clientX - e) / a / size[0], (event.clientY - f) / d / size[1]];
}

/** The place under the pointer, to no more digits than a pixel of the screen tells apart. */
function placeUnder(panel: Panel, event: PageEvent): Pair {
  const { left, top, side } = panel.view, [u, v] = pointerIn(panel, event);
  const [x, y] = placeOf(panel, [left + u * side, top + v * side]).map((exact, i) => {
    const [low, high] = i === 0 ? panel.xRange : panel.yRange;
    const power = Math.floor(Math.log10((high - low) * side / panel.size[i] / 2));
    return Math.max(low, Math.min(high, Number(`${Math.round(exact / 10 ** power)}e${power}`)));
  });
  return [x, y];
}

function redrawAxis(panel: Panel, axis: PageNode, whole: PageNode): void {
  const { left, top, side } = panel.view, [width, height] = panel.size, copy = whole.cloneNode(true);
  if (side === 1) return axis.replaceChildren(...copy.querySelectorAll("*"));
  const across = axis.getAttribute("data-ticks") === "bottom", i = across ? 0 : 1;
  const low = placeOf(panel, [left, top + side])[i], high = placeOf(panel, [left + side, top])[i];
  const values = roundValues([low, high], Math.ceil(panel.size[i] / (across ? 130 : 60))),
    path = copy.querySelector("path");
  const places = values.map((value) =>
    (across ? value - low : high - value) / (high - low) * (across ? width : height)
  );
  path.setAttribute("d", places.map((at) => across ? `M${at} ${height}v4` : `M0 ${at}h-4`).join(""));
  const [model] = copy.querySelectorAll("text");
  axis.replaceChildren(
    path,
    ...(model ? evenLabels(values) : []).map((text, j) => {
      const label = model.cloneNode(false);
      label.setAttribute(
        across ? "x" : "y",
        places[j] + (across ? 0 : 0.35 * Number(model.getAttribute("font-size"))),
      );
      label.textContent = text;
      return label;
    }),
  );
}

/** Shows that part of the panel, and of every other over the same ground. */
function showView(panels: readonly Panel[], moved: Panel, wanted: View): void {
  const { side } = wanted, within = (at: number): number => Math.max(0, Math.min(1 - side, at));
  const view = { left: within(wanted.left), top: within(wanted.top), side };
  for (
    const panel of panels.filter(({ xRange, yRange }) =>
      `${xRange} ${yRange}` === `${moved.xRange} ${moved.yRange}`
    )
  ) {
    const [width, height] = panel.size;
    panel.view = view;
    // Contour labels grow with the map, and would soon cover it.
    panel.node.setAttribute("data-map", side < 0.3 ? "close" : "");
    panel.node.setAttribute(
      "viewBox",
      `${view.left * width} ${view.top * height} ${side * width} ${side * height}`,
    );
    for (const [axis, whole] of panel.axes) redrawAxis(panel, axis, whole);
  }
}

function markEnds({ marks, size, xRange, yRange }: Panel, ends: readonly Pair[]): void {
  const places = ends.map(([x, y]) =>
    `${(x - xRange[0]) / (xRange[1] - xRange[0]) * size[0]} ${
      (yRange[1] - y) / (yRange[1] - yRange[0]) * size[1]
    }`
  );
  marks.replaceChildren();
  for (const [stroke, extra] of places.length > 0 ? [["#fff", 2], ["#d7191c", 0]] as const : []) {
    addNode(marks, "path", { d: `M${places.join("L")}`, stroke, "stroke-width": 2 + extra });
    addNode(marks, "path", { d: places.map((at) => `M${at}h0`).join(""), stroke, "stroke-width": 7 + extra });
  }
}

/** The values that `transect` gives by default. */
function profileOf(panel: Panel, from: Pair, to: Pair): number[] {
  const last = 511,
    along = (axis: number, i: number): number =>
      i === last ? to[axis] : from[axis] + i * ((to[axis] - from[axis]) / last);
  return Array.from({ length: last + 1 }, (_, i) => panel.valueAt(along(0, i), along(1, i)));
}

function drawProfile(
  chart: PageNode,
  { unit, pixels }: Panel,
  values: readonly number[],
  length: number,
): void {
  const [left, right, top, bottom] = [90, 570, 12, 185], known = values.filter(Number.isFinite);
  const least = Math.min(...known),
    greatest = Math.max(...known),
    margin = (greatest - least) / 20 || Math.abs(least) / 10 || 1;
  const x = (distance: number): number => left + distance / length * (right - left);
  const y = (value: number): number =>
    bottom - (value - least + margin) / (greatest - least + 2 * margin) * (bottom - top);
  chart.replaceChildren();
  chart.setAttribute("data-values", values.join());
  const label = (text: string, u: number, v: number, anchor = "middle"): PageNode =>
    addNode(chart, "text", { x: u, y: v + 4, "text-anchor": anchor }, text);
  const distances = roundValues([0, length], 5), names = pixels?.labels;
  const levels = names
    ? [...new Set(known)].slice(0, 12)
    : known.length
    ? roundValues([least - margin, greatest + margin], 4)
    : [];
  evenLabels(distances).forEach((text, i) => label(text, x(distances[i]), bottom + 12));
  (names ? levels.map((level) => names[level].slice(0, 12)) : evenLabels(levels)).forEach((text, i) =>
    label(text, left - 6, y(levels[i]), "end")
  );
  label(unit ? `distance (${unit})` : "distance", (left + right) / 2, bottom + 32);
  if (known.length === 0) label("No values", (left + right) / 2, (top + bottom) / 2);
  const grid = [
    ...distances.map((at) => `M${x(at)} ${top}V${bottom}`),
    ...levels.map((at) => `M${left} ${y(at)}H${right}`),
  ];
  addNode(chart, "path", { d: grid.join(""), stroke: "#e4e4e4" });
  addNode(chart, "path", { d: `M${left} ${top}H${right}V${bottom}H${left}z`, stroke: "#222", fill: "none" });
  const steps = values.map((value, i) =>
    Number.isFinite(value)
      ? `${Number.isFinite(values[i - 1]) ? "L" : "M"}${x(i / (values.length - 1) * length)} ${y(value)}h0`
      : ""
  );
  addNode(chart, "path", {
    d: steps.join(""),
    stroke: "#d7191c",
    "stroke-width": 1.6,
    "stroke-linecap": "round",
    fill: "none",
  });
}

function describePlace(panel: Panel, [x, y]: Pair): string {
  const { name, pixels } = panel, value = panel.valueAt(x, y);
  const shown = Number.isNaN(value)
    ? "missing"
    : pixels?.labels?.[value] ?? numberLabel(value, Number.isSafeInteger(value) ? 16 : 6);
  return `${name && `${name}: `}x = ${x}, y = ${y}${pixels ? `, value = ${shown}` : ""}`;
}

function followPointer(
  panels: readonly Panel[],
  panel: Panel,
  readout: PageNode,
  onClick: (place: Pair) => void,
): void {
  const { node, size } = panel;
  let press: { at: Pair; view: View; dragged: boolean } | undefined;
  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    press = { at: pointerIn(panel, event), view: panel.view, dragged: false };
    node.setPointerCapture(event.pointerId);
  });
  node.addEventListener("pointermove", (event) => {
    if (press) {
      const { at, view: { left, top, side } } = press, [u, v] = pointerIn(panel, event);
      press.dragged ||= Math.hypot((u - at[0]) * size[0], (v - at[1]) * size[1]) > 4;
      if (press.dragged) {
        showView(panels, panel, { left: left - (u - at[0]) * side, top: top - (v - at[1]) * side, side });
      }
    }
    readout.textContent = describePlace(panel, placeUnder(panel, event));
  });
  node.addEventListener("pointerup", (event) => {
    if (press && !press.dragged && panel.pixels) onClick(placeUnder(panel, event));
    press = undefined;
  });
  node.addEventListener("pointercancel", () => press = undefined);
  node.addEventListener("pointerleave", () => readout.textContent = "");
  node.addEventListener("wheel", (event) => {
    event.preventDefault();
    const { left, top, side } = panel.view, [u, v] = pointerIn(panel, event);
    const next = Math.max(
      1 / 256,
      Math.min(1, side * 2 ** (event.deltaY / (event.deltaMode === 0 ? 250 : 8))),
    );
    showView(panels, panel, { left: left + u * (side - next), top: top + v * (side - next), side: next });
  }, { passive: false });
}

export function startViewer(page: PageNode): void {
  const maps: PageMap[] = JSON.parse(page.querySelector("#maps").textContent);
  const panels = [...page.querySelectorAll("[data-map]")].map((node, i) => panelOf(maps[i], node));
  let chosen: { panel?: Panel; ends: Pair[] } = { ends: [] };
  const choose = (panel: Panel | undefined, ends: Pair[]): void => {
    chosen = { panel, ends };
    for (const each of panels) markEnds(each, each === panel ? ends : []);
    page.querySelector("#transect").hidden = ends.length < 2;
    if (!panel || ends.length < 2) return;
    const [from, to] = ends, length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    drawProfile(page.querySelector("#profile"), panel, profileOf(panel, from, to), length);
    page.querySelector("#call").textContent = `transect(image, { from: [${from.join(", ")}], to: [${
      to.join(", ")
    }] })`;
  };
  for (const panel of panels) {
    followPointer(panels, panel, page.querySelector("#readout"), (place) => {
      const second = chosen.panel === panel && chosen.ends.length === 1 && `${chosen.ends[0]}` !== `${place}`;
      choose(panel, second ? [...chosen.ends, place] : [place]);
    });
  }
  page.querySelector("#reset").addEventListener("click", () => {
    for (const panel of panels) showView(panels, panel, { left: 0, top: 0, side: 1 });
    choose(undefined, []);
  });
}

export const VIEWER = [
  addNode,
  panelOf,
  placeOf,
  pointerIn,
  placeUnder,
  redrawAxis,
  showView,
  markEnds,
  profileOf,
  drawProfile,
  describePlace,
  followPointer,
  startViewer,
];
