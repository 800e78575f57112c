/** Keeps the code that every run needs in a few chunks, since each chunk takes time to load. */
import { join } from "@std/path";
import type { Metafile } from "esbuild";
import { ROOT } from "./project.ts";

/**
 * What most default runs import lazily. The executable caches compiled code only for what it imports
 * at once, and reading these from the cache takes a fifth of the time that compiling them does.
 */
export const USUAL_IMPORTS: readonly string[] = [
  "lib/learn/beyond_bias.ts",
  "lib/learn/select/tidy.ts",
  "lib/metarules/compile_constraints.ts",
  "lib/plugin/views.ts",
];

/**
 * The project's lazily imported files that `core` does not import at once, by full path. What
 * only a worker imports is not among them, as it has no use for `core`.
 *
 * esbuild cuts a chunk for each set of entry points that share code. If each of these files imports
 * `core`, which is loaded before them anyway, all of `core` belongs to one such set.
 */
export function lazyEntries({ inputs }: Metafile, core: string): Set<string> {
  const eager = new Set([core]);
  for (const file of eager) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind !== "dynamic-import" && !external) eager.add(path);
    }
  }
  const lazy = Object.entries(inputs).filter(([importer]) => !importer.endsWith("_worker.ts"))
    .flatMap(([, { imports }]) => imports)
    .filter(({ path, kind }) => kind === "dynamic-import" && !eager.has(path));
  return new Set(lazy.map(({ path }) => join(ROOT, path)));
}
