import { dirname } from "@std/path";
import { InputError } from "../logic/input_error.ts";
import { statOf } from "../problem/file_system.ts";

function holds(path: string, bytes: Uint8Array): boolean {
  if (!Deno.statSync(path).isFile) return false;
  const present = Deno.readFileSync(path);
  return present.length === bytes.length && present.every((byte, i) => byte === bytes[i]);
}

/** Writes files by path, or none at all if one would replace something different. */
export function writeNewFiles(files: ReadonlyMap<string, Uint8Array>): void {
  for (const [file, bytes] of files) {
    if (statOf(file) !== undefined && !holds(file, bytes)) {
      throw new InputError("already exists", "remove it, or choose another name", { file });
    }
  }
  for (const [file, bytes] of files) {
    Deno.mkdirSync(dirname(file), { recursive: true });
    Deno.writeFileSync(file, bytes);
  }
}
