/** The commands and the flags that each takes. A command's code loads only when it runs. */
import type { FlagKey, Flags } from "./flags.ts";

export interface Command {
  readonly summary: string;
  /** What stands for the input file in `--help`. */
  readonly input: string;
  /** The flags under each heading of `--help`. */
  readonly sections: Readonly<Record<string, readonly FlagKey[]>>;
  /** Help for flags that mean something more particular here. */
  readonly help?: { readonly [Key in FlagKey]?: string };
  /** One flag of each list must be given. */
  readonly required?: readonly (readonly FlagKey[])[];
  readonly example: string;
  readonly load: () => Promise<{ run: (input: string, flags: Flags) => Promise<void> }>;
}

const TABLE = ["x", "y", "decimal", "encoding"] as const;
const READING = ["region", ...TABLE, "crs", "regionCrs", "toCrs", "unit", "outside", "missing"] as const;
export const SMOOTHING = ["sigma", "adjust", "covariance", "kernel", "edge", "method", "weights"] as const;
export const ADAPTIVE = ["adaptive", "h0", "pilotSigma", "trim", "bandwidths"] as const;
export const PIXELS = ["grid", "pixelSize"] as const;
const LOOKS = ["title", "subtitle", "colours", "log", "points", "contours"] as const;
const General = ["threads", "maxPixels", "quiet", "help"] as const;

const FIGURE_FILES = ".png, .svg, .html";
const MAP_FILES = `${FIGURE_FILES}, .tif, .asc, .csv, or - for CSV on standard output`;

export const COMMANDS: Readonly<Record<string, Command>> = {
  density: {
    summary: "Map events per unit area",
    input: "POINTS",
    sections: {
      Input: READING,
      Smoothing: [...SMOOTHING, "by", "se"],
      "Adaptive smoothing": ADAPTIVE,
      Output: ["out", ...PIXELS, "per", ...LOOKS, "panels"],
      General,
    },
    help: {
      out: MAP_FILES,
      by: "Column of groups: each gets a file NAME-GROUP.EXT, on one grid and one scale",
    },
    required: [["out"]],
    example: "cases.csv --region boundary.geojson --sigma 1km --per km2 --out map.png --out map.tif",
    load: () => import("./commands/density.ts"),
  },
  bandwidth: {
    summary: "Suggest values of sigma",
    input: "POINTS",
    sections: {
      Input: READING,
      Search: ["selector", "range", "by"],
      Output: ["json", "out", "title"],
      General,
    },
    help: {
      out: `The criteria against sigma, in NAME-SELECTOR.EXT if there are several: ${FIGURE_FILES}, .csv`,
    },
    example: "trees.csv --region plot.geojson --selector ppl --out curve.png",
    load: () => import("./commands/bandwidth.ts"),
  },
  risk: {
    summary: "Map the share of cases among the points, and test where it is raised",
    input: "POINTS",
    sections: {
      Input: READING,
      Risk: ["by", "case", "control", "relative", "sigma", "minCount", "se"],
      Significance: ["simulations", "seed", "alpha", "pValues"],
      Output: ["out", ...PIXELS, ...LOOKS],
      General,
    },
    help: { out: `${MAP_FILES}; .geojson for the areas of raised risk` },
    required: [["by"], ["case"], ["out", "pValues"]],
    example: "cases.csv --region boundary.geojson --by type --case larynx --sigma 1km --out risk.png",
    load: () => import("./commands/risk.ts"),
  },
  hotspots: {
    summary: "Outline the areas of highest intensity",
    input: "POINTS|RASTER",
    sections: {
      Hotspots: ["share", "above", "per"],
      Input: [...READING, "band"],
      "Smoothing, for points": [...SMOOTHING, ...ADAPTIVE, ...PIXELS],
      Output: ["out", ...LOOKS],
      General,
    },
    help: {
      out: `.geojson, ${FIGURE_FILES}, or - (default) for GeoJSON on standard output`,
      per: "Area that --above, the peaks and a raster's values are per, such as km2",
    },
    required: [["share", "above"]],
    example: "cases.csv --region boundary.geojson --sigma 500 --share 25% --out hotspots.geojson",
    load: () => import("./commands/hotspots.ts"),
  },
  fit: {
    summary: "Fit a point-process model",
    input: "POINTS",
    sections: {
      Input: READING,
      Model: ["trend", "covariate", "interaction", "by", "border", "quadrature"],
      Output: ["json", "out", "type", ...PIXELS, "per", ...LOOKS, "panels"],
      General,
    },
    help: { out: `The fitted surface: ${MAP_FILES}`, by: "Column of types, for a multitype model" },
    example: 'trees.csv --region plot.geojson --covariate elev=elev.tif --trend "~ elev" --out fitted.png',
    load: () => import("./commands/fit.ts"),
  },
  info: {
    summary: "Tell what pointfield understands of a file",
    input: "POINTS|REGION|RASTER",
    sections: { Input: [...TABLE, "crs", "band"], Output: ["json"], General },
    example: "cases.csv",
    load: () => import("./commands/info.ts"),
  },
  plot: {
    summary: "Draw a file",
    input: "POINTS|REGION|RASTER",
    sections: { Input: [...READING, "band"], Output: ["out", "by", ...LOOKS], General },
    help: { out: FIGURE_FILES, by: "Column that colours the points" },
    required: [["out"]],
    example: "elev.tif --points trees.csv --out elevation.png",
    load: () => import("./commands/plot.ts"),
  },
  transect: {
    summary: "Read a raster along a line",
    input: "RASTER",
    sections: {
      Input: ["band", "crs", "toCrs"],
      Line: ["from", "to", "samples"],
      Output: ["out", "title"],
      General,
    },
    help: { out: `${FIGURE_FILES}, .csv, or - (default) for CSV on standard output` },
    example: "elev.tif --from left --to right --out profile.png",
    load: () => import("./commands/transect.ts"),
  },
};

export function flagsOf(command: Command): FlagKey[] {
  return Object.values(command.sections).flat();
}
