import { extname } from "@std/path";
import { InputError } from "../logic/input_error.ts";
import { statOf } from "../problem/file_system.ts";

/** Refuses to make a folder of a name such as `plot.png`. `endings` are those of the run's files. */
export function checkOutputFolder(path: string, endings: readonly string[]): void {
  const stat = statOf(path);
  if (stat === undefined ? !/[^\\/.]\.[a-z]{2,5}$/i.test(path) : stat.isDirectory) return;
  const fault = stat === undefined
    ? `this run cannot write a ${extname(path)} file`
    : "this is not a folder";
  const mend = `name a file that ends in ${endings.join(" or ")}, or a folder, with a / after it`;
  throw new InputError(fault, mend, { file: path });
}
