/** Small changes to a clause that the search has found. */
import type { Language } from "../language/language.ts";
import { threshold } from "../language/comparisons.ts";
import { type Goal, type Literal, literalsOf } from "../language/rule.ts";
import { numberOf } from "../language/terms.ts";
import { Float, type Term } from "../../../logic/term.ts";
import type { ClausePool, ScoredClause } from "./pool.ts";
import { BISECTIONS } from "../language/tuning.ts";

/** The bodies without one goal and those that need its variables. `given` slots are bound at first. */
export function shortenings(goals: readonly Goal[], given: readonly number[]): Goal[][] {
  const lacking = (goals: readonly Goal[], dropped: Goal, bound: Set<number>): Goal[] =>
    goals.flatMap((goal): Goal[] => {
      if (goal === dropped) return [];
      if ("negated" in goal) {
        const negated = lacking(goal.negated, dropped, new Set(bound));
        return negated.length === 0 ? [] : [{ negated }];
      }
      if (goal.inputs.some((slot) => slot >= 0 && !bound.has(slot))) return [];
      for (const slot of goal.outputs) bound.add(slot);
      return [goal];
    });
  return [...new Set([...goals, ...literalsOf(goals)])]
    .map((dropped) => lacking(goals, dropped, new Set(given)));
}

/**
 * Moves each threshold to the middle of the gap that the whole clause leaves it. When it was chosen,
 * examples that later goals exclude still narrowed that gap.
 */
export function centred(language: Language, pool: ClausePool, found: ScoredClause): ScoredClause {
  const { terms, comparisons } = language;
  for (const place of literalsOf(found.goals).keys()) {
    const literal = literalsOf(found.goals)[place], { goals, counts } = found;
    const comparison = comparisons.find(({ method }) => method === literal.method);
    if (comparison === undefined || literal.inputs[1] >= 0) continue;
    const moved = (id: number) =>
      pool.measure(
        replaced(goals, literal, { ...literal, inputs: [literal.inputs[0], ~id] }),
        counts.negatives,
      );
    const coversSame = (other: ScoredClause | undefined) =>
      other?.counts.positives === counts.positives && other.counts.negatives === counts.negatives;
    const start = numberOf(terms.term(~literal.inputs[1]));
    const [passing, failing] = [comparison.sign, -comparison.sign].map((direction) =>
      edge(start, direction, (value) => coversSame(moved(terms.intern(new Float(value)))))
    );
    if (
      !Number.isFinite(passing + failing) || Math.abs(passing - failing) <= 1 && passing % 1 === 0
    ) continue;
    const better = moved(terms.intern(threshold(comparison, passing, failing)));
    if (coversSame(better)) found = better!;
  }
  return found;
}

/**
 * The bodies in which one threshold has moved just far enough to keep out the negatives that a body
 * covers. A beam sees only some of the examples, and so sets its thresholds a little too loosely.
 */
export function tightenings(
  { terms, comparisons, task }: Language,
  pool: ClausePool,
  goals: readonly Goal[],
): Goal[][] {
  return goals.flatMap((literal) => {
    const comparison = comparisons.find(({ method }) =>
      "method" in literal && method === literal.method
    );
    if (comparison === undefined || "negated" in literal || literal.inputs[1] >= 0) return [];
    const moved = (number: Term) =>
      replaced(goals, literal, { ...literal, inputs: [literal.inputs[0], ~terms.intern(number)] });
    const measure = (value: number) => pool.measure(moved(new Float(value)), task.options.maxError);
    const { sign } = comparison, start = numberOf(terms.term(~literal.inputs[1]));
    const failing = edge(start, sign, (value) => measure(value) === undefined);
    if (!Number.isFinite(failing)) return [];
    const first = failing + sign * 1e-3 * Math.max(1e-3, Math.abs(failing - start));
    const covered = measure(first)?.counts.positives;
    if (!covered) return [];
    const passing = edge(first, sign, (value) => measure(value)?.counts.positives === covered);
    return Number.isFinite(passing) ? [moved(threshold(comparison, passing, failing))] : [];
  });
}

/** How far a number can move from `start` while `holds` stays true; infinite if there is no end. */
function edge(start: number, direction: number, holds: (value: number) => boolean): number {
  let near = start, step = direction * (Math.abs(start) || 1) / 64;
  for (let tries = 0; holds(near + step); step *= 4) {
    if (++tries > 8) return Infinity;
    near += step;
  }
  for (let i = 0; i < BISECTIONS; i++) if (holds(near + (step /= 2))) near += step;
  return Math.abs(near - Math.round(near)) <= 2 * Math.abs(step) ? Math.round(near) : near;
}

function replaced(goals: readonly Goal[], old: Literal, literal: Literal): Goal[] {
  return goals.map((goal) =>
    "negated" in goal
      ? { negated: replaced(goal.negated, old, literal) }
      : goal === old
      ? literal
      : goal
  );
}
