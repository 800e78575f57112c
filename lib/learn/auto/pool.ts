import type { Clause } from "../../logic/clause.ts";
import { type Draft, draftKey } from "./draft.ts";
import type { Case } from "./matcher.ts";
import type { Word } from "./vocabulary.ts";

/** A clause that derives some positives, and no more negatives than are tolerated. */
export interface Find {
  /** The clause as it was found. */
  readonly draft: Draft;
  /** The clause, with its body in the order for calling. */
  readonly clause: Clause;
  /** Its size. */
  readonly size: number;
  /** The positives that it derives. */
  readonly positives: readonly Case[];
  /** How many negatives it derives. */
  readonly errors: number;
}

/** The cases of one target, and the clauses found for them so far. */
export class Pool {
  /** The target. */
  readonly target: Word;
  /** What should be derived. */
  readonly positives: readonly Case[];
  /** What should not. */
  readonly negatives: readonly Case[];
  /** The clauses, oldest first. */
  readonly finds: Find[] = [];
  /** Whether every short clause that could matter has been tried. */
  hasAllShort = false;
  readonly #keys = new Set<number>();

  /** Starts with no clause. */
  constructor(target: Word, positives: readonly Case[], negatives: readonly Case[]) {
    this.target = target;
    this.positives = positives;
    this.negatives = negatives;
  }

  /** Whether a clause is here already, or what it was shortened to. */
  has(draft: Draft): boolean {
    return this.#keys.has(draftKey(draft));
  }

  /** Adds a clause that was found as `original`. */
  add(find: Find, original: Draft): void {
    if (!this.has(find.draft)) this.finds.push(find);
    this.#keys.add(draftKey(find.draft)).add(draftKey(original));
  }
}

/** How good a clause is that explains `gain` positives: more is better, and so is shorter. */
export function merit(gain: number, size: number): number {
  return gain / (size + 2);
}

/** How many of the `open` positives a clause explains, less its errors. */
export function gainOf({ positives, errors }: Find, open: ReadonlySet<Case>): number {
  let gain = -errors;
  for (const goals of positives) if (open.has(goals)) gain++;
  return gain;
}

/** A clause of a cover, and how many positives it was the first to explain. */
export interface Choice {
  /** The clause. */
  readonly find: Find;
  /** The positives that it adds, less its errors. */
  readonly gain: number;
}

/** The clause with most merit on the `open` positives; the oldest of equals. */
export function bestOf(finds: readonly Find[], open: ReadonlySet<Case>): Choice | undefined {
  let best: Choice | undefined, most = 0;
  for (const find of finds) {
    if (merit(find.positives.length, find.size) <= most) continue;
    const gain = gainOf(find, open);
    if (merit(gain, find.size) > most) [best, most] = [{ find, gain }, merit(gain, find.size)];
  }
  return best;
}

/** Covers what can be covered of `positives`, greedily, and drops the clauses left with no part. */
export function cover(finds: readonly Find[], positives: readonly Case[]): Choice[] {
  const chosen = greedily(finds, positives).map(({ find }) => find);
  const uses = new Map(positives.map((goals) => [goals, 0]));
  const tell = ({ positives }: Find, change: number) => {
    for (const goals of positives) if (uses.has(goals)) uses.set(goals, uses.get(goals)! + change);
  };
  for (const find of chosen) tell(find, 1);
  const needed = chosen.toReversed().filter((find) => {
    if (find.positives.some((goals) => uses.get(goals) === 1)) return true;
    tell(find, -1);
    return false;
  });
  return greedily(needed.toReversed(), positives);
}

function greedily(finds: readonly Find[], positives: readonly Case[]): Choice[] {
  const open = new Set(positives), choices: Choice[] = [];
  for (let best = bestOf(finds, open); best !== undefined; best = bestOf(finds, open)) {
    choices.push(best);
    for (const goals of best.find.positives) open.delete(goals);
  }
  return choices;
}

/** The positives that none of some clauses derives. */
export function unexplained(finds: readonly Find[], positives: readonly Case[]): Case[] {
  const explained = new Set(finds.flatMap((find) => find.positives));
  return positives.filter((goals) => !explained.has(goals));
}
