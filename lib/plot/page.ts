/** A figure as one HTML file that asks for nothing else. */
import { indexAlong, pixelIndex, rounding } from "../image/frame.ts";
import type { LiveMap } from "./drawing.ts";
import { MOST_HTML_PIXELS, withinLimit } from "./limits.ts";
import { roundValues } from "../round.ts";
import { evenLabels, numberLabel } from "./ticks.ts";
import { type PageMap, startViewer, VIEWER } from "./viewer.ts";

const STYLE = `
body { margin: 0 auto; padding: 16px; width: fit-content; max-width: calc(100% - 32px); color: #222; background: #fff;
  font: 14px/1.5 Arimo, "Liberation Sans", Arial, Helvetica, sans-serif; }
body > svg { display: block; max-width: 100%; height: auto; overflow: visible; user-select: none; }
body > p, #transect { width: 0; min-width: max(100%, min(520px, 90vw)); margin: 6px 0; }
[data-map] { cursor: crosshair; touch-action: none; }
[data-map] path { vector-effect: non-scaling-stroke; }
[data-map="close"] text { display: none; }
#help { color: #666; }
#readout { min-height: 1.5em; font-variant-numeric: tabular-nums; }
#call { display: block; padding: 6px 8px; background: #f2f2f2; user-select: all; overflow-wrap: anywhere; }`;

const CONTROLS = `<p id="readout"></p>
<p id="help">Scroll to zoom, drag to pan. HINT<button id="reset" type="button">Reset</button></p>
<div id="transect" hidden><svg id="profile" viewBox="0 0 600 230" font-size="12"></svg><code id="call"></code></div>`;

/** The page runs the library's own functions, so that it reads the pixel that `image.at` reads. */
const SHARED = [rounding, indexAlong, pixelIndex, roundValues, numberLabel, evenLabels];

function pageMap({ readout, ...map }: LiveMap): PageMap {
  if (!readout) return map;
  const { nx, ny, labels, values: { buffer, byteOffset, byteLength } } = readout;
  return {
    ...map,
    pixels: { nx, ny, labels, base64: new Uint8Array(buffer, byteOffset, byteLength).toBase64() },
  };
}

function viewerMarkup(maps: readonly LiveMap[]): string {
  const pixels = maps.reduce((sum, { readout }) => sum + (readout?.values.length ?? 0), 0);
  withinLimit("The HTML page", pixels, MOST_HTML_PIXELS, "pixel", "use a coarser grid, or write PNG or SVG");
  // With "<" escaped, no label can end the element.
  const data = JSON.stringify(maps.map(pageMap)).replaceAll("<", "\\u003c");
  const functions = [...SHARED, ...VIEWER].map((code) => `const ${code.name} = ${code};`);
  return `${CONTROLS.replace("HINT", pixels > 0 ? "Click two places for the profile between them. " : "")}
<script type="application/json" id="maps">${data}</script>
<script>\n${functions.join("\n")}\n${startViewer.name}(document);\n</script>`;
}

/** `title` is markup. */
export function pageAround(title: string, maps: readonly LiveMap[], svg: () => string): string {
  const viewer = maps.length > 0 ? viewerMarkup(maps) : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}
</style>
</head>
<body>
${svg()}
${viewer}
</body>
</html>
`;
}
