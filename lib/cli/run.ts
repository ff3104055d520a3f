/** Runs a command line, and turns what goes wrong into a message and an exit status. */
import { PointfieldError } from "../errors.ts";
// It awaits at its top level, which stalls in Deno 2.8 if a dynamic import is the first to reach it.
import "../ffi/load.ts";
import { configure } from "../settings.ts";
import { COMMANDS } from "./commands.ts";
import { commandHelp, overview } from "./help.ts";
import { parseCommandLine } from "./parse.ts";
import { note, print } from "./terminal.ts";
import { UsageError } from "./usage.ts";
import { inFlagTerms } from "./wording.ts";

/** Equals the version in `deno.json` and `package.json`, which a program may lack the permission to read. */
const VERSION = "0.1.0";

async function perform(words: readonly string[]): Promise<void> {
  const request = parseCommandLine(words);
  if (request.kind === "version") return print(`pointfield ${VERSION}`);
  if (request.kind === "help") return print(request.name ? commandHelp(request.name) : overview());
  const { name, input, flags } = request;
  configure({ threads: flags.threads, maxPixels: flags.maxPixels });
  await (await COMMANDS[name].load()).run(input, flags);
}

/** Gives the exit status: 0 when done, 1 for a refusal, 2 for wrong usage. */
export async function run(words: readonly string[]): Promise<number> {
  try {
    await perform(words);
    return 0;
  } catch (error) {
    if (error instanceof UsageError) {
      const topic = Object.hasOwn(COMMANDS, words[0]) ? `${words[0]} ` : "";
      note(`error: ${error.message}\nSee pointfield ${topic}--help`);
      return 2;
    }
    if (error instanceof PointfieldError) note(`error: ${inFlagTerms(error.message)}`);
    else note(`error: pointfield failed inside (${error}): please report it with the command and its input`);
    return 1;
  }
}
