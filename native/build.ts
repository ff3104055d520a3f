/** Copies the library that Cargo built to where `lib/ffi` looks for it. */
import { libraryFileName } from "../lib/ffi/locate.ts";

const cargoNames: Record<string, string> = { windows: "pointfield.dll", darwin: "libpointfield.dylib" };
const built = new URL(`target/release/${cargoNames[Deno.build.os] ?? "libpointfield.so"}`, import.meta.url);
const target = new URL(`prebuilt/${libraryFileName(Deno.build)}`, import.meta.url);
const temporary = new URL(`${target}.${Deno.pid}`);

Deno.mkdirSync(new URL(".", target), { recursive: true });
// Overwriting in place would crash a process that has the old library open.
Deno.copyFileSync(built, temporary);
Deno.renameSync(temporary, target);
