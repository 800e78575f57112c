import { variantKey } from "../logic/compare.ts";
import { isGround } from "../logic/copy.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { readTerm } from "../logic/reader.ts";
import type { Term, Var } from "../logic/term.ts";
import { canonicalForm } from "./canonical.ts";
import type { ConstraintSpec } from "./constraints.ts";
import type { Metarule } from "./metarule.ts";
import { parseMetarule } from "./parse.ts";
import { printMetarule } from "./print.ts";
import { literalsOf, plainLiterals, remember } from "./terms.ts";

/** The keys of the values that the variable at one canonical position may take. */
interface AllowedKeys {
  readonly position: number;
  readonly values: ReadonlySet<string>;
}

/** The `allow` constraint. It follows a metarule through renaming and reordering. */
export class AllowedValues {
  readonly #byKey = new Map<string, AllowedKeys[]>();
  readonly #byMetarule = new Map<Metarule, [Var, AllowedKeys][]>();

  /** `symbol` checks the name of a predicate. */
  constructor(
    allow: NonNullable<ConstraintSpec["allow"]>,
    named: ReadonlyMap<string, readonly Metarule[]>,
    symbol: (text: string) => string,
    place?: Place,
  ) {
    for (const [text, lists] of Object.entries(allow)) {
      const metarules = named.get(text) ?? [parseMetarule(text, { place })];
      for (const [name, values] of Object.entries(lists)) {
        const limited = metarules.filter((m) => this.#limit(m, name, values, symbol));
        if (limited.length > 0) continue;
        const fault = `constraints allow values for ${name}, which is no variable of ${text}`;
        const mend = `use an upper-case name from ${metarules.map(printMetarule).join("; ")}`;
        throw new InputError(fault, mend, place);
      }
    }
  }

  /** Whether a variable of a metarule may take a value. A fixed symbol always may. */
  permits(metarule: Metarule, variable: Var | string, value: Term): boolean {
    if (this.#byKey.size === 0) return true;
    const limits = remember(this.#byMetarule, metarule, () => {
      const { key, variables } = canonicalForm(metarule);
      return (this.#byKey.get(key) ?? []).map((
        l,
      ): [Var, AllowedKeys] => [variables[l.position], l]);
    });
    return limits.every(([v, { values }]) => v !== variable || values.has(variantKey(value)));
  }

  #limit(
    metarule: Metarule,
    name: string,
    texts: readonly string[],
    symbol: (text: string) => string,
  ): boolean {
    const variable = metarule.existentials.find((v) => v.name === name);
    if (variable === undefined) return false;
    const isSymbol = plainLiterals(literalsOf(metarule)).some(({ symbol }) => symbol === variable);
    const values = isSymbol ? texts.map(symbol) : texts.flatMap(readings);
    const { key, variables } = canonicalForm(metarule);
    remember(this.#byKey, key, () => [])
      .push({ position: variables.indexOf(variable), values: new Set(values.map(variantKey)) });
    return true;
  }
}

/** YAML drops quotes, so a constant is the atom with this text, or the term that it spells. */
function readings(text: string): Term[] {
  try {
    return [text, readTerm(text)].filter(isGround);
  } catch (error) {
    if (error instanceof InputError) return [text];
    throw error;
  }
}
