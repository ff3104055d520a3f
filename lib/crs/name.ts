import { badArgument } from "../checks.ts";

/** The checked name of a coordinate system. */
export function optionalCrs(value: unknown, name = "crs"): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw badArgument(name, value, 'a name such as "EPSG:27700"');
}
