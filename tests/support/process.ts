import { strictEqual } from "node:assert";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..", "..");

/** Runs a program to its end, from the project's root unless `cwd` says otherwise. */
export async function execute(program, args, { stdin, env, cwd = ROOT } = {}) {
  const child = new Deno.Command(program === "deno" ? Deno.execPath() : program, {
    args,
    cwd,
    env: { NO_COLOR: "1", DENO_NO_PROMPT: "1", ...env },
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // A program that refuses its input stops reading it.
  const fed = stdin === undefined
    ? undefined
    : new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** As `execute`, for a program that must succeed. */
export async function succeed(program, args, options) {
  const result = await execute(program, args, options);
  strictEqual(result.code, 0, `${program} ${args.join(" ")}\n${result.stdout}${result.stderr}`);
  return result;
}

/** A new folder for `using`, with the given texts as files. */
export function scratch(files = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "pointfield-test-" }));
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(join(path, name), text);
  return {
    path,
    file: (name) => join(path, name),
    names: () => Array.from(Deno.readDirSync(path), ({ name }) => name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}
