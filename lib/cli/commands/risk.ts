import { counted, oneOf, show } from "../../checks.ts";
import { withCrs } from "../../crs/geojson.ts";
import { ArgumentError } from "../../errors.ts";
import { pixelSizes } from "../../geometry/grid.ts";
import { levelsOf, markNamed } from "../../geometry/marks.ts";
import { PointPattern } from "../../geometry/pattern.ts";
import type { PixelImage } from "../../image/image.ts";
import { findPatches } from "../../image/patches.ts";
import { FIGURE_FORMATS } from "../../io/write.ts";
import { relativeRisk, riskSignificance } from "../../smoothing/risk.ts";
import type { Flags } from "../flags.ts";
import { readStudy, settingFacts } from "../inputs.ts";
import { sigmaText } from "../intensity.ts";
import { MAP_FORMATS, mapOutputs, mapPaths, type Quantity } from "../maps.ts";
import { checkNames, checkPaths, geoJsonOutput, isFormat, writeAll } from "../outputs.ts";
import { type Fact, progressBar, rounded, summarize, warn } from "../terminal.ts";
import { UsageError } from "../usage.ts";

const DEFAULTS = { minCount: 5, simulations: 199, seed: 1, alpha: 0.05 };

/** The points that are compared, with the mark `role`: "case" or "control". */
interface Comparison {
  readonly pattern: PointPattern;
  /** The controls in words. */
  readonly controls: string;
  readonly fact: Fact;
}

function compare({ x, y, marks, region, unit, crs }: PointPattern, flags: Flags): Comparison {
  const column = markNamed(marks, "--by", flags.by), { levels, codes } = levelsOf(column);
  const blank = column instanceof Float64Array ? "NaN" : "",
    types = levels.filter((level) => level !== blank);
  const chosen = oneOf("--case", flags.case, types), others = types.filter((type) => type !== chosen);
  if (others.length === 0) {
    throw new ArgumentError(
      "invalid-argument",
      `Every ${show(flags.by)} is ${show(chosen)}: pass a file with controls too`,
    );
  }
  const controls = new Set(
    flags.control === undefined ? others : [oneOf("--control", flags.control, others)],
  );
  const roles = levels.map((level) => level === chosen ? "case" : controls.has(level) ? "control" : "");
  const role = Array.from(codes, (code) => roles[code]), blankCode = levels.indexOf(blank);
  const blanks = codes.reduce((count, code) => count + Number(code === blankCode), 0);
  if (blanks > 0) warn(`Left out ${counted(blanks, "point")} with an empty ${show(flags.by)}`);

  const all = new PointPattern({ x, y, marks: { role }, region, unit, crs });
  const pattern = roles.includes("") ? all.filter((_, i) => role[i] !== "") : all;
  const cases = role.reduce((count, own) => count + Number(own === "case"), 0), names = [...controls];
  const text = `${cases} of ${show(chosen)} with ${pattern.length - cases} of ${show(names).slice(1, -1)}`;
  return { pattern, controls: names.length === 1 ? names[0] : "other", fact: ["Compared", text] };
}

/** The patches where `p` is at most `alpha`, as polygons, the most significant first. */
function raisedAreas(p: PixelImage, risk: PixelImage, alpha: number) {
  const [width, height] = pixelSizes(p),
    raised = Uint8Array.from(p.values, (value) => Number(value <= alpha));
  const features = findPatches(raised, p).map(({ pixels, rings }) => {
    let peak = -Infinity, leastP = Infinity;
    for (const i of pixels) peak = Math.max(peak, risk.values[i]), leastP = Math.min(leastP, p.values[i]);
    const properties = { area: pixels.length * width * height, peak, leastP };
    return { type: "Feature", geometry: { type: "Polygon", coordinates: rings }, properties };
  });
  features.sort(({ properties: a }, { properties: b }) => a.leastP - b.leastP || b.area - a.area);
  return withCrs({ type: "FeatureCollection", features }, p.crs);
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { out = [], pValues = [], minCount, simulations, seed, alpha } = { ...DEFAULTS, ...flags };
  checkNames(out, "a risk map", [...MAP_FORMATS, "geojson"]);
  checkNames(pValues, "a map of p-values", MAP_FORMATS);
  const outlines = out.filter((path) => isFormat(path, ["geojson"])),
    maps = out.filter((path) => !outlines.includes(path));
  checkPaths([...mapPaths(maps, undefined, flags), ...outlines, ...pValues], input, flags);
  const needsTest = outlines.length + pValues.length > 0;
  const isTested = needsTest ||
    (simulations > 0 &&
      (flags.simulations !== undefined || maps.some((path) => isFormat(path, FIGURE_FORMATS))));
  if (isTested && 1 / (simulations + 1) > alpha) {
    throw new UsageError(
      `No p-value can reach ${alpha} with --simulations ${simulations}: pass ${
        Math.ceil(1 / alpha) - 1
      } or more`,
    );
  }

  const study = await readStudy(input, flags), { plane, region } = study;
  const { pattern, controls, fact } = compare(study.pattern, flags);
  const relative = flags.relative ?? flags.control !== undefined,
    shared = { by: "role", minCount, grid: plane.grid };
  const result = relativeRisk(pattern, {
    ...shared,
    sigma: plane.sigma,
    relative,
    control: "control",
    se: !!flags.se,
  });
  const risk = ("se" in result ? result.estimate : result).get("case")!, [, peak] = risk.range();
  risk.warnings.forEach((warning) => warn(warning));
  const test = {
    ...shared,
    sigma: risk.sigma,
    case: "case",
    simulations,
    seed,
    onProgress: progressBar("Relabelling"),
  };
  const p = isTested ? riskSignificance(pattern, test) : undefined, areas = p && raisedAreas(p, risk, alpha);

  const label = relative ? `${flags.case} over ${controls}` : `share of ${flags.case} among all points`;
  const sigma = sigmaText(risk, plane, flags),
    blanked = minCount > 0 ? `; blank under ${minCount} points within 2 sigma` : "";
  const frame = { region, subtitle: `sigma ${sigma}${blanked}` };
  const quantities: Quantity[] = [{ suffix: "", images: [risk], title: `Risk of ${flags.case}`, label }];
  if ("se" in result) {
    quantities.push({ suffix: "se", images: [result.se.get("case")!], title: "Standard error", label });
  }
  const contour = p &&
    {
      image: p,
      levels: [alpha],
      labels: false,
      colour: "#d7191c",
      width: 1.5,
      legend: `raised risk, p ≤ ${alpha}`,
    };
  const tested = p &&
    { suffix: "", images: [p], title: `Test of raised risk of ${flags.case}`, label: "p-value" };
  const outputs = [
    ...await mapOutputs(maps, { ...frame, quantities, contour }, flags),
    ...tested ? await mapOutputs(pValues, { ...frame, quantities: [tested], contour }, flags) : [],
    ...outlines.map((path) => geoJsonOutput(path, areas!)),
  ];

  const facts: Fact[] = [fact, ["Sigma", sigma], ["Grid", plane.gridText(risk)], [
    "Peak",
    `${rounded(peak)}, ${label}`,
  ]];
  if (areas) {
    const area = plane.areaText(areas.features.reduce((sum, { properties }) => sum + properties.area, 0));
    facts.push([
      "Raised",
      `${counted(areas.features.length, "area")}, ${area}, at p ≤ ${alpha} by ${simulations} relabellings`,
    ]);
  }
  summarize([...settingFacts(study, flags), ...facts, ...await writeAll(outputs)], flags);
}
