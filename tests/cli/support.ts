import { match, ok, strictEqual } from "node:assert";
import { join } from "node:path";
import { execute, ROOT, scratch } from "../support/process.ts";

export const CHORLEY = join(ROOT, "examples/data/chorley");
export const BEI = join(ROOT, "examples/data/bei");
export const MAIN = join(ROOT, "lib/cli/main.ts");
export const FFI = `--allow-ffi=${join(ROOT, "native/prebuilt")}`;

/** A region of 10 × 8 in plain numbers, and five points in it. */
export const POINTS = [[1, 2, "a", 2], [3, 3, "b", 1], [4, 7, "a", 0.5], [8, 1, "b", 3], [9, 6, "a", 1]];
const FILES = {
  "points.csv": ["x,y,kind,w", ...POINTS].join("\n"),
  "box.geojson": '{"type":"Polygon","crs":null,"coordinates":[[[0,0],[10,0],[10,8],[0,8],[0,0]]]}',
};

/**
 * A folder for `using`, in which the command line runs. A command is one text, split at spaces, in which
 * `@chorley/` and `@bei/` stand for the example data.
 */
export function workspace(files = {}) {
  const folder = scratch({ ...FILES, ...files });
  const run = async (line, { stdin, access = ["-R", "-W=."] } = {}) => {
    const words = line.split(" ").map((word) => word.replace("@chorley", CHORLEY).replace("@bei", BEI));
    const config = `--config=${join(ROOT, "deno.json")}`;
    const result = await execute("deno", ["run", config, FFI, ...access, MAIN, ...words], {
      cwd: folder.path,
      stdin,
    });
    ok(!/^\s+at |Uncaught|failed inside/m.test(result.stderr), result.stderr);
    return result;
  };
  return {
    ...folder,
    text: (name) => Deno.readTextFileSync(folder.file(name)),
    async succeeds(line, options) {
      const result = await run(line, options);
      strictEqual(result.code, 0, `${line}\n${result.stderr}`);
      return result;
    },
    async fails(status, line, message, options) {
      const { code, stdout, stderr } = await run(line, options);
      match(stderr, message);
      strictEqual(code, status, `${line}\n${stderr}`);
      strictEqual(stdout, "");
    },
  };
}

/** The columns of a CSV of numbers, by name. */
export function columnsOf(text) {
  const [names, ...rows] = text.trim().split("\n").map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => Number(row[i] || NaN))]));
}

/** Each point's Gaussian term at a place, without edge correction. */
export function terms(points, x, y, sigmaOf) {
  return points.map((point) => {
    const variance = sigmaOf(point) ** 2;
    return Math.exp(-((x - point[0]) ** 2 + (y - point[1]) ** 2) / (2 * variance)) / (2 * Math.PI * variance);
  });
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
