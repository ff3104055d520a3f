/** The plane in which longitudes and latitudes are smoothed when the user names none. */
import { WGS84 } from "./name.ts";
import { movePlaces, type Places } from "./transform.ts";

/** The middle and the width of the shortest arc that holds all longitudes, to within a degree of gap. */
function coveringArc(longitudes: Float64Array): [middle: number, width: number] {
  const least = new Float64Array(360).fill(Infinity), most = new Float64Array(360).fill(-Infinity);
  for (let i = 0; i < longitudes.length; i++) {
    const east = (longitudes[i] + 540) % 360, degree = Math.floor(east);
    if (east < least[degree]) least[degree] = east;
    if (east > most[degree]) most[degree] = east;
  }
  const taken = Array.from(least.keys()).filter((degree) => least[degree] < Infinity);
  let start = 180, gap = -1;
  taken.forEach((degree, i) => {
    const before = i === 0 ? most[taken.at(-1)!] - 360 : most[taken[i - 1]];
    if (least[degree] - before > gap) gap = least[degree] - before, start = least[degree];
  });
  return gap < 0 ? [0, 0] : [(start + (360 - gap) / 2) % 360 - 180, 360 - gap];
}

/** Lambert's azimuthal equal-area projection in metres, centred on places that are in the system `crs`. */
export function equalAreaAround(places: Places, crs: string): string {
  const { x, y } = movePlaces(places, crs, WGS84), [longitude, width] = coveringArc(x);
  let south = 90, north = -90;
  for (let i = 0; i < y.length; i++) {
    if (y[i] < south) south = y[i];
    if (y[i] > north) north = y[i];
  }
  const middle = (south + north) / 2, surroundsPole = width > 180 && (south > 45 || north < -45);
  const [lat, lon] = (surroundsPole ? [90 * Math.sign(middle), 0] : [middle, longitude]).map((angle) =>
    +angle.toFixed(6)
  );
  return `+proj=laea +lat_0=${lat} +lon_0=${lon} +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs`;
}
