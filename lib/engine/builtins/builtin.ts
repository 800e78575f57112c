import type { Term } from "../../logic/term.ts";
import type { Machine } from "../machine/machine.ts";

/** A predicate written in TypeScript. Its arguments are dereferenced; it returns false to fail. */
export type Builtin = (machine: Machine, args: Term[]) => boolean;

/** Built-ins by `name/arity`. */
export type Builtins = Readonly<Record<string, Builtin>>;
