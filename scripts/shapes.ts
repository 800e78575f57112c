/** Extracts the built-in shapes from the Prolog programs in `plugins/programs`. */
import { basename, join } from "@std/path";
import { extractShapes, mergeShapes } from "../lib/metarules/extract_shapes.ts";
import { filesUnder, ROOT } from "./project.ts";

/** The file that the plugin `common_shapes` reads. */
export const SHAPES_FILE = join(ROOT, "plugins", "programs", "shapes.json");

/** What that file should hold. */
export function shapesText(): string {
  const programs = filesUnder("plugins/programs").filter((path) => path.endsWith(".pl")).sort();
  const shapes = programs.flatMap((path) =>
    extractShapes(Deno.readTextFileSync(join(ROOT, path)), { file: `built-in ${basename(path)}` })
  );
  return `${JSON.stringify(mergeShapes(shapes), undefined, 2)}\n`;
}

if (import.meta.main) Deno.writeTextFileSync(SHAPES_FILE, shapesText());
