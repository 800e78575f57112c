import { assertEquals, assertRejects } from "@std/assert";
import { join } from "@std/path";
import { InputError } from "../../lib/logic/mod.ts";
import type { Settings } from "../../lib/problem/mod.ts";
import { inFolder, topmil } from "./cli.ts";
import { readFiles } from "./problems.ts";

type Files = Record<string, string | Uint8Array>;

/**
 * The sorted clauses that `learn` gives for the first of `files`, without spaces. It also checks
 * that the converted problem, alone in another folder, gives the same output.
 */
export async function learned(files: Files, flags: string[] = [], choice: string[] = []) {
  const [direct, converted] = await inFolder(files, async (folder) => {
    const path = join(folder, Object.keys(files)[0]);
    return [
      await topmil(["learn", path, ...choice, ...flags]),
      await topmil(["convert", path, ...choice]),
    ];
  });
  assertEquals(converted.code, 0, converted.stderr);
  const again = await inFolder(
    { "p.yaml": converted.stdout },
    (folder) => topmil(["learn", join(folder, "p.yaml"), ...flags]),
  );
  // A converted problem has no module to import from.
  const program = direct.stdout.replace(/^:- (\w+:export|op)\(.*\n/gm, "");
  assertEquals([again.code, again.stdout], [direct.code, program], again.stderr);
  return direct.stdout.replace(/%.*|^:- .*| /gm, "").split("\n").filter(Boolean).sort();
}

/** Checks that reading the first of `files` is refused with a message that has `part`. */
export async function refuses(files: Files, part: string, settings?: Settings) {
  await assertRejects(() => readFiles(files, settings), InputError, part);
}

/** Flags that print the Top program. */
export const TOP = ["--reduction", "none", "--check", "none"];
