/** `deno check` fails if a callback's parameter loses its type. */
import { deepStrictEqual } from "node:assert";
import { adaptiveDensity, density, densityColumns, densityFunction, PointPattern } from "../../mod.ts";

const pattern = new PointPattern({ x: [0, 1, 3], y: [0, 2, 1] }), grid = 3;

Deno.test("a callback for each point needs no annotation", () => {
  const { values } = density(pattern, { grid, weights: pattern.x });
  deepStrictEqual(density(pattern, { grid, weights: ({ x }) => x }).values, values);
  deepStrictEqual(density([pattern], { grid, weights: [({ x }) => x] })[0].values, values);
  deepStrictEqual(densityColumns(pattern, { grid, weights: { a: ({ x }) => x } }).a.values, values);
  const intensity = densityFunction(pattern), atPoints = intensity(pattern);
  deepStrictEqual(
    adaptiveDensity(pattern, { grid, bandwidths: ({ x }) => atPoints[pattern.x.indexOf(x)] }).values,
    adaptiveDensity(pattern, { grid, bandwidths: intensity }).values,
  );
});
