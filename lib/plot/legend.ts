/** Symbols with their names. */
import { counted } from "../checks.ts";
import { type Drawing, element, group, heightOf, INK, moved, shape, union, widthOf } from "./drawing.ts";
import { beside, isUpright, type Side } from "./layout.ts";
import { type Font, type StyledText, textLine, TICK_FONT, wrapped } from "./text.ts";

export interface LegendEntry {
  readonly text: string;
  /** Drawn about the origin. */
  readonly symbol: () => Drawing;
}

interface LegendOptions {
  readonly side: Side;
  readonly font?: Font;
  readonly label?: StyledText;
}

const MOST_ENTRIES = 100;
const COLUMN_GAP = 18;
/** Names wrap at this many times the font's size. */
const NAME_WIDTH = 18;

/** Markup about the origin that reaches `across` to each side, and `up` above and below. */
export function symbolOf(markup: string, across: number, up = across): Drawing {
  return shape(markup, { left: -across, right: across, top: -up, bottom: up });
}

export function swatch(fill: string): Drawing {
  return symbolOf(element("path", { d: "M-7 -7h14v14h-14z", fill, stroke: INK, "stroke-width": 0.5 }), 7);
}

function lines(name: StyledText, x: number): Drawing {
  const broken = wrapped(name, NAME_WIDTH * name.font.size, 3), step = 1.2 * name.font.size;
  return group(
    broken.map((line, i) =>
      textLine(line, name.font, [x, (i - (broken.length - 1) / 2) * step], { anchor: "start" })
    ),
  );
}

/** Columns of at most `perColumn` rows, from the origin down and to the right. */
function inColumns(rows: readonly Drawing[], perColumn: number): Drawing {
  const placed: Drawing[] = [];
  for (let first = 0, x = 0; first < rows.length; first += perColumn) {
    const column = rows.slice(first, first + perColumn), box = union(column.map((row) => row.box));
    let y = 0;
    for (const row of column) {
      placed.push(moved(row, x - box.left, y - row.box.top));
      y += Math.ceil(heightOf(row.box)) + 5;
    }
    x += widthOf(box) + COLUMN_GAP;
  }
  return group(placed);
}

/** The drawing with a legend on one side, in as few columns or rows as that side allows. */
export function withLegend(
  drawing: Drawing,
  entries: readonly LegendEntry[],
  options: LegendOptions,
): Drawing {
  if (entries.length === 0) return drawing;
  const { side, font = TICK_FONT, label } = options;
  const shown = entries.length <= MOST_ENTRIES ? entries : [...entries.slice(0, MOST_ENTRIES - 1), {
    text: `and ${counted(entries.length - MOST_ENTRIES + 1, "other")}`,
    symbol: () => symbolOf("", 0),
  }];
  const symbols = shown.map((entry) => entry.symbol()),
    indent = union(symbols.map(({ box }) => box)).right + 7;
  // Side by side, each name stays close to its own symbol.
  const rows = shown.map(({ text }, i) =>
    group([symbols[i], lines({ text, font }, isUpright(side) ? indent : symbols[i].box.right + 6)])
  );
  const cell = union(rows.map(({ box }) => box));
  const height = rows.reduce((sum, { box }) => sum + heightOf(box) + 5, 0);
  const columns = isUpright(side) ? Math.ceil(height / Math.max(heightOf(drawing.core), 300)) : Math.max(
    1,
    Math.floor((Math.max(widthOf(drawing.core), 300) + COLUMN_GAP) / (widthOf(cell) + COLUMN_GAP)),
  );
  const table = inColumns(rows, Math.ceil(rows.length / columns)),
    heading = label?.text.trim() && lines(label, 0);
  const legend = heading ? group([moved(heading, 0, -heading.box.bottom - 6), table]) : table;
  return beside(drawing, legend, side, isUpright(side) ? 20 : 14);
}
