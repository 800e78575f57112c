import { Compound, deref, type Term } from "../../logic/term.ts";
import type { Example, Task } from "../task/task.ts";
import { LARGEST_COUNT } from "../task/tuning.ts";

/** The symbols in a term, plus its largest integer, which a proof may have to count up or down to. */
export function termSize(root: Term): number {
  let symbols = 0, largest = 0;
  for (const pending = [root]; pending.length > 0; symbols++) {
    const term = deref(pending.pop()!);
    if (term instanceof Compound) { for (const arg of term.args) pending.push(arg); }
    else if (typeof term === "number") largest = Math.max(largest, Math.abs(term));
  }
  return symbols + Math.min(largest, LARGEST_COUNT);
}

/** The positives that are not negatives too, smallest first, as those have the fewest proofs. */
export function simplestFirst({ positives, contradictions }: Task): Example[] {
  return positives
    .filter((_, place) => !contradictions.has(place))
    .map((example) => ({ example, size: termSize(example.atom) }))
    .sort((a, b) => a.size - b.size)
    .map(({ example }) => example);
}
