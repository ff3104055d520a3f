import { fail, ok, throws } from "node:assert";
import { PointfieldError } from "../../mod.ts";

/** Each number may differ by abs + rel × |expected| + peak × the largest expected value. NaN matches NaN alone. */
export function assertClose(actual, expected, { abs = 0, rel = 0, peak = 0 }, label = "") {
  const [got, want] = typeof expected === "number" ? [[actual], [expected]] : [actual, expected];
  ok(got.length === want.length, `${label}: ${got.length} values, expected ${want.length}`);
  const largest = Array.from(want).reduce(
    (most, v) => Number.isFinite(v) ? Math.max(most, Math.abs(v)) : most,
    0,
  );
  for (let i = 0; i < want.length; i++) {
    const allowed = abs + rel * Math.abs(want[i]) + peak * largest;
    const close = Number.isFinite(want[i])
      ? Math.abs(got[i] - want[i]) <= allowed
      : Object.is(got[i], want[i]);
    if (!close) fail(`${label}[${i}] is ${got[i]}, expected ${want[i]} within ${allowed}`);
  }
}

/** `action` throws a PointfieldError whose message matches every pattern. */
export function assertRefuses(action, ...patterns) {
  throws(action, (error) => {
    ok(error instanceof PointfieldError, `not a PointfieldError: ${error?.stack}`);
    for (const pattern of patterns) ok(pattern.test(error.message), `${pattern} is not in: ${error.message}`);
    return true;
  });
}
