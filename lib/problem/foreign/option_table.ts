import { unqualified } from "../../engine/control_constructs.ts";
import type { Place } from "../../logic/input_error.ts";
import { argsOf, type Callable, hasFunctor, isCallable, nameOf } from "../../logic/term.ts";
import type { Term } from "../../logic/term.ts";
import type { Source } from "./source.ts";

/** The settings that a file gives its system. A later one replaces an earlier one of its name. */
export class OptionTable {
  readonly #source: Source;
  readonly #unread = new Map<string, { setting: Callable; place: Place }>();

  /** Makes an empty table. */
  constructor(source: Source) {
    this.#source = source;
  }

  /** Notes a setting such as `max_clauses(3)`. */
  set(setting: Callable, place: Place): void {
    this.#unread.set(nameOf(setting), { setting, place });
  }

  /** Honours a setting, if it is there and `meaning` makes something of its arguments. */
  take<T>(name: string, meaning: (...args: Term[]) => T | undefined): T | undefined {
    const entry = this.#unread.get(name);
    const value = entry && meaning(...argsOf(entry.setting));
    if (value !== undefined) this.#unread.delete(name);
    return value;
  }

  /** Honours a setting whose argument is a whole number. */
  count(name: string): number | undefined {
    return this.take(name, asCount);
  }

  /** Warns of each setting that was not honoured. */
  warnOfRest(): void {
    for (const { setting, place } of this.#unread.values()) {
      this.#source.warn(`the setting ${this.#source.quote(setting)} is ignored`, place);
    }
  }
}

/** A term as a whole number from 0, if it is one. */
export function asCount(term: Term | undefined): number | undefined {
  return typeof term === "number" && term >= 0 ? term : undefined;
}

/** The argument of a goal that calls one of the predicates `names`, in whatever module. */
export function argumentOf(goal: Term, ...names: string[]): Callable | undefined {
  const call = unqualified(goal);
  if (!names.some((name) => hasFunctor(call, name, 1))) return undefined;
  const argument = unqualified(argsOf(call as Callable)[0]);
  return isCallable(argument) ? argument : undefined;
}
