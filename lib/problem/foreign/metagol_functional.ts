import { Solver } from "../../engine/solver.ts";
import { variantKey } from "../../logic/compare.ts";
import { copyTerm, isGround, variablesOf } from "../../logic/copy.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { argsOf, type Callable, Compound, isCallable, list, nameOf } from "../../logic/term.ts";
import { type Term, Var } from "../../logic/term.ts";
import { asAtom } from "./metagol_runs.ts";
import type { Source, Statement } from "./source.ts";

/** The most wrong outputs to make for one positive. */
const MOST_OUTPUTS = 40;
/** The steps that one call of the background may take here. */
const STEPS = 2000;

/**
 * Negatives that `metagol:functional` implies: each is a positive with another output, which
 * `func_test/3` rejects. They rule out the likeliest wrong outputs, and not every one.
 */
export function functionalNegatives(
  positives: readonly Callable[],
  tests: readonly Statement[],
  predicates: readonly Predicate[],
  source: Source,
): Callable[] {
  const solver = new Solver(source.background.withProgram(tests));
  const holds = (goal: Term) => solver.solve(goal, STEPS, () => true).status !== "complete";
  return positives.flatMap((positive) => {
    const [atom, condition] = [new Var(), new Var()];
    const given = list([nameOf(positive), ...argsOf(positive)]);
    const ask = new Compound("func_test", [given, atom, condition]);
    return source.answers(tests, ask).flatMap((answer) => {
      const [, open, test] = argsOf(answer as Callable);
      const outputs = variablesOf(test).filter((v) => variablesOf(open).includes(v));
      if (outputs.length !== 1) return [];
      const put = (term: Term, value: Term) => copyTerm(term, new Map([[outputs[0], value]]));
      return nearbyValues(positive, predicates, solver)
        .filter((value) => !holds(put(test, value)))
        .map((value) => asAtom(put(open, value))).filter(isCallable);
    });
  });
}

/** An example's arguments and what the background makes of them, nearest first, then their parts. */
function nearbyValues(example: Callable, predicates: readonly Predicate[], solver: Solver): Term[] {
  const found = new Map<string, Term>();
  const add = (term: Term) => {
    if (found.size < MOST_OUTPUTS && isGround(term)) found.set(variantKey(term), term);
    return found.size === MOST_OUTPUTS;
  };
  argsOf(example).forEach(add);
  for (const input of found.values()) {
    for (const { name } of predicates.filter(({ arity }) => arity === 2)) {
      const output = new Var();
      solver.solve(new Compound(name, [input, output]), STEPS, () => add(copyTerm(output)));
    }
  }
  const parts = [...argsOf(example)];
  for (const part of parts) if (!add(part) && part instanceof Compound) parts.push(...part.args);
  return [...found.values()];
}
