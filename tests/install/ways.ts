/** Each way of installing, tried outside the checkout. `deno task test:install` runs these: they take minutes. */
import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute, ROOT, scratch, succeed } from "../support/process.ts";

const { version } = JSON.parse(Deno.readTextFileSync(join(ROOT, "package.json")));

/** Prints 1: the height of a standard Gaussian at its centre, times 2π. */
const script = (from) =>
  `import { density, PointPattern, Region } from "${from}";
const region = Region.rectangle([-1, 1], [-1, 1]);
const map = density(new PointPattern({ x: [0], y: [0], region }), { sigma: 1, edge: "none", grid: 3 });
const height: number = map.at(0, 0);
console.log((2 * Math.PI * height).toFixed(4));
`;

const consumer = () =>
  scratch({
    "package.json": '{ "private": true, "type": "module" }',
    "main.ts": script("pointfield"),
    "mistyped.ts": 'import { Region } from "pointfield";\nRegion.disc([0, 0], "wide");\n',
    "points.csv": "x,y\n0,0\n1,3\n4,2\n",
  });

async function useInstalled(folder) {
  const here = { cwd: folder.path }, ffi = "--allow-ffi=node_modules/pointfield";
  strictEqual((await succeed("deno", ["run", "--check", ffi, "main.ts"], here)).stdout, "1.0000\n");
  match(
    (await execute("deno", ["check", "mistyped.ts"], here)).stderr,
    /'string' is not assignable.*'number'/,
  );
  match((await execute("deno", ["run", "main.ts"], here)).stderr, /--allow-ffi=\S*node_modules.pointfield/);

  const job = ["density", "points.csv", "--sigma", "1", "--out"];
  await succeed("deno", ["run", ffi, "-R=.", "-W=.", "npm:pointfield/cli", ...job, "deno.png"], here);
  await succeed("npx", ["--no", "pointfield", ...job, "npx.png"], here);
  for (const name of ["deno.png", "npx.png"]) {
    strictEqual(new TextDecoder().decode(Deno.readFileSync(folder.file(name)).subarray(1, 4)), "PNG");
  }

  const installed = folder.file("node_modules/pointfield");
  ok(!existsSync(join(installed, "examples")), "the GPL data stay out of the package");
  const code = readdirSync(installed, { recursive: true }).filter((path) => /\.(js|ts)$/.test(path));
  const namesItsOrigin = (text) => text.includes(ROOT) || text.includes('import("file:');
  deepStrictEqual(code.filter((path) => namesItsOrigin(Deno.readTextFileSync(join(installed, path)))), []);
}

Deno.test("the tarball installs and works", async () => {
  using folder = consumer();
  await succeed("deno", ["task", "pack"]);
  const tarball = join(ROOT, `pointfield-${version}.tgz`);
  // With no scripts, nothing can call on Rust.
  await succeed("npm", ["install", "--ignore-scripts", "--no-audit", tarball], { cwd: folder.path });
  await useInstalled(folder);
});

Deno.test("the git URL builds, installs and works", async () => {
  using folder = consumer();
  const allowGit = Number.parseInt((await succeed("npm", ["--version"])).stdout) >= 12
    ? ["--allow-git=root"]
    : [];
  // Sharing the compiled dependencies saves minutes.
  const env = { CARGO_TARGET_DIR: Deno.env.get("CARGO_TARGET_DIR") ?? join(ROOT, "native", "target") };
  try {
    const url = `git+${pathToFileURL(ROOT)}`;
    await succeed("npm", ["install", "--no-audit", ...allowGit, url], { cwd: folder.path, env });
  } finally {
    // Cargo would take what it built from the commit for a build of the working tree.
    Deno.utimeSync(join(ROOT, "native", "src", "lib.rs"), new Date(), new Date());
  }
  await useInstalled(folder);
});

Deno.test("an import by URL works, and says what it lacks", async () => {
  let withheld = false;
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const { pathname } = new URL(url), path = join(ROOT, pathname);
    if (!existsSync(path) || (withheld && pathname.includes("prebuilt"))) {
      return new Response(null, { status: 404 });
    }
    const type = pathname.endsWith(".ts") ? "application/typescript" : "text/javascript";
    return new Response(await Deno.readFile(path), { headers: { "content-type": type } });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  using folder = scratch({ "main.ts": script(`http://${host}/mod.ts`) });
  using temporary = scratch();
  const here = { cwd: folder.path, env: { TMPDIR: temporary.path } };
  const run = ["run", `--reload=http://${host}`, `--allow-import=${host}`];
  const access = [`--allow-write=${temporary.path}`, `--allow-ffi=${temporary.path}`];

  withheld = true;
  match(
    (await execute("deno", [...run, ...access, "main.ts"], here)).stderr,
    /Cannot fetch.*deno task build/,
  );
  withheld = false;
  match((await execute("deno", [...run, "main.ts"], here)).stderr, /--allow-write=TMP --allow-ffi=TMP/);
  strictEqual((await succeed("deno", [...run, ...access, "main.ts"], here)).stdout, "1.0000\n");
  if (Deno.build.os !== "windows") deepStrictEqual(temporary.names(), []);
});

Deno.test("deno publish would send the source and the library, and no example data", async () => {
  const { stderr } = await succeed("deno", ["publish", "--dry-run", "--allow-dirty"]);
  match(stderr, /lib\/cli\/main\.ts/);
  match(stderr, /native\/prebuilt\/\S+\.js/);
  ok(!stderr.includes("examples/"), stderr);
});
