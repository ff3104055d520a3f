import { knownOptions, wholeNumber } from "./checks.ts";

/** What {@linkcode configure} sets. */
export interface Settings {
  /** Threads for native work, in the whole process. Default: one per core. Results do not depend on it. */
  threads?: number;
  /** The largest grid, in pixels. Default: 2²⁸, which is 2 GiB per image. */
  maxPixels?: number;
}

export const settings: Settings & { maxPixels: number } = { maxPixels: 2 ** 28 };

/**
 * Sets the number of threads and the largest grid. What is left out stays as it is.
 * @example Leave a core free
 * ```ts
 * import { configure } from "pointfield";
 * configure({ threads: Math.max(1, navigator.hardwareConcurrency - 1) });
 * ```
 */
export function configure(options: Settings): void {
  knownOptions("configure", options, ["threads", "maxPixels"]);
  const { threads = settings.threads, maxPixels = settings.maxPixels } = options;
  if (threads !== undefined) wholeNumber("threads", threads, 1, 1024);
  wholeNumber("maxPixels", maxPixels, 1, 2 ** 32);
  Object.assign(settings, { threads, maxPixels });
}
