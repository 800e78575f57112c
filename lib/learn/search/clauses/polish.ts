/** Small changes to a clause that the search has found. */
import type { Language } from "../language/language.ts";
import { threshold } from "../language/comparisons.ts";
import { type Goal, type Literal, literalsOf } from "../language/rule.ts";
import { numberOf } from "../language/terms.ts";
import { Float } from "../../../logic/term.ts";
import type { ClausePool, ScoredClause } from "./pool.ts";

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

/** How far a number can move from `start` while `holds` stays true; infinite if there is no end. */
function edge(start: number, direction: number, holds: (value: number) => boolean): number {
  let near = start, step = direction * (Math.abs(start) || 1) / 64;
  for (let tries = 0; holds(near + step); step *= 4) {
    if (++tries > 8) return Infinity;
    near += step;
  }
  // Twelve halvings find the edge to more digits than a threshold is written with.
  for (let i = 0; i < 12; i++) if (holds(near + (step /= 2))) near += step;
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
