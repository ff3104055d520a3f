/** Colours as `#rrggbb` or `#rrggbbaa`, from CSS and from named palettes. */
import { badArgument, isList, oneOf, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { native, takeBytes, takeText } from "../ffi/call.ts";

/**
 * CSS colours, or the name of a palette: viridis, magma, inferno, plasma, cividis, turbo, rainbow, greys, blues,
 * greens, oranges, purples, reds, YlOrRd, YlOrBr, YlGnBu, RdBu, RdYlBu, BrBG, PiYG, PuOr or spectral.
 * Case does not matter, and `_r` after a name reverses the palette.
 */
export type Palette = string | readonly string[];

/** Okabe and Ito's colours, which stay distinct to colour-blind readers; the palest comes last. */
const DISTINCT = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444", "#f0e442"];

function hex(channels: ArrayLike<number>): string {
  const digits = Array.from(channels, (channel) => Math.round(channel).toString(16).padStart(2, "0")).join(
    "",
  );
  return `#${digits.endsWith("ff") ? digits.slice(0, 6) : digits}`;
}

/** Red, green, blue and alpha, each from 0 to 255. */
export function channelsOf(colour: string): number[] {
  return [1, 3, 5, 7].map((at) => parseInt(colour.slice(at, at + 2) || "ff", 16));
}

/** The colours as pixels, each with its four channels in order in memory. */
export function packed(colours: readonly string[]): Uint32Array {
  return new Uint32Array(Uint8Array.from(colours.flatMap(channelsOf)).buffer);
}

export function parseColour(css: string): string | undefined {
  const text = new TextEncoder().encode(css),
    channels = takeBytes(native().pf_render_colour(text, text.length));
  return channels.length > 0 ? hex(channels) : undefined;
}

export function checkedColour(name: string, value: unknown): string {
  const expected = 'a CSS colour such as "teal", "#1f77b4" or "rgb(31, 119, 180)"';
  if (typeof value !== "string") throw badArgument(name, value, expected);
  const colour = parseColour(value);
  if (colour !== undefined) return colour;
  throw new ArgumentError("unknown-name", `Unknown colour ${show(value)} in ${name}: pass ${expected}`);
}

function namedPalette(name: string, given: string): string[] {
  const names = takeText(native().pf_render_palette_names()).split(",");
  const plain = given.toLowerCase().replace(/_r$/, "");
  if (!names.includes(plain)) oneOf(`palette for ${name}`, given, names);
  const channels = takeBytes(native().pf_render_palette(names.indexOf(plain)));
  const stops = Array.from(
    { length: channels.length / 4 },
    (_, i) => hex(channels.subarray(4 * i, 4 * i + 4)),
  );
  return plain.length < given.length ? stops.reverse() : stops;
}

export function checkedPalette(name: string, palette: unknown): string[] {
  if (typeof palette === "string") return namedPalette(name, palette);
  if (isList(palette) && palette.length > 0) {
    return Array.from(palette, (colour, i) => checkedColour(`${name}[${i}]`, colour));
  }
  throw badArgument(name, palette, 'a palette\'s name such as "viridis", or a list of CSS colours');
}

/** `count` colours evenly along a blend of `stops`, ends included. */
export function stretched(stops: readonly string[], count: number): string[] {
  const channels = stops.map(channelsOf), last = stops.length - 1;
  return Array.from({ length: count }, (_, i) => {
    const place = count === 1 ? last / 2 : i * last / (count - 1), share = place % 1;
    const from = channels[Math.floor(place)], to = channels[Math.ceil(place)];
    // A clear stop has no hue of its own, and must not grey its neighbour.
    const alpha = from[3] + share * (to[3] - from[3]), weight = alpha > 0 ? share * to[3] / alpha : share;
    return hex([...[0, 1, 2].map((c) => from[c] + weight * (to[c] - from[c])), alpha]);
  });
}

/** Colours for categories that have no order. */
export function distinctColours(count: number): string[] {
  if (count <= DISTINCT.length) return DISTINCT.slice(0, count);
  // Taken from the two halves of the spectrum in turn, so that neighbours in the legend differ.
  const spectrum = stretched(namedPalette("colours", "turbo"), count + 2).slice(1, -1);
  return spectrum.map((_, i) => spectrum[(i >> 1) + i % 2 * Math.ceil(count / 2)]);
}
