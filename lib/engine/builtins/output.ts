import { Compound, type Term } from "../../logic/term.ts";
import { domainError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { atomOf } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";
import { formatted } from "./format.ts";
import { makeText, type TextKind } from "./text.ts";

const SINKS: readonly TextKind[] = ["atom", "string", "codes", "chars"];

function printNothing(): boolean {
  return true;
}

function formatTo(machine: Machine, [sink, template, args]: Term[]): boolean {
  if (!(sink instanceof Compound)) return atomOf(sink) !== undefined;
  const kind = SINKS.find((name) => name === sink.name && sink.args.length === 1);
  if (kind === undefined) throw domainError("output_sink", sink);
  return machine.unify(sink.args[0], makeText(machine, formatted(machine, template, args), kind));
}

/** Output succeeds and prints nothing. Only `format/3` to an atom, a string or a list has a result. */
export const OUTPUT: Builtins = {
  "format/3": formatTo,
  "format/2": printNothing,
  "format/1": printNothing,
  "write/1": printNothing,
  "write/2": printNothing,
  "writeln/1": printNothing,
  "writeq/1": printNothing,
  "print/1": printNothing,
  "write_canonical/1": printNothing,
  "write_term/2": printNothing,
  "portray_clause/1": printNothing,
  "print_message/2": printNothing,
  "put_char/1": printNothing,
  "tab/1": printNothing,
  "nl/0": printNothing,
  "nl/1": printNothing,
  "flush_output/0": printNothing,
  "debug/3": printNothing,
};
