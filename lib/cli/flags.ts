/** Every flag of every command. Parsing, `--help` and the type of the parsed flags all come from this table. */
import * as read from "./values.ts";

export interface Flag {
  readonly help: string;
  /** What stands for the value in `--help`. A switch has neither this nor `read`. */
  readonly value?: string;
  readonly read?: read.Reader<unknown>;
  readonly repeats?: true;
  readonly short?: string;
}

/** Keys are the library's option names; `flagName` gives the flags. */
export const FLAGS = {
  x: {
    value: "COLUMN",
    read: read.name,
    help: "Column of x (default: x, easting, lon, lng, long or longitude)",
  },
  y: { value: "COLUMN", read: read.name, help: "Column of y (default: y, northing, lat or latitude)" },
  region: {
    value: "FILE",
    read: read.name,
    help: "Study area, as GeoJSON or Shapefile (default: the points' box)",
  },
  crs: {
    value: "CRS",
    read: read.name,
    help: "System of the input, such as EPSG:27700; none for plain numbers",
  },
  regionCrs: { value: "CRS", read: read.name, help: "System of the region, if its file does not say" },
  toCrs: {
    value: "CRS",
    read: read.name,
    help: "System to work in (default for degrees: equal-area, in metres)",
  },
  unit: {
    value: "UNIT",
    read: read.choice(read.LENGTH_UNITS),
    help: `Unit of coordinates without a system: ${read.LENGTH_UNITS.join(", ")}`,
  },
  outside: {
    value: "error|drop",
    read: read.choice(["error", "drop"]),
    help: "What to do with points outside the region (default: error)",
  },
  missing: {
    value: "error|skip",
    read: read.choice(["error", "skip"]),
    help: "What to do with rows without coordinates (default: error)",
  },
  decimal: {
    value: ".|,",
    read: read.choice([".", ","]),
    help: "Decimal mark (default: as the numbers show)",
  },
  encoding: {
    value: "NAME",
    read: read.name,
    help: "Encoding of text, such as shift_jis (default: as the bytes show)",
  },
  band: { value: "N", read: read.whole(1), help: "Band of a raster that has several" },

  sigma: {
    value: "LENGTH",
    read: read.sigma,
    help: `The kernel's standard deviation: 500, 1.5km, or chosen by ${read.SELECTORS.join(", ")}`,
  },
  adjust: { value: "FACTOR", read: read.aboveZero, help: "Multiplies sigma" },
  covariance: {
    value: "XX,XY,YY",
    read: read.list(read.number, "three numbers: xx,xy,yy", 3),
    help: "The kernel's covariance, in place of sigma",
  },
  kernel: {
    value: "NAME",
    read: read.choice(["gaussian", "epanechnikov", "quartic", "biweight", "disc"]),
    help: "gaussian (default), epanechnikov, quartic or disc",
  },
  edge: {
    value: "NAME",
    read: read.choice(["uniform", "diggle", "none"]),
    help: "Edge correction: uniform (default), diggle or none",
  },
  method: {
    value: "NAME",
    read: read.choice(["accurate", "binned"]),
    help: "accurate (default), or binned for spatstat's numbers",
  },
  weights: { value: "COLUMN", read: read.name, help: "Column that weighs each point" },
  by: { value: "COLUMN", read: read.name, help: "Column that tells the groups or types apart" },
  se: { help: "Also write standard errors, to NAME-se.EXT" },
  per: { value: "AREA", read: read.area, help: "Area that intensities are per, such as km2 or ha" },

  adaptive: { help: "Smooth less where points are dense, by Abramson's rule" },
  h0: {
    value: "LENGTH",
    read: read.length,
    help: "Typical adaptive bandwidth (default: --sigma, or else by ppl)",
  },
  pilotSigma: { value: "LENGTH", read: read.length, help: "Sigma of the pilot estimate (default: --h0)" },
  trim: {
    value: "FACTOR",
    read: read.aboveZero,
    help: "Largest adaptive bandwidth, in units of h0 (default: 5)",
  },
  bandwidths: { value: "COLUMN", read: read.name, help: "Column with each point's own sigma" },

  selector: {
    value: "NAME",
    read: read.choice(read.SELECTORS),
    repeats: true,
    help: `${read.SELECTORS.join(", ")} (default: all four)`,
  },
  range: {
    value: "LOW,HIGH",
    read: read.list(read.length, "two lengths, such as 100,2km", 2),
    help: "Values of sigma to search",
  },

  case: { value: "TYPE", read: read.text, help: "The type whose risk is mapped" },
  control: { value: "TYPE", read: read.text, help: "Map the ratio of the cases to this type" },
  relative: { help: "Map the ratio of the cases to all other points, not their share" },
  minCount: {
    value: "N",
    read: read.whole(0),
    help: "Blank where fewer points lie within 2 sigma (default: 5)",
  },
  simulations: {
    value: "N",
    read: read.whole(0),
    help: "Relabellings in the test of raised risk (default: 199)",
  },
  seed: { value: "N", read: read.whole(0), help: "Seed of the relabellings (default: 1)" },
  alpha: { value: "P", read: read.fraction, help: "Level of the significance contour (default: 0.05)" },
  pValues: { value: "FILE", read: read.name, repeats: true, help: "Where to write the map of p-values" },

  share: {
    value: "SHARE",
    read: read.fraction,
    help: "The least area with this share of the events, such as 25%",
  },
  above: { value: "LEVEL", read: read.number, help: "The area where the intensity is above this level" },

  trend: {
    value: "FORMULA",
    read: read.name,
    help: 'Log intensity, such as "~ elev + I(grad^2)" (default: "~ 1")',
  },
  covariate: {
    value: "NAME=FILE",
    read: read.namedFile,
    repeats: true,
    help: "A raster that the trend names",
  },
  interaction: {
    value: "NAME:VALUES",
    read: read.name,
    help:
      "poisson (default), strauss:R, hardcore:H, strauss-hard:R,H, softcore:KAPPA, piecewise:R1,R2,..., " +
      "diggle-gratton:DELTA,RHO or multi-strauss:A/A=R,A/B=R,...",
  },
  border: {
    value: "LENGTH",
    read: read.lengthOrZero,
    help: "Border correction (default: the interaction's reach)",
  },
  quadrature: {
    value: "NXxNY",
    read: read.gridSize,
    help: "Grid of dummy points (default: as fine as needed)",
  },
  type: {
    value: "trend|cif",
    read: read.choice(["trend", "cif"]),
    help: "Surface to write: the trend (default) or the conditional intensity",
  },

  from: {
    value: "X,Y",
    read: read.place,
    help: "Start: a place, or bottomleft (default), left, top, centre, ...",
  },
  to: { value: "X,Y", read: read.place, help: "End: a place, or topright (default), right, bottom, ..." },
  samples: { value: "N", read: read.whole(2), help: "Places along the line (default: 512)" },

  grid: {
    value: "NXxNY",
    read: read.gridSize,
    help: "Pixels across and up (default: squares, 512 on the long side)",
  },
  pixelSize: { value: "LENGTH", read: read.length, help: "Square pixels of exactly this size" },

  out: { value: "FILE", read: read.name, repeats: true, short: "o", help: "Where to write" },
  json: { help: "Print JSON" },
  title: { value: "TEXT", read: read.text, help: "Title of figures" },
  subtitle: { value: "TEXT", read: read.text, help: "The line under the title" },
  colours: {
    value: "NAME",
    read: read.name,
    help: "A palette such as viridis or magma, or colours with commas",
  },
  log: { help: "Logarithmic colour scale" },
  panels: { help: "Draw the groups side by side in one figure" },
  points: { value: "FILE", read: read.name, help: "Points to draw over the map" },
  contours: {
    value: "LEVELS",
    read: read.list(read.number, "numbers"),
    help: "Levels to draw as lines, with commas between them",
  },

  threads: { value: "N", read: read.whole(1), help: "Threads to use (default: one per core)" },
  maxPixels: { value: "N", read: read.whole(1), help: "Largest grid allowed (default: 268435456)" },
  quiet: { short: "q", help: "Print warnings and errors, but no summary" },
  help: { short: "h", help: "Show this help" },
} as const satisfies Record<string, Flag>;

export type FlagKey = keyof typeof FLAGS;

type ValueOf<Entry> = Entry extends { read: read.Reader<infer Value> }
  ? Entry extends { repeats: true } ? Value[] : Value
  : true;

/** The flags that the user gave. */
export type Flags = { readonly [Key in FlagKey]?: ValueOf<(typeof FLAGS)[Key]> };

/** `pixelSize` is `--pixel-size`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
