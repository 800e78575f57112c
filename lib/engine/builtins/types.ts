import { isGround } from "../../logic/copy.ts";
import { Compound, Float, isCallable, NIL, Str, type Term, Var } from "../../logic/term.ts";
import { isAtomic, isInteger, isNumber, skipList } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";

function isAtom(term: Term): boolean {
  return typeof term === "string" && term !== NIL;
}

/** Type tests. */
export const TYPES: Builtins = {
  "var/1": (_, args) => args[0] instanceof Var,
  "nonvar/1": (_, args) => !(args[0] instanceof Var),
  "atom/1": (_, args) => isAtom(args[0]),
  "number/1": (_, args) => isNumber(args[0]),
  "integer/1": (_, args) => isInteger(args[0]),
  "float/1": (_, args) => args[0] instanceof Float,
  "atomic/1": (_, args) => isAtomic(args[0]),
  "compound/1": (_, args) => args[0] instanceof Compound,
  "callable/1": (_, args) => isCallable(args[0]) && args[0] !== NIL,
  "string/1": (_, args) => args[0] instanceof Str,
  "is_list/1": (machine, args) => skipList(machine, args[0]).end === NIL,
  "ground/1": (machine, [term]) => {
    machine.weigh(term);
    return isGround(term);
  },
  "acyclic_term/1": (machine, args) => machine.weigh(args[0]),
  "cyclic_term/1": (machine, args) => !machine.weigh(args[0]),
};
