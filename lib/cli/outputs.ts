/** Output files: their names, the checks that come before any long work, and the writing. */
import { dirname, extname, resolve } from "node:path";
import { ArgumentError, PointfieldError } from "../errors.ts";
import { fileFailure } from "../io/failures.ts";
import { extensionAmong } from "../io/formats.ts";
import { type Content, writeContent } from "../io/sink.ts";
import { siblingPath } from "../io/source.ts";
import { encodeGeoJson, FIGURE_FORMATS, writeFigure, writeGeoJson } from "../io/write.ts";
import type { Figure } from "../plot/figure.ts";
import type { Flags } from "./flags.ts";
import { clearBar, type Fact, outputFailed, warn } from "./terminal.ts";

const MAX_NAME_CHARACTERS = 50;
const LISTED_FILES = 8;

/** A file to write, or `-` for standard output. */
export interface Output {
  readonly path: string;
  readonly write: () => Promise<void>;
}

const ALL_FORMATS = [...FIGURE_FORMATS, "tif", "asc", "csv", "geojson"] as const;
export type Format = (typeof ALL_FORMATS)[number];

export function isFormat(path: string, formats: readonly Format[]): boolean {
  return path !== "-" && formats.includes(extensionAmong(path, "an output", ALL_FORMATS));
}

/** `map.tif` with `larynx` and `se` is `map-larynx-se.tif`. */
export function suffixed(path: string, ...suffixes: string[]): string {
  const extension = extname(path);
  return [path.slice(0, -extension.length), ...suffixes.filter(Boolean)].join("-") + extension;
}

/** For each group, a part of a file's name that is safe, and distinct even where letter case is ignored. */
export function fileLabels(groups: readonly string[]): string[] {
  const taken = new Set<string>();
  return groups.map((group) => {
    const safe = group.replace(/[^\p{L}\p{M}\p{N}.+-]+/gu, "_").replace(/-se$/i, "_se");
    const stem = [...safe].slice(0, MAX_NAME_CHARACTERS).join("") || "blank";
    let label = stem;
    for (let copy = 2; taken.has(label.toLowerCase()); copy++) label = `${stem}_${copy}`;
    taken.add(label.toLowerCase());
    return label;
  });
}

/** What a look at the file system shows, if it exists and Deno lets us look. */
export function peek<Result>(path: string, look: (path: string) => Result): Result | undefined {
  try {
    return Deno.permissions.querySync({ name: "read", path }).state === "granted" ? look(path) : undefined;
  } catch {
    return undefined;
  }
}

function isMissing(path: string): boolean {
  try {
    return !Deno.statSync(path).isDirectory;
  } catch (error) {
    return error instanceof Deno.errors.NotFound;
  }
}

const identity = (path: string): string => peek(path, Deno.realPathSync) ?? resolve(path);

/** Tries the file without changing it. */
function checkWritable(path: string): void {
  // Opening a named pipe would end its reader's wait.
  if (peek(path, Deno.statSync)?.isFifo) return;
  try {
    try {
      Deno.openSync(path, { write: true }).close();
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
      Deno.openSync(path, { write: true, createNew: true }).close();
      Deno.removeSync(path);
    }
  } catch (cause) {
    // That is a link to a file yet to be made.
    if (!(cause instanceof Deno.errors.AlreadyExists)) throw fileFailure(cause, "write", path);
  }
}

/** A file, and the `.prj` that goes with a Shapefile or an ASCII grid. */
function withCompanion(path: string): string[] {
  return /\.(shp|asc)$/i.test(path) ? [path, siblingPath(path, "prj")] : [path];
}

/** Refuses a file that cannot be written, that is named twice, or that the command reads. */
export function checkPaths(paths: readonly string[], input: string, flags: Flags): void {
  const sources = [input, flags.region, flags.points, ...(flags.covariate ?? []).map(({ path }) => path)];
  const read = new Set(
    sources.filter((path) => path !== undefined).filter((path) => path !== "-").flatMap(withCompanion).map(
      identity,
    ),
  );
  const written = new Set<string>();
  for (const path of paths.flatMap(withCompanion)) {
    const file = path === "-" ? path : identity(path);
    if (read.has(file) || written.has(file)) {
      const cause = read.has(file) ? "it is also an input" : "two outputs have that name";
      throw new ArgumentError("conflicting-arguments", `Cannot write ${path}: ${cause}; choose another name`);
    }
    written.add(file);
  }
  paths.filter((path) => path !== "-").forEach(checkWritable);
}

/**
 * Refuses a name without one of the `formats`, or in a folder that does not exist: what can be told before the
 * groups' names are known. Standard output will do if CSV or GeoJSON is among the formats.
 */
export function checkNames(paths: readonly string[], what: string, formats: readonly Format[]): void {
  const hasText = formats.includes("csv") || formats.includes("geojson");
  for (const path of paths.filter((path) => path !== "-" || !hasText)) {
    extensionAmong(path, what, formats);
    if (peek(dirname(path), isMissing)) throw fileFailure(new Deno.errors.NotFound(), "write", path);
  }
}

export function standardOutput(content: () => Content): Output {
  const write = async (): Promise<void> => {
    clearBar();
    try {
      await writeContent(Deno.stdout, content());
    } catch (error) {
      if (error instanceof PointfieldError) throw error;
      outputFailed(error);
    }
  };
  return { path: "-", write };
}

export function figureOutput(path: string, figure: Figure): Output {
  figure.warnings.forEach((warning) => warn(warning));
  return { path, write: () => writeFigure(path, figure) };
}

export function geoJsonOutput(path: string, geoJson: { readonly type: string }): Output {
  return path === "-"
    ? standardOutput(() => [encodeGeoJson(geoJson)])
    : { path, write: () => writeGeoJson(path, geoJson) };
}

/** Writes standard output last, as its reader may be slow or gone. */
export async function writeAll(outputs: readonly Output[]): Promise<Fact[]> {
  const files = outputs.filter(({ path }) => path !== "-");
  for (const { write } of [...files, ...outputs.filter(({ path }) => path === "-")]) await write();
  const listed = files.slice(0, LISTED_FILES).map(({ path }) => path).join(", ");
  const more = files.length > LISTED_FILES ? ` and ${files.length - LISTED_FILES} more` : "";
  return files.length > 0 ? [["Wrote", listed + more]] : [];
}
