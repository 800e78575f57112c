/** What the scripts share: the project's files, and a way to give up. */
import { fromFileUrl, join } from "@std/path";
import { filesIn } from "../lib/cli/files_in.ts";

/** The project's folder. */
export const ROOT: string = fromFileUrl(new URL("..", import.meta.url));

/** The files in a folder of the project, at any depth, as sorted paths from its root. */
export function filesUnder(folder: string): string[] {
  return filesIn(join(ROOT, folder)).map((path) => `${folder}/${path}`);
}

/** Ends the script with a message. */
export function fail(message: string): never {
  console.error(`error: ${message}`);
  Deno.exit(1);
}
