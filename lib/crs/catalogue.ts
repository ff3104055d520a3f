/** The EPSG catalogue: the system of a code, and the code of a system. */
import { PointfieldError } from "../errors.ts";
import { native, takeText } from "../ffi/call.ts";
import {
  EARTH_PARAMETERS,
  formatProj,
  only,
  parseProj,
  project,
  type ProjParameters,
  SHIFT_PARAMETERS,
  usable,
} from "./proj.ts";

export interface Entry {
  code: number;
  proj: string;
  name: string;
  /** The names of its geographic system and of its datum, as `nameKey` gives them. */
  datumKeys: string[];
}

/** What the spellings of EPSG, GDAL and ESRI share: "D_North_American_1983" gives "northamerican83". */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/^(d|gcs)_|datum|ensemble|\(deprecated\)/g, "")
    .replace(/(?<!\d)19(?=\d\d(?!\d))/g, "").replace(/[^a-z\d+]/g, "");
}

/** The codes of the datums that ESRI calls by quite another name, by that name's key. */
const ESRI_DATUMS = new Map(Object.entries({
  pdo93: 4134,
  israel: 4141,
  european50ed77: 4154,
  pulkovo42adj83: 4178,
  pulkovo42adj58: 4179,
  luref: 4181,
  australian66: 4202,
  australian84: 4203,
  bogota: 4218,
  corregoalegre: 4225,
  hutzushan: 4236,
  kertau: 4245,
  provisionalsamerican56: 4248,
  newzealand49: 4272,
  dealulpiscului33: 4316,
}));

/** Codes whose PROJ strings in the catalogue put places kilometres from where PROJ puts them. */
const MISDEFINED = [3167, 3303, 3973, 3974, 3975, 4688, 6200, 6996, 6997, 22700];
/** Codes whose axes point south and west, which their PROJ strings leave out. */
const SOUTH_WEST = [2065, 5513, 8044, 8045];

const amended = (code: number, proj: string): string =>
  SOUTH_WEST.includes(code) ? `${proj} +axis=swu` : proj;

export function lookUp(code: number): { proj: string; wkt: string } | null {
  const found = MISDEFINED.includes(code) ? null : JSON.parse(takeText(native().pf_crs_look_up(code)));
  return found && { ...found, proj: amended(code, found.proj) };
}

let entries: Entry[] | undefined;

export function catalogue(): Entry[] {
  if (entries) return entries;
  const rows: [number, string, string, string, string][] = JSON.parse(takeText(native().pf_crs_catalogue()));
  const keys = new Map(
    Array.from(new Set(rows.flatMap((row) => [row[3], row[4]])), (name) => [name, nameKey(name)]),
  );
  return entries = rows.filter(([code]) => !MISDEFINED.includes(code)).map((
    [code, proj, name, ...datums],
  ) => (
    { code, proj: amended(code, proj), name, datumKeys: datums.map((datum) => keys.get(datum)!) }
  ));
}

/** The geographic system that the first known of these names stands for. */
export function geographicNamed(names: readonly string[]): Entry | undefined {
  const geographic = catalogue().filter(({ proj }) => proj.startsWith("+proj=longlat"));
  const isClassic = ({ code }: Entry): boolean => code >= 4100 && code < 4327;
  for (const key of names.map(nameKey).filter(Boolean)) {
    const named = geographic.filter(({ code, datumKeys }) =>
      datumKeys.includes(key) || code === ESRI_DATUMS.get(key)
    );
    const current = named.filter(({ name }) => !name.includes("deprecated"));
    if (named.length > 0) return current.find(isClassic) ?? current[0] ?? named[0];
  }
}

/** A test of whether another projection gives the coordinates of `one`, however its parameters are spelled. */
function agreementWith(one: ProjParameters): (other: ProjParameters) => boolean {
  const origin = [one.x_0, one.y_0].map((metres = "0") => Number(metres) / Number(one.to_meter ?? 1));
  const near = [[1e4, 2e5, -1e5], [2e4, -1e5, 3e5]].map((steps, axis) =>
    steps.map((step) => origin[axis] + step)
  );
  const moved = (
    places: readonly ArrayLike<number>[],
    from: ProjParameters,
    to: ProjParameters,
  ): Float64Array[] => {
    const [x, y] = places.map((axis) => Float64Array.from(axis));
    try {
      project(formatProj(from), formatProj(to), x, y);
    } catch (error) {
      if (!(error instanceof PointfieldError)) throw error;
      x.fill(NaN);
    }
    return [x, y];
  };
  // Places near the origin may be off the map, as Krovak's are, so they are taken to the Earth and back.
  const earth = { proj: "longlat", ...only(one, (name) => EARTH_PARAMETERS.includes(name)) };
  const angles = moved(near, one, earth), [x, y] = moved(angles, earth, one);
  return (other) => {
    const [otherX, otherY] = moved(angles, earth, usable(other));
    return x.every((_, i) => Math.hypot(otherX[i] - x[i], otherY[i] - y[i]) < 0.02);
  };
}

/** The code of the projection `parameters` on the datum of `base`. Among equals, `name` decides. */
export function projectedCode(parameters: ProjParameters, base: Entry, name: string): number | undefined {
  const agrees = agreementWith(only(parameters, (key) => !SHIFT_PARAMETERS.includes(key)));
  const twins = catalogue().filter(({ proj, datumKeys }) =>
    datumKeys[0] === base.datumKeys[0] && !proj.startsWith("+proj=longlat") &&
    agrees(parseProj(proj))
  );
  const current = twins.filter((twin) => !twin.name.includes("deprecated"));
  const named = current.find((twin) => nameKey(twin.name) === nameKey(name));
  return (named ?? current.find((twin) => !/\((N-E|E-N)\)/.test(twin.name)) ?? twins[0])?.code;
}
