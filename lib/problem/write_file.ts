import { basename, dirname, join } from "@std/path";
import { InputError } from "../logic/input_error.ts";
import { statOf, systemReason } from "./file_system.ts";

/** Replaces a file in one step, so a reader or a crash sees the whole old text or the whole new. */
export function writeFileAtomic(path: string, text: string | readonly string[]): void {
  try {
    const old = statOf(path);
    if (old === undefined) replace(path, text);
    else if (old.isFile) replace(Deno.realPathSync(path), text, old.mode ?? undefined);
    else writePieces(path, text);
  } catch (error) {
    const mend = "name a file in a folder that exists and that you may write to";
    throw new InputError(`cannot write ${path}: ${systemReason(error)}`, mend);
  }
}

function replace(path: string, text: string | readonly string[], mode?: number): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
  try {
    writePieces(draft, text, { createNew: true, mode });
    Deno.renameSync(draft, path);
  } finally {
    if (statOf(draft) !== undefined) Deno.removeSync(draft);
  }
}

/** A text may come in pieces, since one string holds only about 500 MB. */
function writePieces(
  path: string,
  text: string | readonly string[],
  options?: Deno.WriteFileOptions,
): void {
  const [first = "", ...rest] = typeof text === "string" ? [text] : text;
  Deno.writeTextFileSync(path, first, options);
  for (const piece of rest) Deno.writeTextFileSync(path, piece, { append: true });
}
