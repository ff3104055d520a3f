/** Reading points from CSV and its relatives, through the native reader. */
import { counted, show } from "../checks.ts";
import { WGS84 } from "../crs/name.ts";
import { LimitError } from "../errors.ts";
import { allocate, check, checkHandle, native, takeText } from "../ffi/call.ts";
import type { Marks } from "../geometry/marks.ts";
import { unguardText } from "./csv.ts";
import type { Warn } from "./failures.ts";
import { distinctNames, type FoundPoints } from "./found.ts";

/** How a table is read. The defaults suit nearly every file. */
export interface TableOptions {
  /** The column of x. Default: the first pair among x and y, easting and northing, and longitude and latitude. */
  x?: string;
  /** The column of y. */
  y?: string;
  /** What to do with a row without coordinates. Skipped rows are counted in a warning. Default: `"error"`. */
  missing?: "error" | "skip";
  /** The decimal mark. Default: the one that the numbers show. */
  decimal?: "." | ",";
  /** The text's encoding, such as `"shift_jis"`. Default: UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
  /** The columns to keep as marks. Default: all but the coordinates. */
  marks?: readonly string[];
}

/** Also a column that must hold a finite number in every row. */
export type ColumnOptions = TableOptions & { weights?: string };

/** Texts lie on the JavaScript heap, and a full heap ends the process. */
const MAX_TEXTS = 100_000_000;
const MAX_DISTINCT_TEXTS = 20_000_000;

export function checkTextCount(texts: number, distinct: number): void {
  if (texts <= MAX_TEXTS && distinct <= MAX_DISTINCT_TEXTS) return;
  const found = `its marks hold ${counted(texts, "text")} or more, ${distinct} of them distinct`;
  const limit = `past the limit of ${MAX_TEXTS}, or ${MAX_DISTINCT_TEXTS} distinct ones`;
  throw new LimitError("too-large", `${found}, ${limit}: set marks to the columns that are needed`);
}

/** As `Reader::summary` writes it in Rust. */
interface Summary {
  names: string[];
  numberColumns: number[];
  markColumns: number[];
  degrees: boolean;
  delimiter: string;
  decimal: string;
  encoding: string;
  headerLine: number;
  skipped: number;
  firstSkippedLine: number;
  warnings: string[];
}

export function skippedWarning(count: number, noun: string, first: string): string | undefined {
  if (count === 0) return undefined;
  return `${counted(count, noun)} without coordinates ${
    count === 1 ? "was" : "were"
  } skipped, the first ${first}`;
}

/** Takes a table's bytes in blocks, and gives its rows. Free it with `using`. */
export class TableReader {
  /** How many rows wait to be taken. */
  waiting = 0;
  readonly #handle: Deno.PointerObject;
  readonly #warn: Warn;
  #texts = 0;
  #distinctTexts = 0;
  #ended = false;
  #isWindows1252 = false;

  constructor({ x, y, weights, missing, decimal, encoding, marks }: ColumnOptions, warn: Warn) {
    const single = Object.entries({ x, y, weights, missing, decimal, encoding, marks: marks && "" });
    const pairs = [
      ...single.filter(([, value]) => value !== undefined),
      ...(marks ?? []).map((name) => ["mark", name]),
    ];
    const settings = new TextEncoder().encode(pairs.map((pair) => pair.join("=")).join("\0"));
    this.#handle = checkHandle(native().pf_table_new(settings, settings.length));
    this.#warn = warn;
  }

  push(block: Uint8Array, last: boolean): void {
    const rows = new Float64Array(1);
    check(native().pf_table_push(this.#handle, block, block.length, last, rows));
    this.waiting = rows[0];
    this.#ended = last;
  }

  #mark(index: number, name: string): Marks[string] {
    const values = allocate(Float64Array, this.waiting);
    const text = JSON.parse(takeText(native().pf_table_mark(this.#handle, index, values, values.length)));
    if (text === null) return values;
    checkTextCount(this.#texts += values.length, this.#distinctTexts += text.levels.length);
    if (text.ambiguous) {
      this.#warn(
        `the column ${show(name)} stays text, as its decimal mark is unclear: set decimal to "." or ","`,
      );
    }
    this.#isWindows1252 ||= !text.utf8;
    const levels = text.levels.map((level: string) => unguardText(level).normalize());
    // Text that is mostly past ASCII is not Western European.
    const garbled = text.utf8 ? undefined : levels.find((level: string) => /[^ -~\s]{4}/.test(level));
    if (garbled) this.#warn(`${show(garbled)} was read as Windows-1252: if it is garbled, set encoding`);
    return Array.from(values, (code) => levels[code]);
  }

  #marks({ names, markColumns }: Summary): Marks {
    const isEmpty = (mark: Marks[string]): boolean =>
      mark instanceof Float64Array && mark.every(Number.isNaN);
    const labels = distinctNames(
      markColumns.map((column) => unguardText(names[column]).normalize()),
      markColumns,
    );
    const marks = labels.map((label, index) => [label, this.#mark(index, label)] as const);
    return Object.fromEntries(
      marks.filter(([, mark], index) => names[markColumns[index]] !== "" || !isEmpty(mark)),
    );
  }

  /** The waiting rows, in the arrays that `column` gives. Take them once, at the end, if there are marks. */
  take(
    column = (_index: number, length: number): Float64Array => allocate(Float64Array, length),
  ): FoundPoints {
    const summary: Summary = JSON.parse(takeText(native().pf_table_summary(this.#handle)));
    const { names, numberColumns, delimiter, decimal, headerLine, skipped } = summary;
    const marks = this.#marks(summary),
      [x, y, weights] = numberColumns.map((_, i) => column(i, this.waiting));
    check(native().pf_table_take(this.#handle, x, y, weights ?? null, this.waiting));
    this.waiting = 0;
    if (this.#ended) {
      summary.warnings.forEach((warning) => this.#warn(warning));
      this.#warn(skippedWarning(skipped, "row", `on line ${summary.firstSkippedLine}`));
    }
    const encoding = this.#isWindows1252 ? "windows-1252" : summary.encoding;
    const dialect = {
      delimiter,
      decimal,
      encoding,
      headerLine,
      x: names[numberColumns[0]],
      y: names[numberColumns[1]],
    };
    return { x, y, weights, marks, crs: summary.degrees ? WGS84 : undefined, skipped, dialect };
  }

  [Symbol.dispose](): void {
    native().pf_table_free(this.#handle);
  }
}
