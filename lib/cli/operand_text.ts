import { InputError } from "../logic/input_error.ts";
import { normaliseText, readText } from "../problem/read_text.ts";
import type { Output } from "./output.ts";

/** Whether an operand stands for standard input. */
export function isStandardInput(operand: string): boolean {
  return operand === "-" || operand === "/dev/stdin";
}

/** The text of an operand, with the name to give it in messages. */
export interface OperandText {
  /** The file, or `standard input`. */
  readonly file: string;
  /** The text. */
  readonly text: string;
}

/** The text of a file, or of standard input for `-`. */
export async function operandText(
  operand: string,
  output: Output,
): Promise<OperandText> {
  if (!isStandardInput(operand)) {
    return { file: operand, text: readText(operand, { warn: (warning) => output.warn(warning) }) };
  }
  const file = "standard input";
  const text = await output.input();
  if (text === undefined) {
    throw new InputError("nothing is piped in", "pipe in one input, and name the files of others");
  }
  if (/[\0\ufffd]/.test(text)) {
    throw new InputError("this is not UTF-8 text", "name the file, and its encoding is found", {
      file,
    });
  }
  return { file, text: normaliseText(text) };
}
