/** Finds guards with which a skeleton still proves every positive, and nothing that is wrong. */
import { mix } from "../../../engine/store/row_index.ts";
import type { Budget } from "../../task/budget.ts";
import { type Guards, MOST_GUARDS } from "./guards.ts";
import {
  CASE,
  EARLY_ROW,
  FIRST,
  HEAD,
  LATE_ROW,
  lateScope,
  propagate,
  SECOND,
  STEP,
  TRUE,
} from "./proofs.ts";
import type { Signature } from "./signature.ts";
import type { PlacedGuard, Skeleton } from "./skeleton.ts";
import { RELATION_BITS } from "../target/judge.ts";

/** A skeleton's proofs, and what is wanted of the atoms that they prove. */
export interface SkeletonEvidence {
  readonly steps: Int32Array;
  readonly atoms: number;
  readonly isCyclic: boolean;
  /** For each positive: its atom, the other outputs for its inputs, and the range of its steps. */
  readonly positives: readonly { atom: number; others: number[]; from: number; to: number }[];
  /** The atoms that must not be provable. */
  readonly wrong: readonly number[];
  /** The atoms with no label that are provable, of which fewer is better. */
  readonly sampled: readonly number[];
}

/** What a search for guards is given. */
export interface Specialising {
  /** How many guards of each scope to try, and how many sets of guards to extend. */
  readonly guards: number;
  readonly nodes: number;
  /** About the bits for one unit of a guard's size. */
  readonly unitBits: number;
  /** The most bits that guards may take. */
  bound(): number;
}

/** Some guards, and what the skeleton proves with them. */
interface Node {
  readonly chosen: readonly number[];
  readonly size: number;
  readonly wrong: number;
  /** The bits for the guards, the other outputs and the sampled atoms. */
  readonly bits: number;
  /** The candidates that may still be added, as a bitset. */
  readonly open: Int32Array;
}

/** A best-first search over sets of guards. Each step down rules out one wrong proof. */
export class Specialiser {
  readonly #evidence: SkeletonEvidence;
  readonly #search: Specialising;
  readonly #budget: Budget;
  readonly #provable: Int32Array;
  readonly #scratch: Int32Array;
  readonly #order: Int32Array;
  readonly #candidates: PlacedGuard[] = [];
  /** For every 32 candidates, which of them let each step through. */
  readonly #passes: Int32Array[] = [];

  constructor(
    signature: Signature,
    skeleton: Skeleton,
    evidence: SkeletonEvidence,
    search: Specialising,
  ) {
    this.#evidence = evidence;
    this.#search = search;
    this.#budget = signature.language.budget;
    this.#provable = new Int32Array(evidence.atoms);
    this.#scratch = new Int32Array(evidence.steps.length / STEP);
    this.#order = new Int32Array(this.#scratch.length);
    const all = Int32Array.from(this.#scratch.keys()), { steps } = evidence;
    const useful = evidence.positives.map(({ atom, from, to }) =>
      this.#stepsFor([atom], all.subarray(from, to))
    );
    for (const index of skeleton.cases.keys()) {
      const own = all.filter((step) => steps[step * STEP + CASE] === index),
        seen = new Set<number>();
      for (const scope of new Set([0, lateScope(skeleton, index)])) {
        const guards = signature.guards(scope),
          count = Math.min(guards.list.length, search.guards);
        for (let word = 0; 32 * word < count; word++) {
          const block = { index, guards, word, field: scope > 0 ? LATE_ROW : EARLY_ROW };
          const viable = this.#viable(
            block,
            -1 >>> Math.max(0, 32 * word + 32 - count) | 0,
            useful,
          );
          if (viable !== 0) this.#addCandidates(block, viable, own, seen);
        }
      }
    }
  }

  /** The best guards that rule out every wrong atom, and about their bits with what they leave provable. */
  run(): { guards: PlacedGuard[]; bits: number } | undefined {
    const { nodes, unitBits } = this.#search, words = this.#passes.length;
    const open = new Int32Array(words).fill(-1);
    if (words > 0) open[words - 1] = -1 >>> 32 * words - this.#candidates.length;
    const [{ wrong, bits }] = this.#outcomes(this.#alive([]), this.#scratch.fill(-1), 1);
    const queue: Node[] = [{ chosen: [], size: 0, wrong, bits, open }], seen = new Set<number>();
    const priority = (node: Node) =>
      node.bits + (node.wrong > 0 ? unitBits * (1 + node.wrong / wrong) : 0);
    let best: Node | undefined;
    for (let left = nodes; queue.length > 0 && left > 0; left--) {
      const node = queue.pop()!;
      if (node.wrong === 0 && node.bits < (best?.bits ?? Infinity)) best = node;
      const most = Math.min(this.#search.bound(), (best?.bits ?? Infinity) - this.#floor());
      const room = most / unitBits - node.size;
      if (node.chosen.length === MOST_GUARDS || room < 1) continue;
      for (const child of this.#children(node, room)) {
        // The queue holds the best last, and no more than can still be taken from it.
        const own = priority(child),
          key = child.chosen.reduce((sum, c) => sum + mix(mix(1, c), c), 0);
        if (queue.length >= left && own > priority(queue[0]) || seen.has(key)) continue;
        seen.add(key);
        let place = queue.length;
        while (place > 0 && priority(queue[place - 1]) < own) place--;
        queue.splice(place, 0, child);
        if (queue.length > left) queue.shift();
      }
      this.#budget.spend(4 * queue.length);
    }
    return best && { guards: best.chosen.map((c) => this.#candidates[c]), bits: best.bits };
  }

  /** The least that the sampled atoms can cost. */
  #floor(): number {
    const { positives, sampled } = this.#evidence;
    return -positives.length * Math.log2(sampled.length + 1);
  }

  /** The steps of `order` that some proof of one of `atoms` takes. */
  #stepsFor(atoms: readonly number[], order: Int32Array): Int32Array {
    const { steps, isCyclic } = this.#evidence, needed = new Set(atoms);
    for (let known = 0; known < needed.size && (known === 0 || isCyclic);) {
      known = needed.size;
      for (let i = order.length - 1; i >= 0; i--) {
        const at = order[i] * STEP;
        if (needed.has(steps[at + HEAD])) needed.add(steps[at + FIRST]).add(steps[at + SECOND]);
      }
    }
    this.#budget.spend(order.length);
    return order.filter((step) => needed.has(steps[step * STEP + HEAD]));
  }

  /** Writes to the scratch array which of the `wanted` guards let each step of `order` through. */
  #test({ index, guards, word, field }: GuardBlock, wanted: number, order: Int32Array): Int32Array {
    const { steps } = this.#evidence, passes = this.#scratch;
    for (let i = 0; i < order.length; i++) {
      const at = order[i] * STEP, isTested = steps[at + CASE] === index && steps[at + field] >= 0;
      passes[order[i]] = isTested ? guards.truth(steps[at + field], word, wanted) : wanted;
    }
    this.#budget.spend(1 + (order.length >> 1));
    return passes;
  }

  /** Those of the `wanted` guards with which, taken alone, every positive is still provable. */
  #viable(block: GuardBlock, wanted: number, useful: readonly Int32Array[]): number {
    const { steps, isCyclic, positives } = this.#evidence;
    for (let i = 0; i < positives.length && wanted !== 0; i++) {
      propagate(steps, useful[i], this.#test(block, wanted, useful[i]), this.#provable, isCyclic);
      wanted &= this.#provable[positives[i].atom];
    }
    return wanted;
  }

  /** Takes each viable guard that stops some of a case's `own` steps, and not the same as an earlier one. */
  #addCandidates(block: GuardBlock, viable: number, own: Int32Array, seen: Set<number>): void {
    const passes = this.#test(block, viable, own);
    for (; viable !== 0; viable &= viable - 1) {
      const bit = viable & -viable;
      let hash = 0;
      for (let i = 0; i < own.length; i++) {
        if ((passes[own[i]] & bit) === 0) hash = mix(hash, own[i]);
      }
      this.#budget.spend(own.length >> 3);
      if (hash === 0 || seen.has(hash)) continue;
      seen.add(hash);
      const number = this.#candidates.length,
        guard = block.guards.list[32 * block.word + 31 - Math.clz32(bit)];
      const column = this.#passes[number >> 5] ??= new Int32Array(passes.length).fill(-1);
      for (let i = 0; i < own.length; i++) {
        if ((passes[own[i]] & bit) === 0) column[own[i]] &= ~(1 << number);
      }
      this.#candidates.push({ case: block.index, guard, isLate: block.field === LATE_ROW });
    }
  }

  /** The steps that some guards let through and whose premises are provable with them, until the next call. */
  #alive(chosen: readonly number[]): Int32Array {
    const { steps, isCyclic } = this.#evidence, provable = this.#provable.fill(0);
    const passes = this.#scratch.fill(1), order = this.#order;
    for (const c of chosen) {
      const column = this.#passes[c >> 5];
      for (let step = 0; step < passes.length; step++) passes[step] &= column[step] >>> c;
    }
    let count = 0, alive = 0;
    for (let step = 0; step < passes.length; step++) if (passes[step] !== 0) order[count++] = step;
    propagate(steps, order.subarray(0, count), passes, provable, isCyclic);
    this.#budget.spend(10 + (passes.length >> 1));
    for (let i = 0; i < count; i++) {
      const at = order[i] * STEP;
      if (provable[steps[at + FIRST]] & provable[steps[at + SECOND]]) order[alive++] = order[i];
    }
    return order.subarray(0, alive);
  }

  #children(node: Node, room: number): Node[] {
    const alive = this.#alive(node.chosen),
      proof = this.#wrongProof(alive),
      open = node.open.slice();
    const children: Node[] = [];
    for (const [word, passes] of this.#passes.entries()) {
      if (open[word] === 0) continue;
      const stopping = proof.reduce((bits, step) => bits | ~passes[step], 0);
      const outcomes = this.#outcomes(alive, passes, open[word]);
      open[word] &= this.#evidence.positives.reduce(
        (bits, { atom }) => bits & this.#provable[atom],
        -1,
      );
      for (const { bit, wrong, bits: left } of outcomes) {
        const number = 32 * word + bit, { size: own } = this.#candidates[number].guard;
        const size = node.size + own, bits = left + size * this.#search.unitBits;
        // A guard that gains nothing yet is tried only if it stops the proof, as some guard must.
        const gains = wrong < node.wrong || bits < node.bits;
        if (own > room || !gains && (stopping >>> bit & 1) === 0) continue;
        children.push({ chosen: [...node.chosen, number], size, wrong, bits, open });
      }
    }
    return children;
  }

  /** The steps of the shortest proof of a wrong atom, or else of another output. */
  #wrongProof(alive: Int32Array): number[] {
    const { steps, wrong, positives, atoms: count, isCyclic } = this.#evidence;
    const stepOf = new Int32Array(count), lengths = new Float64Array(count).fill(Infinity);
    lengths[TRUE] = 0;
    for (let pass = 0; pass < (isCyclic ? MOST_GUARDS : 1); pass++) {
      for (let i = 0; i < alive.length; i++) {
        const at = alive[i] * STEP,
          length = 1 + lengths[steps[at + FIRST]] + lengths[steps[at + SECOND]];
        if (length >= lengths[steps[at + HEAD]]) continue;
        lengths[steps[at + HEAD]] = length;
        stepOf[steps[at + HEAD]] = alive[i];
      }
    }
    const shortest = (atoms: readonly number[]) =>
      atoms.filter((atom) => lengths[atom] < Infinity).sort((a, b) => lengths[a] - lengths[b]).at(
        0,
      );
    const atom = shortest(wrong) ?? shortest(positives.flatMap(({ others }) => others)) ?? TRUE;
    const atoms = new Set([atom]), proof: number[] = [];
    for (const each of atoms) {
      if (each === TRUE) continue;
      proof.push(stepOf[each]);
      atoms.add(steps[stepOf[each] * STEP + FIRST]).add(steps[stepOf[each] * STEP + SECOND]);
    }
    return proof;
  }

  /** For each of the `wanted` bits that keeps the positives: the wrong atoms and the bits that are left. */
  #outcomes(alive: Int32Array, passes: Int32Array, wanted: number) {
    const { steps, isCyclic, positives, wrong, sampled } = this.#evidence,
      provable = this.#provable;
    propagate(steps, alive, passes, provable, isCyclic);
    for (const { atom } of positives) wanted &= provable[atom];
    const outcomes: { bit: number; wrong: number; bits: number }[] = [];
    for (let bit = 0; bit < 32; bit++) {
      if ((wanted >>> bit & 1) === 0) continue;
      const count = (atoms: readonly number[]) => {
        let proved = 0;
        for (let i = 0; i < atoms.length; i++) proved += provable[atoms[i]] >>> bit & 1;
        return proved;
      };
      const share = (count(sampled) + 1) / (sampled.length + 1);
      const choices = positives.reduce((sum, { others }) => sum + Math.log2(1 + count(others)), 0);
      const bits = positives.length * Math.log2(share) + choices +
        (choices > 0 ? RELATION_BITS : 0);
      outcomes.push({ bit, wrong: count(wrong), bits });
    }
    this.#budget.spend(
      (alive.length >> 2) + outcomes.length * (20 + (wrong.length + sampled.length >> 3)),
    );
    return outcomes;
  }
}

/** Up to 32 guards for one case, and the field of a step that holds the row that they test. */
interface GuardBlock {
  readonly index: number;
  readonly guards: Guards;
  readonly word: number;
  readonly field: number;
}
