/** Looking at a box from afar: where its points fall on the page, and its axes. */
import type { Pair } from "../types.ts";
import { fittingTicks } from "./axis.ts";
import { type Box, type Drawing, element, group, overlap, pathThrough, shape } from "./drawing.ts";
import type { Tick, Ticks } from "./scale.ts";
import { type Font, type StyledText, textLine, textWidth, wrapped } from "./text.ts";

/** A place in the unit cube; or on the page, with its nearness to the viewer. */
export type Point3 = readonly [number, number, number];

export interface Camera {
  /** The box's sides. */
  readonly extent: Point3;
  /** The direction on the ground that points right on the page. */
  readonly right: Pair;
  /** The cosine and sine of the viewer's elevation. */
  readonly tilt: Pair;
  /** Pixels to one unit of `extent`. */
  readonly zoom: number;
  /** The room that the box takes on the page. */
  readonly width: number;
  readonly height: number;
}

export interface BoxAxis {
  readonly ticks: Ticks;
  readonly label: StyledText;
}

/** An edge seen shorter than this has no room for numbers. */
const SHORTEST_AXIS = 30;

/** `theta` turns the viewer from the south toward the east, and `phi` raises them; both are in degrees. */
export function cameraOn(extent: Point3, theta: number, phi: number, size: number): Camera {
  const direction = (
    degrees: number,
  ): Pair => [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  const right = direction(theta % 360), tilt = direction(phi), [cos, sin] = right.map(Math.abs);
  const across = extent[0] * cos + extent[1] * sin,
    up = extent[2] * tilt[0] + (extent[0] * sin + extent[1] * cos) * tilt[1];
  const zoom = size / Math.max(across, up);
  return { extent, right, tilt, zoom, width: across * zoom, height: up * zoom };
}

export function project({ extent, right, tilt, zoom, width, height }: Camera, point: Point3): Point3 {
  const x = (point[0] - 0.5) * extent[0], y = (point[1] - 0.5) * extent[1], z = (point[2] - 0.5) * extent[2];
  const away = y * right[0] - x * right[1];
  return [
    width / 2 + zoom * (x * right[0] + y * right[1]),
    height / 2 - zoom * (z * tilt[0] + away * tilt[1]),
    z * tilt[1] - away * tilt[0],
  ];
}

function onPage(camera: Camera, point: Point3): Pair {
  const [x, y] = project(camera, point);
  return [x, y];
}

/** The x and y of the floor's corner that is nearest to the viewer. */
function nearCorner({ right }: Camera): Pair {
  return [right[1] >= 0 ? 1 : 0, right[0] >= 0 ? 0 : 1];
}

/** The floor and the two far walls, with a line across the walls at each of `heights`. */
export function drawWalls(camera: Camera, heights: readonly number[]): Drawing {
  const [x, y] = nearCorner(camera), far: Pair[] = [[x, 1 - y], [1 - x, 1 - y], [1 - x, y]];
  const lines: Point3[][] = [
    ...[0, ...heights, 1].map((z) => far.map(([u, v]): Point3 => [u, v, z])),
    ...far.map(([u, v]): Point3[] => [[u, v, 0], [u, v, 1]]),
    [[x, 1 - y, 0], [x, y, 0], [1 - x, y, 0]],
  ];
  const d = lines.map((line) => pathThrough(line.map((point) => onPage(camera, point)))).join("");
  return shape(element("path", { d, fill: "none", stroke: "#c8c8c8", "stroke-width": 0.75 }));
}

/** An axis along the edge from `from` to `to`, outside the box. Numbers that would touch `taken` are left out. */
function edgeAxis(
  camera: Camera,
  edge: [Point3, Point3],
  axis: BoxAxis,
  font: Font | undefined,
  taken: Box[],
): { drawing: Drawing; shares: number[] } {
  const [from, to] = edge.map((end) => onPage(camera, end)),
    dx = to[0] - from[0],
    dy = to[1] - from[1],
    length = Math.hypot(dx, dy);
  if (length < SHORTEST_AXIS) return { drawing: shape(""), shares: [] };
  const outward = Math.sign((from[0] - camera.width / 2) * dy - (from[1] - camera.height / 2) * dx);
  const normal = [outward * dy / length, -outward * dx / length];
  const place = (
    share: number,
    out: number,
  ): Pair => [from[0] + share * dx + out * normal[0], from[1] + share * dy + out * normal[1]];
  const parts: Drawing[] = [];
  let reach = 0, shares: number[] = [];
  if (font) {
    const depth = ({ text }: Tick): number =>
      Math.abs(normal[0]) * textWidth(text, font) + Math.abs(normal[1]) * font.size;
    const draw = (tick: Tick): Drawing => textLine(tick.text, font, place(tick.share, 7 + depth(tick) / 2));
    const chosen = fittingTicks(axis.ticks, Math.max(2, Math.min(6, Math.round(length / 55))), draw, 3);
    const marks = [[from, to], ...chosen.map(({ tick }) => [place(tick.share, 0), place(tick.share, 4)])];
    parts.push(
      shape(
        element("path", { d: marks.map(pathThrough).join(""), stroke: font.colour, "stroke-width": 0.75 }),
      ),
    );
    parts.push(
      ...chosen.map(({ label }) => label).filter((label) => !taken.some((box) => overlap(box, label.box, 2))),
    );
    reach = 7 + Math.max(0, ...chosen.map(({ tick }) => depth(tick)));
    shares = chosen.map(({ tick }) => tick.share);
  }
  const turn = Math.abs(dx) < 1e-6 ? -90 : Math.atan(dy / dx) * 180 / Math.PI,
    step = 1.2 * axis.label.font.size;
  const lines = wrapped(axis.label, Math.max(length, 120), 3);
  // Lines are stacked outward, which over or left of the box is from the last to the first.
  if (normal[1] < 1e-6 && (normal[1] < -1e-6 || normal[0] < 0)) lines.reverse();
  parts.push(
    ...lines.map((line, i) =>
      textLine(line, axis.label.font, place(0.5, reach + 5 + (i + 0.5) * step), { turn })
    ),
  );
  taken.push(...parts.map(({ box }) => box));
  return { drawing: group(parts), shares };
}

/** The axes of x and y on the near edges of the floor, and that of z on the left. `heights` are z's ticks. */
export function drawBoxAxes(
  camera: Camera,
  [alongX, alongY, up]: readonly BoxAxis[],
  font: Font | undefined,
): { drawing: Drawing; heights: number[] } {
  const [x, y] = nearCorner(camera), taken: Box[] = [];
  const [u, v] = onPage(camera, [x, 1 - y, 0])[0] < onPage(camera, [1 - x, y, 0])[0]
    ? [x, 1 - y]
    : [1 - x, y];
  const axes = [
    edgeAxis(camera, [[u, v, 0], [u, v, 1]], up, font, taken),
    edgeAxis(camera, [[0, y, 0], [1, y, 0]], alongX, font, taken),
    edgeAxis(camera, [[x, 0, 0], [x, 1, 0]], alongY, font, taken),
  ];
  return { drawing: group(axes.map(({ drawing }) => drawing)), heights: axes[0].shares };
}
