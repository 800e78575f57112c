import { basename, dirname, join, resolve } from "@std/path";

/** What a path leads to; `undefined` when there is nothing there that can be reached. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** The extension of a file, with any `.gz` after it. */
export function extensionOf(file: string): string {
  return /(?<=.)(?:\.[^.]*)?(?:\.gz)?$/i.exec(basename(file))?.[0] ?? "";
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

/** The flag that Deno lacked, if that is why it refused something. */
export function missingPermission(error: unknown): string | undefined {
  if (!(error instanceof Error) || error.name !== "NotCapable") return undefined;
  return `--allow-${/^Requires (\w+) access/.exec(error.message)?.[1] ?? "all"}`;
}

/** The operating system's words for a failure, without its codes. */
export function systemReason(error: unknown): string {
  const flag = missingPermission(error);
  if (flag === "--allow-all") return "it is a device or a file of the system";
  if (flag !== undefined) return `Deno does not permit that without ${flag}`;
  return (error instanceof Error ? error.message : String(error)).replace(/ \(os error.*/s, "");
}
