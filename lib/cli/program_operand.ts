import type { Clause } from "../logic/clause.ts";
import type { Operators } from "../logic/operators.ts";
import { readClauses } from "../logic/reader.ts";
import { operandText } from "./operand_text.ts";
import type { Output } from "./output.ts";

/** Reads a PROGRAM operand: a Prolog file, or standard input for `-`. */
export async function readProgramOperand(
  operand: string,
  operators: Operators,
  output: Output,
): Promise<Clause[]> {
  const { file, text } = await operandText(operand, output);
  return readClauses(text, { file, operators });
}
