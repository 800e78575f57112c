import { InputError } from "../logic/input_error.ts";
import { systemReason } from "../problem/file_system.ts";

/** Makes a folder if need be and runs `write`. What the system refuses is bad input. */
export function writeIn<T>(folder: string, write: () => T): T {
  try {
    Deno.mkdirSync(folder, { recursive: true });
    return write();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    const mend = "name a folder that you may write to";
    throw new InputError(`cannot write in ${folder}: ${systemReason(error)}`, mend);
  }
}
