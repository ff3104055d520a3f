/** A Shapefile's attributes: the dBASE table in its `.dbf`. */
import { show } from "../checks.ts";
import type { Marks } from "../geometry/marks.ts";
import { malformed, truncated, unsupported } from "./failures.ts";
import { decodeText } from "./formats.ts";
import { distinctNames } from "./found.ts";

const DESCRIPTOR_BYTES = 32;
const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];

/** Code pages that the web knows by another name. */
const CODE_PAGES: Record<string, string> = {
  65001: "utf-8",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};
/** The code pages of the header's language byte, other than the default. */
const LANGUAGES: Record<number, string> = {
  0x13: "932",
  0x4d: "936",
  0x4e: "949",
  0x4f: "950",
  0x26: "866",
  0x65: "866",
  0xc8: "1250",
  0xc9: "1251",
  0xca: "1254",
  0xcb: "1253",
};

function layoutOf(dbf: Uint8Array): { count: number; start: number; size: number } {
  if (dbf.length < DESCRIPTOR_BYTES) throw truncated("its .dbf has no header");
  const view = new DataView(dbf.buffer, dbf.byteOffset, dbf.length);
  const count = view.getUint32(4, true), start = view.getUint16(8, true), size = view.getUint16(10, true);
  if (size === 0 || start + count * size > dbf.length) throw truncated("its .dbf ends early");
  return { count, start, size };
}

/** For each record, whether it is marked as deleted. */
export function deletedRecords(dbf: Uint8Array): boolean[] {
  const { count, start, size } = layoutOf(dbf);
  return Array.from({ length: count }, (_, record) => dbf[start + record * size] === DELETED);
}

function decoderOf(encoding: string | undefined): (bytes: Uint8Array) => string {
  if (!encoding?.trim()) return decodeText;
  const page = encoding.trim().replace(/^(ansi|oem|cp) ?/i, "").replace(/^8859-?/, "iso-8859-");
  try {
    const decoder = new TextDecoder(
      Object.hasOwn(CODE_PAGES, page) ? CODE_PAGES[page] : /^\d+$/.test(page) ? `windows-${page}` : page,
    );
    return (bytes) => decoder.decode(bytes);
  } catch {
    throw unsupported(
      `the encoding ${show(encoding)} of its .dbf is unknown: set encoding to one such as "utf-8"`,
    );
  }
}

function markOf(name: string, type: string, cells: string[]): Marks[string] {
  if (type === "D") {
    return cells.map((cell) => /^0*$/.test(cell) ? "" : cell.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
  }
  if (type === "L") {
    return cells.map((cell) => /^[ty]/i.test(cell) ? "true" : /^[fn]/i.test(cell) ? "false" : "");
  }
  const isRounded = (cell: string): boolean => /^\d{16,}$/.test(cell) && String(Number(cell)) !== cell;
  if ((type !== "N" && type !== "F") || cells.some(isRounded)) return cells.map((cell) => cell.normalize());
  return Float64Array.from(cells, (cell, record) => {
    if (/^(\**|nan|null)$/i.test(cell)) return NaN;
    const value = Number(cell.replace(",", "."));
    if (!Number.isNaN(value)) return value;
    throw malformed(
      `record ${record + 1} of its .dbf has ${show(cell)} in the numeric field ${show(name)}: correct it`,
    );
  });
}

/** Every record's attributes. Numeric fields are numbers, and all others text. */
export function decodeDbase(dbf: Uint8Array, encoding: string | undefined): Marks {
  const { count, start, size } = layoutOf(dbf), decode = decoderOf(encoding ?? LANGUAGES[dbf[29]]);
  const text = (from: number, length: number): string => {
    const bytes = dbf.subarray(from, from + length), end = bytes.indexOf(0);
    return decode(end < 0 ? bytes : bytes.subarray(0, end)).trim();
  };
  const names: string[] = [], marks: Marks[string][] = [];
  for (
    let at = DESCRIPTOR_BYTES, offset = 1;
    at + DESCRIPTOR_BYTES <= start && dbf[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_BYTES
  ) {
    const name = text(at, 11), type = String.fromCharCode(dbf[at + 11]), width = dbf[at + 16];
    if (width === 0 || offset + width > size) {
      throw truncated("the fields of its .dbf do not fit its records");
    }
    if (!"CNFDLM".includes(type)) {
      throw unsupported(
        `the field ${show(name)} of its .dbf has the binary type ${show(type)}: export it again`,
      );
    }
    names.push(name);
    marks.push(
      markOf(
        name,
        type,
        Array.from({ length: count }, (_, record) => text(start + record * size + offset, width)),
      ),
    );
    offset += width;
  }
  return Object.fromEntries(distinctNames(names, [...names.keys()]).map((name, i) => [name, marks[i]]));
}
