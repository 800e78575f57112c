import { diagnose } from "../learn/report/diagnose.ts";
import type { LearnOptions } from "../learn/task/options.ts";
import type { Problem } from "../learn/task/problem.ts";
import { type Predicate, predicateKey, predicateOf, predicatesOf } from "../logic/predicate.ts";
import { writePredicate } from "../logic/writer.ts";
import { printMetarule } from "../metarules/print.ts";

/** A summary of a problem as plain data: `inspect --json`. */
export interface ProblemReport {
  /** The predicates to learn, with their numbers of examples. */
  readonly targets: readonly { predicate: string; positives: number; negatives: number }[];
  /** The number of examples with no label. */
  readonly unlabelled: number;
  /** The size of the whole background. */
  readonly background: { predicates: number; facts: number; rules: number };
  /** What clause bodies may call besides the targets. A library predicate has no clauses. */
  readonly predicates: readonly { predicate: string; facts: number; rules: number }[];
  /** The metarules, written inline; `name` is null for one that has none. */
  readonly metarules: readonly { name: string | null; metarule: string }[];
  /** Whether more metarules are to be found from the examples. */
  readonly findMetarules: boolean;
  /** What would keep the problem from being learned, and what to try. */
  readonly advice: readonly string[];
}

function sizeOf(
  { background }: Problem,
  { name, arity }: Predicate,
): { facts: number; rules: number } {
  const procedure = background.procedure(name, arity);
  if (procedure?.facts !== undefined) return { facts: procedure.facts.size, rules: 0 };
  const clauses = procedure?.clauses() ?? [];
  const facts = clauses.filter(({ body }) => body.length === 0).length;
  return { facts, rules: clauses.length - facts };
}

/** Summarises a problem, and says what would keep it from being learned. */
export async function problemReport(
  problem: Problem,
  options: Partial<LearnOptions> = {},
): Promise<ProblemReport> {
  const [positives, negatives] = [problem.positives, problem.negatives]
    .map((examples) => Map.groupBy(examples, (atom) => predicateKey(predicateOf(atom))));
  const sizes = problem.background.procedures().map((procedure) => sizeOf(problem, procedure));
  return {
    targets: predicatesOf(problem.positives).map((target) => ({
      predicate: writePredicate(target),
      positives: positives.get(predicateKey(target))?.length ?? 0,
      negatives: negatives.get(predicateKey(target))?.length ?? 0,
    })),
    unlabelled: problem.unlabelled?.length ?? 0,
    background: {
      predicates: sizes.length,
      facts: sizes.reduce((sum, { facts }) => sum + facts, 0),
      rules: sizes.reduce((sum, { rules }) => sum + rules, 0),
    },
    predicates: problem.predicates.map((predicate) => ({
      predicate: writePredicate(predicate),
      ...sizeOf(problem, predicate),
    })),
    metarules: problem.metarules.map((metarule) => ({
      name: metarule.name ?? null,
      metarule: printMetarule(metarule),
    })),
    findMetarules: problem.findMetarules ?? false,
    advice: await diagnose(problem, options),
  };
}
