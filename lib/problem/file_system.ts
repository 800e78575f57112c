import { basename, dirname, join, resolve } from "@std/path";

/** What a path leads to; `undefined` when there is nothing there that can be reached. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** An absolute path with links followed, as far as the path exists. */
export function realPath(path: string): string {
  const missing: string[] = [];
  for (path = resolve(path); statOf(path) === undefined && dirname(path) !== path;) {
    missing.unshift(basename(path));
    path = dirname(path);
  }
  return join(Deno.realPathSync(path), ...missing);
}

/** Whether two paths lead to one regular file. */
export function isSameFile(one: string, other: string): boolean {
  if (!statOf(one)?.isFile || !statOf(other)?.isFile) return false;
  return realPath(one) === realPath(other);
}

/** The operating system's words for a failure, without its codes. */
export function systemReason(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) return "it is a device or a file of the system";
  return (error instanceof Error ? error.message : String(error)).replace(/ \(os error.*/s, "");
}
