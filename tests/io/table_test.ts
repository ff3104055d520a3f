import { deepStrictEqual, match, strictEqual } from "node:assert";
import { streamPoints } from "../../lib/io/stream.ts";
import { checkTextCount } from "../../lib/io/table.ts";
import { decodePoints, readPoints, Region } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { scratch } from "../support/process.ts";
import { seeded } from "../support/random.ts";
import { assertRejects, bytes, columnsOf, warnings } from "./support.ts";

const read = (content, options) =>
  decodePoints(typeof content === "string" ? bytes(content) : content, options);

const CLEAN = "x,y,kind,size\n1250.5,2,café,0.25\n-3,4.75,ash,1200\n";
const COLUMNS = { x: [1250.5, -3], y: [2, 4.75], kind: ["café", "ash"], size: [0.25, 1200] };
const SEMICOLONS = CLEAN.replaceAll(",", ";"), GERMAN = SEMICOLONS.replaceAll(".", ",");
const codes = (text) => Array.from(text, (letter) => letter.charCodeAt(0));

const DIALECTS = {
  "nothing odd": CLEAN,
  "semicolons": SEMICOLONS,
  "tabs": CLEAN.replaceAll(",", "\t"),
  "bars": CLEAN.replaceAll(",", "|"),
  "runs of spaces": CLEAN.replaceAll(",", "   "),
  "NumPy's header": `# ${CLEAN.replaceAll(",", " ")}`,
  "decimal commas": GERMAN,
  "decimal commas in quotes": GERMAN.replace(/\d+,\d+/g, '"$&"').replaceAll(";", ","),
  "points for thousands": GERMAN.replace("1250", "1.250").replace("1200", "1.200,0"),
  "commas for thousands": CLEAN.replace("1250.5", '"1,250.5"').replace("1200", '"1,200.0"'),
  "spaces for thousands": GERMAN.replace("1250", "1\u00a0250").replace("1200", "1 200"),
  "apostrophes for thousands": SEMICOLONS.replace("1250", "1'250"),
  "exponents, and signs of print": CLEAN.replace("1250.5", "+1.2505E+03").replace("-", "−"),
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16 with a mark": Uint8Array.from(codes(`\ufeff${CLEAN}`).flatMap((code) => [code & 255, code >> 8])),
  "big-endian UTF-16 without": Uint8Array.from(codes(CLEAN).flatMap((code) => [0, code])),
  "Windows-1252": Uint8Array.from(codes(CLEAN)),
  "decomposed accents": CLEAN.normalize("NFD"),
  "CRLF": CLEAN.replaceAll("\n", "\r\n"),
  "lone CR": CLEAN.replaceAll("\n", "\r"),
  "doubled CR": CLEAN.replaceAll("\n", "\r\r\n"),
  "no last line end": CLEAN.trim(),
  "DOS's end of file": `${CLEAN}\x1a`,
  "quotes everywhere": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "spaces around cells": CLEAN.replace(/[^,\n]+/g, " $& "),
  "empty rows": `\n${CLEAN.replaceAll("\n", "\n\n,,,\n")}`,
  "empty columns": CLEAN.replace(/.+/g, ",$&,,"),
  "title rows": `Survey, 2020\n"Axes: x, y"\n\n${CLEAN}`,
  "a line that names the delimiter": `sep=;\n${GERMAN}`,
  "a repeated header": CLEAN.replace("\n-3", "\n\ufeffx,y,kind,size\n-3"),
  "names with units": CLEAN.replace("x,y", "Easting (m),NORTHING [m]"),
  "another order": "size,Y,kind,X\n0.25,2,café,1250.5\n1200,4.75,ash,-3\n",
};

for (const [name, content] of Object.entries(DIALECTS)) {
  Deno.test(`a table with ${name} reads like a clean one`, () => {
    const heard = warnings();
    deepStrictEqual([columnsOf(read(content, { onWarning: heard.onWarning })), heard], [COLUMNS, []]);
  });
}

const REFUSED = {
  "text for a number": ["x,y\n1,2\n3,about 4\n", /line 3 has "about 4" in the column "y"/],
  "infinity": ["x,y\n1,2\n1e999,4\n", /line 3 has "1e999"/],
  "no coordinate": ["x,y\n1,2\n\nNA,4\n", /line 4 has "NA" in the column "x"/, /"skip"/],
  "a short row": ["x,y,a\n1,2,3\n4,5\n", /line 3 has 2 cells/, /header has 3/],
  "unquoted decimal commas": ["x,y\n1,5,2,5\n", /line 2 has 4 cells/, /quotes/],
  "R's row names": ['"x" "y"\n"1" 5 6\n', /line 2 has 3 cells/, /row names/],
  "a note at the end": ["x,y\n1,2\nSource: me\n", /line 3/, /"Source: me"/],
  "a row of units": ["x,y\nm,m\n1,2\n", /line 2 has "m"/],
  "a row of totals": ["id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", /line 4 is a row of totals/],
  "an ambiguous comma": ['x,y\n"353,200",2\n', /line 2 has "353,200"/, /set decimal/],
  "both decimal marks": ["x;y\n1.5;2\n2.5;3\n3,5;4\n", /line 4 has "3,5"/, /one mark/],
  "two columns of x": ["x,y,x\n1,2,3\n", /two columns are named "x"/],
  "an open quote": ['x,y,a\n1,2,b\n3,4,"c\n5,6,d\n', /line 3 opens a quote/],
  "no header": ["1,2\n3,4\n", /no header/],
  "unknown names": ["east,north\n1,2\n", /set x and y/, /"east", "north"/],
  "no rows": ["x,y\n", /no points/],
  "no bytes": ["", /empty/],
  "a workbook's bytes": ["PK\x03\x04\x14", /save the sheet as CSV/],
  "sixty minutes": ["lon,lat\n2°60'W,53\n", /line 2 has "2°60'W"/],
  "a sign and a hemisphere": ["lon,lat\n-2.5 W,53\n", /line 2 has "-2.5 W"/],
  "hemispheres of the other axis": ["lon,lat\n53°N,2°W\n", /line 2 has "53°N"/, /swapped/],
  "too many columns": [`x,y${",".repeat(16383)}\n1,2\n`, /limit of 16384 columns/],
  "thousands of absent cells": [`x,y${",".repeat(16000)}\n1,2\n`, /line 2 has 2 cells/],
  "an endless row": [`x,y\n1,2\n${"3".repeat(19 << 20)}`, /line 3 is past the limit of 16777216 bytes/],
};

for (const [name, [content, ...patterns]] of Object.entries(REFUSED)) {
  Deno.test(`a table with ${name} is refused with the cause`, () =>
    assertRefuses(() => read(content), ...patterns));
}

const DOUBTED = {
  "points between semicolons": [
    "x;y\n5;6\n353.200;4\n",
    /line 3 has "353.200" in the column "x".*as decimals/,
  ],
  "such points in a mark": ["x;y;n\n1;2;1.200\n3;4;5\n", /line 2 has "1.200" in the column "n"/],
  "an ambiguous comma in a mark": ['x,y,n\n1,2,"1,200"\n3,4,5\n', /"n" stays text/],
  "a row of means": ["x,y,id\n1,2,a\n3,4,b\n2,3,Mean\n", /line 4 is read as a point, but it says "Mean"/],
  "a row of sums": ["x,y\n1,2\n3,4\n5,1\n2,2\n11,9\n", /line 6 .* sums the rows above/],
  "ditto marks": ['x,y,a\n0,0,oak\n1,2,"\n3,4,"\n', /line 4 looks like a row/],
};

for (const [name, [content, pattern]] of Object.entries(DOUBTED)) {
  Deno.test(`a table with ${name} gets a warning`, () => {
    const heard = warnings();
    read(content, { onWarning: heard.onWarning });
    strictEqual(heard.length, 1);
    match(heard[0], pattern);
  });
}

Deno.test("every number is the float nearest to its digits, also beside a tie", () => {
  const random = seeded(1),
    digits = (count) => Array.from({ length: count }, () => random.integer(0, 9)).join("");
  const tie = () => (2n ** 53n + 2n * BigInt(random.integer(0, 1e9)) + 1n) << BigInt(random.integer(0, 9));
  const forms = [
    () => `${digits(random.integer(1, 12))}.${digits(random.integer(0, 12))}`,
    () => `-.${digits(random.integer(1, 21))}`,
    () => String(random.logUniform(1e-9, 1e22)),
    () => String(tie() + BigInt(random.integer(-1, 1))),
    () => `${2 ** random.integer(0, 30) - 1}.${"9".repeat(random.integer(8, 18))}`,
  ];
  const cells = ["-0", "0.0", ...Array.from({ length: 30_000 }, () => random.pick(forms)())];
  const { x } = read(["x,y", ...cells.map((cell, i) => `${cell},${i}`)].join("\n"), { decimal: "." });
  strictEqual(cells.find((cell, i) => !Object.is(x[i], Number(cell))), undefined);
});

Deno.test("options settle what a table leaves open", () => {
  deepStrictEqual([...read("x;y\n353.200;1\n2;3\n", { decimal: "," }).x], [353200, 2]);
  deepStrictEqual([...read('x,y\n"353,200",1\n2,3\n', { decimal: "." }).x], [353200, 2]);
  deepStrictEqual(columnsOf(read("e,n,a,b\n1,2,3,4\n5,6,7,8\n", { x: "N", y: "e", marks: ["b"] })), {
    x: [2, 6],
    y: [1, 5],
    b: [4, 8],
  });
  const cyrillic = Uint8Array.from(codes("x,y,a\n1,2,\xc4\xe0\n3,4,b\n"));
  deepStrictEqual(read(cyrillic, { encoding: "windows-1251" }).marks.a, ["Да", "b"]);
  assertRefuses(() => read(CLEAN, { x: "east" }), /no column "east"/, /"kind"/);
  assertRefuses(() => read(CLEAN, { encoding: "klingon" }), /"klingon" is unknown/);
});

Deno.test("marks are numbers if every filled cell is one, and codes stay text", () => {
  const table = 'x,y,n,n,zip,id,note\n1,2,NA,1,01234,12345678901234567,"a, ""b""\nc"\n3,4,5,,98765,2,7\n';
  deepStrictEqual(columnsOf(read(table)), {
    "x": [1, 3],
    "y": [2, 4],
    "n": [NaN, 5],
    "n 2": [1, NaN],
    "zip": ["01234", "98765"],
    "id": ["12345678901234567", "2"],
    "note": ['a, "b"\nc', "7"],
  });
});

Deno.test("more text than the heap holds is refused with the mend", () => {
  assertRefuses(() => checkTextCount(2e8, 5), /200,000,000 texts/, /set marks/);
  assertRefuses(() => checkTextCount(3e7, 3e7), /20000000 distinct/);
});

Deno.test("a last row that says Total like others is a point", () => {
  const heard = warnings();
  deepStrictEqual([read("brand,x,y\nTotal,1,2\nTotal,3,4\n", { onWarning: heard.onWarning }).length, heard], [
    2,
    [],
  ]);
});

Deno.test("rows without coordinates are skipped on request, and counted aloud", () => {
  const heard = warnings();
  const pattern = read("x,y,a\n1,2,p\n,3,q\n4,#N/A,r\n5,6,s\n", {
    missing: "skip",
    onWarning: heard.onWarning,
  });
  deepStrictEqual(pattern.marks.a, ["p", "s"]);
  match(heard[0], /2 rows without coordinates were skipped, the first on line 3/);
});

Deno.test("angles are read with degree signs, minutes, seconds and hemispheres", () => {
  const rows = [
    "-2.5125°;53,25°",
    "2.5125 W;53.25N",
    `W2°30'45";N 53° 15'`,
    "-2:30:45;53 15 0",
    "2°30,75′w;+53º15",
  ];
  const { x, y } = read(["lon;lat", "0°0'36\"E;0°30'S", ...rows].join("\n"), { toCrs: "EPSG:4326" });
  assertClose(x, [0.01, ...rows.map(() => -2.5125)], { abs: 1e-12 });
  assertClose(y, [-0.5, ...rows.map(() => 53.25)], { abs: 1e-12 });
});

Deno.test("a table of many blocks is read in order, whole or in batches, and a fault has its line", async () => {
  const count = 300_000,
    rows = Array.from({ length: count }, (_, i) => `${i},${i % 7}.5,"a\r\n""${i % 3}"\r\n`);
  using folder = scratch({
    "big.csv": `x,y,a\r\n${rows.join("")}`,
    "bad.csv": `x,y,a\r\n${rows.join("")}1,?,b`,
  });
  const { x, y, marks, length } = await readPoints(folder.file("big.csv"));
  strictEqual(length, count);
  strictEqual(
    x.findIndex((value, i) => value !== i || y[i] !== i % 7 + 0.5 || marks.a[i] !== `a\r\n"${i % 3}`),
    -1,
  );

  let next = 0;
  for await (
    const batch of streamPoints(folder.file("big.csv"), { region: Region.rectangle([0, 1], [0, 1]) })
  ) {
    strictEqual(batch.x.findIndex((value) => value !== next++), -1);
  }
  strictEqual(next, count);
  await assertRejects(readPoints(folder.file("bad.csv")), /bad\.csv: line 600002 has "\?"/);
});
