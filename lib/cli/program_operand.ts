import type { Clause } from "../logic/clause.ts";
import { InputError } from "../logic/input_error.ts";
import type { Operators } from "../logic/operators.ts";
import { readClauses } from "../logic/reader.ts";
import { readProgramFile } from "../problem/prolog_files.ts";
import type { Output } from "./output.ts";

/** Reads a PROGRAM operand: a Prolog file, or standard input for `-`. */
export async function readProgramOperand(
  operand: string,
  operators: Operators,
  output: Output,
): Promise<Clause[]> {
  if (operand !== "-") return readProgramFile(operand, operators);
  const text = await output.input();
  if (text !== undefined) return readClauses(text, { file: "standard input", operators });
  throw new InputError("nothing is piped in", "pipe a program in, or name its file in place of -");
}
