/** Where the native library lies. */

/** An operating system and a processor, as `Deno.build` names them. */
export interface Platform {
  readonly os: string;
  readonly arch: string;
}

const EXTENSIONS: Readonly<Record<string, string>> = { windows: "dll", darwin: "dylib" };

/** The library's file name for a platform, such as `linux-x86_64.so`. */
export function libraryFileName({ os, arch }: Platform): string {
  return `${os}-${arch}.${EXTENSIONS[os] ?? "so"}`;
}

export function libraryUrl(): URL {
  return new URL(`../../native/prebuilt/${libraryFileName(Deno.build)}`, import.meta.url);
}

/** The module that holds the library, gzipped and in base 64, for an import by URL. */
export function embeddedUrl(): URL {
  return new URL(`${libraryUrl()}.js`);
}
