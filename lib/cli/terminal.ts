/** What the user sees: results on standard output, and all else on standard error. */
import { FileError } from "../errors.ts";
import { inFlagTerms } from "./wording.ts";

const BAR_WIDTH = 30;
const REDRAW_MILLISECONDS = 100;
const NAMED_GROUPS = 4;
const CLEAR_LINE = "\r\x1b[K";

let barShown = false;
const warned = new Set<string>();

/** A reader that has gone, as `head` does, has all that it wants. Any other failure is a refusal. */
export function outputFailed(cause: unknown): void {
  if (cause instanceof Deno.errors.BrokenPipe) return;
  throw new FileError("io-failure", `Cannot write to standard output: ${(cause as Error).message}`, {
    cause,
  });
}

function send(stream: typeof Deno.stdout, text: string): void {
  const bytes = new TextEncoder().encode(text);
  try {
    for (let sent = 0; sent < bytes.length;) sent += stream.writeSync(bytes.subarray(sent));
  } catch (cause) {
    if (stream === Deno.stdout) outputFailed(cause);
  }
}

/** Text from a user's file must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function clearBar(): void {
  if (barShown) send(Deno.stderr, CLEAR_LINE);
  barShown = false;
}

/** Writes a line to standard output. */
export function print(text: string): void {
  clearBar();
  send(Deno.stdout, `${harmless(text)}\n`);
}

/** Writes a line to standard error. */
export function note(text: string): void {
  clearBar();
  send(Deno.stderr, `${harmless(text)}\n`);
}

/** Writes a warning to standard error, unless it has been given already. */
export function warn(message: string): void {
  if (!warned.has(message)) note(`warning: ${inFlagTerms(message)}`);
  warned.add(message);
}

/** Gives each distinct warning once, with the groups that it concerns. */
export function warnOfGroups(
  groups: readonly (readonly [name: string | undefined, warnings: readonly string[]])[],
): void {
  const all = groups.flatMap(([name, warnings]) => warnings.map((text) => ({ name, text })));
  for (const [text, alike] of Map.groupBy(all, ({ text }) => text)) {
    const names = [...new Set(alike.map(({ name }) => name))];
    const who = names.length > NAMED_GROUPS ? `${names.length} groups` : names.join(", ");
    warn(who ? `${who}: ${text}` : text);
  }
}

/** An `onProgress` that draws a bar, on a terminal and once the job has lasted a moment. */
export function progressBar(label: string): ((fraction: number) => void) | undefined {
  if (!Deno.stderr.isTerminal()) return undefined;
  let drawn = performance.now();
  return (fraction) => {
    if (performance.now() - drawn < REDRAW_MILLISECONDS) return;
    drawn = performance.now();
    const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    send(Deno.stderr, `${CLEAR_LINE}${label} ${bar} ${Math.floor(100 * fraction)}%`);
    barShown = true;
  };
}

/** Rows of cells as lines, with each column but the last padded to one width. */
export function aligned(rows: readonly (readonly string[])[], indent = ""): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.slice(0, -1).forEach((cell, i) => widths[i] = Math.max(widths[i] ?? 0, cell.length));
  }
  return rows.map((row) => indent + row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ").trimEnd())
    .join("\n");
}

/** A heading and what stands under it. */
export type Fact = readonly [heading: string, text: string];

/** Tells on standard error what was done. */
export function summarize(facts: readonly Fact[], { quiet }: { quiet?: boolean }): void {
  if (!quiet) note(aligned(facts));
}

/** A number to `digits` significant digits, keeping the whole part whole. */
export function rounded(value: number, digits = 4): string {
  const whole = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15;
  return String(whole ? Math.round(value) : Number(value.toPrecision(digits)));
}
