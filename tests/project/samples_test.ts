/** `deno test --doc` runs the TypeScript samples of the manual. These tests run its commands and the examples. */
import { deepStrictEqual, match, ok } from "node:assert";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { assertClose } from "../support/assert.ts";
import { ROOT, succeed } from "../support/process.ts";
import { filesUnder, textOf } from "./sources.ts";

const PAGES = [...readdirSync(ROOT).filter((name) => name.endsWith(".md")), ...filesUnder("docs", ".md")];
const env = { PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}` };

Deno.mkdirSync(join(ROOT, "out"), { recursive: true });

for (const page of PAGES) {
  const blocks = Array.from(textOf(page).matchAll(/^```(?:sh|bash)\n([^]*?)^```/gm), (found) => found[1]);
  const commands = blocks.flatMap((block) => block.replaceAll("\\\n", " ").split("\n"))
    .filter((line) => /\bdeno task cli /.test(line));
  if (commands.length === 0) continue;
  Deno.test({ name: `the commands in ${page} run`, ignore: Deno.build.os === "windows" }, async () => {
    for (const command of commands) await succeed("bash", ["-o", "pipefail", "-c", command], { env });
  });
}

Deno.test("no sample of the manual is kept from running", () => {
  deepStrictEqual(PAGES.filter((page) => /^```(ts|typescript|js) .*\bignore\b/m.test(textOf(page))), []);
});

Deno.test("the manual's links lead to files", () => {
  for (const page of PAGES) {
    const prose = textOf(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
    for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)) {
      ok(existsSync(join(ROOT, dirname(page), target)), `${page} links to ${target}`);
    }
  }
});

for (const example of filesUnder("examples", ".ts").filter((path) => dirname(path) === "examples")) {
  Deno.test(`${example} runs, with access to its own files only`, async () => {
    const access = ["--allow-ffi=native/prebuilt", "-R=examples/data,out", "-W=out"];
    await succeed("deno", ["run", ...access, example]);
  });
}

Deno.test({ name: "examples/risk.sh runs", ignore: Deno.build.os === "windows" }, async () => {
  match((await succeed("sh", ["examples/risk.sh"], { env })).stderr, /Wrote +out\/risk\.png/);
});

Deno.test("the pipeline runs, and its hotspots hold half of the 978 cases", async () => {
  await succeed("deno", ["task", "--config", "examples/pipeline/deno.json", "hotspots"]);
  const { features } = JSON.parse(textOf("out/pipeline/hotspots.geojson"));
  assertClose(features.reduce((sum, { properties }) => sum + properties.expectedCount, 0), 978 / 2, {
    rel: 0.03,
  });
});
