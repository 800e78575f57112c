/** Programs as data flow with guards, and their Prolog clauses. */
import type { Clause } from "../../../logic/clause.ts";
import { definitionsOf, type Goal, toClause } from "../language/rule.ts";
import { BodyWriter } from "./body_writer.ts";
import type { Descent } from "./descents.ts";
import type { Signature } from "./signature.ts";
import type { Expression, Guard } from "./expression.ts";

/** A clause without its guards: the recursive calls that it makes, and the output that it gives. */
export interface Case {
  /** Places in the skeleton's descents. */
  readonly calls: readonly number[];
  /** In terms of the inputs and the calls' outputs. Absent for a predicate with no output. */
  readonly value?: Expression;
}

/** The most general program with some data flow. Guards make it more specific. */
export interface Skeleton {
  readonly descents: readonly Descent[];
  readonly cases: readonly Case[];
}

/** A guard of one case. */
export interface PlacedGuard {
  readonly case: number;
  readonly guard: Guard;
  /** Whether it tests the recursive calls' outputs or, in a base case, the case's own. */
  readonly isLate: boolean;
}

/** A guarded skeleton as clauses, followed by those of the invented predicates that they call. */
export function clausesOf(
  signature: Signature,
  skeleton: Skeleton,
  guards: readonly PlacedGuard[],
): Clause[] {
  const bodies = skeleton.cases.map((each, index) => {
    const own = guards.filter((placed) => placed.case === index);
    return bodyOf(signature, each, skeleton.descents, own);
  });
  const clauses = bodies.map((goals) =>
    toClause(signature.language.terms, signature.predicate, goals)
  );
  return [...clauses, ...definitionsOf(bodies.flat())];
}

function bodyOf(
  { language, predicate, self, output, inputs }: Signature,
  { calls, value }: Case,
  descents: readonly Descent[],
  guards: readonly PlacedGuard[],
): Goal[] {
  const writer = new BodyWriter(language, predicate.arity), variables = [...inputs];
  const test = (late: boolean) =>
    guards.forEach(({ guard, isLate }) => isLate === late && writer.guard(guard, variables));
  const early = (part: Expression): void =>
    part.uses >> inputs.length === 0 && part.isSingle
      ? void writer.value(part, variables)
      : part.args.forEach(early);
  test(false);
  if (value !== undefined && calls.length > 0) early(value);
  const given = calls.map((call) => descents[call].args.map((arg) => writer.value(arg, variables)));
  for (const inputs of given) {
    const outputs = output === undefined ? [] : [writer.fresh()];
    writer.goals.push({ method: self, inputs, outputs });
    variables.push(...outputs);
  }
  if (calls.length > 0) test(true);
  if (value !== undefined) writer.equate(output!, writer.value(value, variables));
  variables.push(output!);
  if (calls.length === 0) test(true);
  return writer.goals;
}
