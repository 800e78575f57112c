import { join } from "@std/path";

/** The files in a folder at any depth, as sorted relative paths with `/` between their parts. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)]
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? filesIn(join(folder, name)).map((path) => `${name}/${path}`) : [name]
    )
    .sort();
}
