import { basename, dirname, extname, join } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import { statOf } from "../file_system.ts";

/** A system whose problems can be read. */
export type System = "aleph" | "louise" | "metagol" | "popper";

/** The files of a Popper folder. */
const POPPER_FILES = ["bk.pl", "exs.pl", "bias.pl"];

/** The Popper folder that a path is, or is one of the three files of. */
export function popperFolder(path: string): string | undefined {
  const count = (folder: string) => POPPER_FILES.filter((f) => statOf(join(folder, f))).length;
  if (statOf(path)?.isDirectory) {
    return statOf(join(path, "problem.yaml")) === undefined && count(path) > 0 ? path : undefined;
  }
  const isMember = POPPER_FILES.includes(basename(path)) && statOf(path) !== undefined;
  return isMember && count(dirname(path)) > 1 ? dirname(path) : undefined;
}

/**
 * The `.b`, `.f` or `.n` file of the Aleph problem that a path belongs to. Its extension is in the
 * path's own case, unless only the other exists.
 */
export function alephFile(path: string, extension: "b" | "f" | "n"): string {
  const own = extname(path), stem = path.slice(0, path.length - own.length);
  const files = [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`];
  if (/^\.[A-Z]$/.test(own)) files.reverse();
  return files.find(statOf) ?? files[0];
}

/** A mode declaration, a determination, or a directive of Aleph's single-file form. */
const ALEPH =
  /^[ \t]*(?::-\s*(?:mode\(\s*[*\d]|aleph\s*\.|begin_in_pos\b)|(?::-\s*)?(?:mode[hb]\(\s*[*\d]|determination\([^,]*\/))/m;

/** The system that a file is written for. Other Prolog is refused; anything else gives nothing. */
export function systemOf(text: string, path: string): System | undefined {
  if (/^[ \t]*["']?(?:background|positives)["']?[ \t]*:\s/m.test(text)) return undefined;
  if (/\.[bfn]$/i.test(path)) return "aleph";
  const code = text.replace(/^[ \t]*[%#].*/gm, "");
  if (/^\s*(?:---\s*)?\{/.test(code)) return undefined;
  if (ALEPH.test(code)) return "aleph";
  if (/\b(?:background_knowledge|positive_example)\(/.test(code)) return "louise";
  if (
    /\b(?:metarule|body_pred|prim|learn|learn_seq)\(/.test(code) && !/head_pred\(\w+,/.test(code)
  ) {
    return "metagol";
  }
  if (!/\.(?:pl|pro|prolog)$/i.test(path)) return undefined;
  throw new InputError(
    /\S/.test(text)
      ? "this Prolog file poses no problem for Aleph, Louise or Metagol, and is in no Popper folder"
      : "the file is empty",
    `name it in a YAML problem, as background: {file: ${basename(path)}}; topmil init writes one`,
    { file: path },
  );
}
