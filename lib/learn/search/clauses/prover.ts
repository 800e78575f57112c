import type { Budget } from "../../task/budget.ts";
import type { Row } from "../target/concept.ts";
import { FAULT } from "../language/method.ts";
import type { Goal, Literal } from "../language/rule.ts";
import { PROOF_STEPS, SOLVER_STEP } from "../language/tuning.ts";

/** 1 if the goals hold of the values in the slots, 0 if they do not, and `FAULT` if it is unknown. */
type BodyTest = () => number;

/** Tries one body on one atom at a time, depth first, as Prolog would. */
export class BodyProver {
  readonly #slots: number[] = [];
  readonly #proof: BodyTest;
  readonly #budget: Budget;
  #steps = 0;

  /** `given` is the number of slots that an atom's row fills. */
  constructor(goals: readonly Goal[], given: number, budget: Budget) {
    this.#budget = budget;
    this.#proof = this.#compile(goals, new Set(Array(given).keys()));
  }

  /** The verdict on an atom's arguments and its rank. */
  proves(row: Row): number {
    for (let slot = 0; slot < row.length; slot++) this.#slots[slot] = row[slot];
    this.#steps = 1;
    const verdict = this.#proof();
    this.#budget.spend(this.#steps);
    return verdict;
  }

  #compile(goals: readonly Goal[], bound: ReadonlySet<number>): BodyTest {
    if (goals.length === 0) return () => 1;
    const [first, ...others] = goals;
    if ("negated" in first) {
      const inner = this.#compile(first.negated, bound), rest = this.#compile(others, bound);
      return () => {
        const verdict = inner();
        return verdict === 0 ? rest() : verdict === 1 ? 0 : FAULT;
      };
    }
    const fresh = first.outputs.filter((arg) => arg >= 0 && !bound.has(arg));
    // Goals that use nothing this literal binds fare the same after each of its answers.
    const [needing, free] = split(others, new Set(fresh));
    const part = this.#literal(first, fresh, this.#compile(needing, new Set([...bound, ...fresh])));
    if (free.length === 0) return part;
    const rest = this.#compile(free, bound);
    return () => {
      const verdict = part();
      return verdict === 1 ? rest() : verdict;
    };
  }

  #literal(
    { method, inputs, outputs }: Literal,
    fresh: readonly number[],
    rest: BodyTest,
  ): BodyTest {
    const slots = this.#slots, args = inputs.map(() => 0), { stride, columns } = method;
    const binds = outputs.map((arg) => fresh.includes(arg));
    for (const slot of fresh) while (slots.length <= slot) slots.push(0);
    return () => {
      for (let i = 0; i < inputs.length; i++) {
        args[i] = inputs[i] < 0 ? ~inputs[i] : slots[inputs[i]];
      }
      const count = method.call(args), { data } = method;
      if (count === FAULT || (this.#steps += 1 + (count >> 2)) > SOLVER_STEP * PROOF_STEPS) {
        return FAULT;
      }
      for (let i = 0, at = method.start; i < count; i++, at += stride) {
        let c = 0;
        for (; c < outputs.length; c++) {
          const arg = outputs[c], value = data[at + columns[c]];
          if (binds[c]) slots[arg] = value;
          else if (value !== (arg < 0 ? ~arg : slots[arg])) break;
        }
        const verdict = c < outputs.length ? 0 : rest();
        if (verdict !== 0) return verdict;
      }
      return 0;
    };
  }
}

/** The slots that a goal uses. */
export function slotsOf(goal: Goal): number[] {
  return "negated" in goal ? goal.negated.flatMap(slotsOf) : [...goal.inputs, ...goal.outputs];
}

/** A body's goals in groups that share no slot from `given` on, in the order of their first goals. */
export function independentParts(goals: readonly Goal[], given: number): Goal[][] {
  const parts: Goal[][] = [];
  while (goals.length > 0) {
    const [first, ...others] = goals;
    const own = "negated" in first ? [] : first.outputs.filter((slot) => slot >= given);
    const [needing, free] = split(others, new Set(own));
    parts.push([first, ...needing]);
    goals = free;
  }
  return parts;
}

/** The goals that share variables with `slots` or with each other, and the rest. */
function split(goals: readonly Goal[], slots: Set<number>): [Goal[], Goal[]] {
  const needing = new Set<Goal>();
  for (let size = -1; size < needing.size && slots.size > 0;) {
    size = needing.size;
    for (const goal of goals) {
      if (!slotsOf(goal).some((slot) => slots.has(slot))) continue;
      needing.add(goal);
      for (const slot of slotsOf(goal)) if (slot >= Math.min(...slots)) slots.add(slot);
    }
  }
  return [goals.filter((goal) => needing.has(goal)), goals.filter((goal) => !needing.has(goal))];
}
