import { InputError } from "../logic/input_error.ts";
import { normaliseText, readText } from "../problem/read_text.ts";
import type { RunCaller } from "./context.ts";

/** Whether an operand stands for standard input. */
export function isStandardInput(operand: string): boolean {
  return operand === "-" || operand === "/dev/stdin";
}

/** A text, with the name to give it in messages. */
export interface NamedText {
  /** The file, or `standard input`. */
  readonly file: string;
  /** The text. */
  readonly text: string;
}

/** The text of a file, or of standard input for `-`. */
export async function textOf(
  operand: string,
  caller: RunCaller,
): Promise<NamedText> {
  if (!isStandardInput(operand)) {
    return {
      file: operand,
      text: readText(operand, { warn: (warning) => caller.warn?.(warning) }),
    };
  }
  const file = "standard input";
  const text = await caller.input?.();
  if (text === undefined) throw nothingPiped();
  if (/[\0\ufffd]/.test(text)) {
    throw new InputError("this is not UTF-8 text", "name the file, and its encoding is found", {
      file,
    });
  }
  return { file, text: normaliseText(text) };
}

function nothingPiped(): InputError {
  return new InputError("nothing is piped in", "pipe in one input, and name the files of others");
}

/** The bytes of standard input. */
export async function pipedBytes(caller: RunCaller): Promise<Uint8Array> {
  const input = await (caller.bytes ?? caller.input)?.call(caller);
  if (input === undefined) throw nothingPiped();
  return typeof input === "string" ? new TextEncoder().encode(input) : input;
}

/** The text of a program's file, which the result may then not replace. */
export function programFile(path: string, caller: RunCaller): Promise<NamedText> {
  caller.protect?.(path);
  return textOf(path, caller);
}
