/** Where the native library lies. */

/** The library's file name for a platform, such as `linux-x86_64.so`. */
export function libraryFileName({ os, arch }: { os: string; arch: string }): string {
  const extension = os === "windows" ? "dll" : os === "darwin" ? "dylib" : "so";
  return `${os}-${arch}.${extension}`;
}

export function libraryUrl(): URL {
  return new URL(`../../native/prebuilt/${libraryFileName(Deno.build)}`, import.meta.url);
}
