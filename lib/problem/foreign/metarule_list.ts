import { conjunction } from "../../logic/clause.ts";
import { copyTerm, variablesOf } from "../../logic/copy.ts";
import { Compound, type Term, type Var } from "../../logic/term.ts";
import { writeTerm } from "../../logic/writer.ts";
import { canonicalForm } from "../../metarules/canonical.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { standardNames } from "../../metarules/names.ts";
import { printWithNames } from "../../metarules/print.ts";
import { remember } from "../../metarules/terms.ts";
import type { Translation } from "./translation.ts";

/** A metarule as another system declares it. */
export interface Declared {
  /** The metarule. */
  readonly metarule: Metarule;
  /** Goals on its existential variables, which must hold of each metasubstitution. */
  readonly conditions: readonly Term[];
}

/** Metarules as inline text, and their conditions as a `require` constraint. */
export function metaruleList(
  declared: readonly Declared[],
): Pick<Translation, "metarules" | "constraints"> {
  const groups = new Map<string, Declared[]>();
  for (const one of declared) remember(groups, canonicalForm(one.metarule).key, () => []).push(one);
  const conditional = [...groups.values()]
    .filter((group) => group.every(({ conditions }) => conditions.length > 0));
  const require = Object.fromEntries(conditional.map(requirement));
  return {
    metarules: [...new Set(declared.map(({ metarule }) => inline(metarule)))],
    constraints: conditional.length === 0 ? {} : { require },
  };
}

function inline(metarule: Metarule): string {
  return printWithNames(metarule, standardNames(metarule));
}

/** One metarule that is declared several times allows what any of its declarations does. */
function requirement(group: readonly Declared[]): [string, string] {
  const { metarule } = group[0], { variables } = canonicalForm(metarule);
  const goal = group.map(({ metarule: other, conditions }) => {
    const pairs = canonicalForm(other).variables.map((v, i): [Var, Term] => [v, variables[i]]);
    return copyTerm(conjunction(conditions), new Map(pairs));
  }).reduce((either, or) => new Compound(";", [either, or]));
  const names = standardNames(metarule);
  const variableNames = new Map(variablesOf(goal).map((v, i) => [v, names.get(v) ?? `_${i}`]));
  return [inline(metarule), writeTerm(goal, { variableNames })];
}
