/**
 * The command line: `deno task cli --help`.
 * @module
 */
import { run } from "./run.ts";

Deno.exit(await run(Deno.args));
