import { hasFunctor, type Term } from "../../logic/term.ts";
import type { Settings } from "../learn_flags.ts";
import { asCount, type OptionTable } from "./option_table.ts";

/** What each `learning_predicate` asks for. */
const LEARNERS: ReadonlyMap<Term, Settings> = new Map(Object.entries<Settings>({
  learn: {},
  learn_dynamic: { learner: "dynamic", maxInvented: 1 },
  learn_greedy: { reduction: "subhypothesis" },
  learn_minimal: { reduction: "minimal" },
  learn_with_examples_invention: { inventExamples: true },
  learn_meta: { metarules: ["auto"] },
  learn_metarules: { metarules: ["auto"] },
  thelma: { learner: "search" },
}));

const REDUCTIONS: ReadonlyMap<Term, Settings> = new Map(Object.entries<Settings>({
  plotkins: {},
  none: { reduction: "none" },
  subhypothesis: { reduction: "subhypothesis" },
}));

/** The values of other settings that ask for what topmil does anyway. */
const AS_IT_IS: Readonly<Record<string, readonly Term[]>> = {
  example_clauses: ["call"],
  fetch_clauses: ["all"],
  recursive_reduction: ["true", "false"],
  table_meta_interpreter: ["true"],
  theorem_prover: ["resolution"],
};

/** The options that Louise's settings amount to. The other settings warn. */
export function louiseOptions(table: OptionTable): Settings {
  const flag = (name: string, on: Settings) =>
    table.take(name, (value) => value === "true" ? on : value === "false" ? {} : undefined);
  const learner = table.take("learning_predicate", (named) => {
    return LEARNERS.get(hasFunctor(named, "/", 2) ? named.args[0] : named);
  });
  const options = {
    ...learner,
    ...resolution(table.count("clause_limit"), table.count("max_invented"), learner),
    ...table.take("reduction", (name) => REDUCTIONS.get(name)),
    ...table.take("max_error", tolerance),
    ...flag("fold_recursive", { fold: true }),
    ...flag("unfold_invented", { unfold: true }),
  };
  for (const [name, values] of Object.entries(AS_IT_IS)) {
    table.take(name, (value) => values.includes(value) || undefined);
  }
  table.warnOfRest();
  return options;
}

/** Clauses resolve with each other above a `clause_limit` of 0. Files of 2020 have no such limit. */
function resolution(limit?: number, invented?: number, { learner = "dynamic" }: Settings = {}) {
  if (limit === undefined) return invented ? { learner, maxInvented: invented } : {};
  return limit === 0 ? {} : { learner, maxClauses: limit, maxInvented: invented ?? 0 };
}

/** `max_error(Hypothesis, Clause)` lets one clause cover the lesser number of negatives. */
function tolerance(...limits: Term[]): Settings | undefined {
  const counts = limits.map((limit) => limit === "inf" ? Number.MAX_SAFE_INTEGER : asCount(limit))
    .filter((count) => count !== undefined);
  if (counts.length === 0 || counts.length < limits.length) return undefined;
  return { maxError: Math.min(...counts) };
}
