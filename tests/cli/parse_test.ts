import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { COMMANDS, flagsOf } from "../../lib/cli/commands.ts";
import { flagName, FLAGS } from "../../lib/cli/flags.ts";
import { commandHelp } from "../../lib/cli/help.ts";
import { parseCommandLine } from "../../lib/cli/parse.ts";
import { assertRefuses } from "../support/assert.ts";

const parse = (line) => parseCommandLine(line.split(" "));
const flags = (words) => parse(`density in.csv --out a.png ${words}`).flags;
const wrongUsage = (line, message) => throws(() => parse(line), { name: "UsageError", message }, line);

Deno.test("flags come in any order, with a space or an equals sign", () => {
  deepStrictEqual(parse("density -o a.png --grid=20x10 - --se --out - --x east"), {
    kind: "run",
    name: "density",
    input: "-",
    flags: { out: ["a.png", "-"], grid: { nx: 20, ny: 10 }, se: true, x: "east" },
  });
  strictEqual(parse("info -- --odd.csv").input, "--odd.csv");
  deepStrictEqual(parse("transect a.tif --from -1.5,-2e3 --to Top").flags, {
    from: [-1.5, -2000],
    to: "top",
  });
});

Deno.test("lengths, areas and shares keep their units", () => {
  deepStrictEqual(flags("--sigma 1.5km").sigma, [{ amount: 1.5, unit: "km" }]);
  deepStrictEqual(flags("--sigma 2mix3e2").sigma, [{ amount: 2, unit: "mi" }, {
    amount: 300,
    unit: undefined,
  }]);
  strictEqual(flags("--sigma PPL").sigma, "ppl");
  for (const text of ["km2", "km²", "KM^2"]) strictEqual(flags(`--per ${text}`).per.squareMetres, 1e6);
  strictEqual(flags("--per ha").per.squareMetres, 1e4);
  strictEqual(parse("hotspots a.tif --share 25%").flags.share, 0.25);
});

Deno.test("a value that could be misread is wrong usage", () => {
  for (const sigma of ["1,5", "1,500", "1.5.2", "1e999", "5parsec", "NaN", "1x2x3", "km"]) {
    wrongUsage(`density in.csv --out a.png --sigma ${sigma}`, /--sigma cannot be/);
  }
  wrongUsage("density in.csv --out a.png --per km", /--per cannot be "km".*km2/);
  wrongUsage("density in.csv --out a.png --edge mirror", /uniform, diggle, none/);
  wrongUsage("density in.csv --out a.png --se=false", /--se takes no value/);
  wrongUsage("hotspots in.csv --share 25", /--share cannot be "25".*25%/);
});

Deno.test("a number out of range is a refusal", () => {
  assertRefuses(() => flags("--sigma -1"), /--sigma cannot be -1/);
  assertRefuses(() => flags("--sigma 0km"), /--sigma cannot be 0.*above 0/);
  assertRefuses(() => flags("--grid 0x5"), /--grid cannot be 0/);
});

Deno.test("a mistyped flag or command gets a suggestion", () => {
  const meant = {
    "--sgima": "sigma",
    "--pixelSize": "pixel-size",
    "--output": "out",
    "-out": "out",
    "--bw": "sigma",
  };
  for (const [typed, flag] of Object.entries(meant)) {
    wrongUsage(`density in.csv ${typed} 1`, new RegExp(`Unknown flag "${typed}": did you mean --${flag}\\?`));
  }
  wrongUsage("density in.csv --zebra", /Unknown flag "--zebra"$/);
  wrongUsage("density in.csv --case a", /density does not take --case, which is for risk/);
  wrongUsage("desnity in.csv", /did you mean density\?/);
  wrongUsage("constructor in.csv", /Unknown command/);
});

Deno.test("what is missing, doubled or in conflict is named", () => {
  wrongUsage("density --out a.png", /one file \(POINTS\), but has none/);
  wrongUsage("density a.csv b.csv --out a.png", /"a.csv", "b.csv"/);
  wrongUsage("density a.csv --sigma --out a.png", /--sigma needs a value/);
  wrongUsage("density a.csv --sigma 1 --sigma 2", /--sigma is given twice/);
  wrongUsage("density a.csv --out a.png --grid 5 --pixel-size 1", /--grid and --pixel-size/);
  wrongUsage("density a.csv --out a.png --adaptive --se", /--adaptive and --se/);
  wrongUsage("risk a.csv --out a.png", /needs --by COLUMN, and --case TYPE/);
  wrongUsage("hotspots a.csv", /--share SHARE or --above LEVEL/);
});

Deno.test("--help wins over mistakes", () => {
  deepStrictEqual(parse("risk --sgima --sigma --help"), { kind: "help", name: "risk" });
  deepStrictEqual(parse("help fit"), { kind: "help", name: "fit" });
});

Deno.test("each command's help shows all its flags and an example that parses", () => {
  for (const [name, command] of Object.entries(COMMANDS)) {
    const help = commandHelp(name);
    for (const key of flagsOf(command)) ok(help.includes(` ${flagName(key)} `), `${name} ${key}`);
    strictEqual(parseCommandLine([name, ...command.example.match(/"[^"]*"|\S+/g)]).kind, "run");
  }
  deepStrictEqual(new Set(Object.values(COMMANDS).flatMap(flagsOf)), new Set(Object.keys(FLAGS)));
});
