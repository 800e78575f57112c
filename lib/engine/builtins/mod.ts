/**
 * The predicates that are written in TypeScript. None reads or writes anything outside the proof.
 *
 * @module
 */
import type { Builtin, Builtins } from "./builtin.ts";
import { callWithArguments, CONTROL } from "./control.ts";
import { ATOMS } from "./atoms.ts";
import { BOUNDS } from "./bounds.ts";
import { CHARACTERS } from "./characters.ts";
import { NUMBERS } from "./numbers.ts";
import { ORDER } from "./order.ts";
import { OUTPUT } from "./output.ts";
import { PROGRAM } from "./program.ts";
import { STRINGS } from "./strings.ts";
import { TERMS } from "./terms.ts";
import { TYPES } from "./types.ts";

/** All built-ins but `call/N`, which has every arity. */
export const BUILTINS: readonly Builtins[] = [
  CONTROL,
  BOUNDS,
  TYPES,
  TERMS,
  ORDER,
  NUMBERS,
  ATOMS,
  STRINGS,
  CHARACTERS,
  OUTPUT,
  PROGRAM,
];

const PURE = ["=/2", "fail/0", "false/0", "phrase/2", "phrase/3"];

/** The built-in with this name and arity, if there is one. */
export function findBuiltin(name: string, arity: number): Builtin | undefined {
  if (name === "call" && arity > 0) return callWithArguments;
  const key = `${name}/${arity}`;
  return BUILTINS.find((builtins) => key in builtins)?.[key];
}

/** Whether a built-in is logical: binding its arguments further only selects among its answers. */
export function isPureBuiltin(name: string, arity: number): boolean {
  return name === "call" || PURE.includes(`${name}/${arity}`);
}
