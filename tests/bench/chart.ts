/** Draws each program's error against its time, on ever finer grids: `deno run -A tests/bench/chart.ts` */
import { FunctionTable, plotTable, writeFigure } from "../../mod.ts";
import { compare } from "./compare.ts";
import { TRADE_OFF } from "./workloads.ts";

const results = [];
for (const name of Object.keys(TRADE_OFF)) results.push(...await Array.fromAsync(compare(name)));
console.table(results);

const curves = new Map();
for (
  const [program, runs] of Map.groupBy(results.filter(({ seconds }) => seconds), ({ program }) => program)
) {
  runs.sort((a, b) => a.seconds - b.seconds);
  const argument = runs.map(({ seconds }) => seconds), values = runs.map(({ error }) => error);
  curves.set(
    program,
    new FunctionTable({ argument, values, argumentName: "seconds", valueName: "worst error over the peak" }),
  );
}
const titles = {
  title: "Error against time",
  subtitle: "10⁶ points, sigma 0.01, on grids from 256² to 2048²",
};
await writeFigure(
  "docs/pictures/speed.png",
  plotTable(curves, { ...titles, log: true, logX: true, width: 3, xRange: [0.004, 30] }),
);
