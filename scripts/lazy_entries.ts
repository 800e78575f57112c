/** Keeps the code that every run needs in a few chunks, since each chunk takes time to load. */
import { join } from "@std/path";
import type { Metafile } from "esbuild";
import { ROOT } from "./project.ts";

/**
 * The project's lazily imported files that `core` does not import at once, by full path.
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
  const lazy = Object.values(inputs).flatMap(({ imports }) => imports)
    .filter(({ path, kind }) => kind === "dynamic-import" && !eager.has(path));
  return new Set(lazy.map(({ path }) => join(ROOT, path)));
}
