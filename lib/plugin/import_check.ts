import { resolve } from "@std/path";
import type { ProblemFile } from "../problem/problem_file.ts";
import { ProblemFolder } from "../problem/problem_folder.ts";

/**
 * Holds the imports of a problem's plugins to the problem's folder, as its sources are held. A
 * plugin that the user names may import anything. Under `--confine`, it may import only from the
 * problem's folder and its own.
 */
export function importCheck(
  { path, files, plugins, settings: { confine } }: ProblemFile,
  warn: (warning: string) => void,
): (plugin: string, imported: string, importer: string) => void {
  const folder = new ProblemFolder(path, confine, warn);
  const named = new Set(files.map((file) => resolve(file)));
  return (plugin, imported, importer) => {
    const isHeld = named.has(plugin) ||
      confine && plugins.includes(plugin) &&
        !new ProblemFolder(plugin, false, warn).holds(imported);
    if (isHeld) folder.check(imported, { file: importer });
  };
}
