/** Lists the skeletons of one family by size. */
import type { Descent, Descents } from "./descents.ts";
import type { Signature } from "./signature.ts";
import type { Expression } from "./expression.ts";
import type { Case, Skeleton } from "./skeleton.ts";

/** For each case of a program, how many recursive calls it makes. Base cases come first. */
export type Family = readonly number[];

/** The size of a skeleton is that of its distinct descents and of its cases' values. */
export class Skeletons {
  readonly #signature: Signature;
  readonly #descents: Descents;
  readonly #family: Family;
  /** The least size, as every descent and base case counts for one. The rest is spare. */
  readonly #least: number;
  /** By the number of recursive calls and by size, the expressions that may be a case's value. */
  readonly #values: Expression[][][] = [[], [], []];

  constructor(signature: Signature, descents: Descents, family: Family) {
    this.#signature = signature;
    this.#descents = descents;
    this.#family = family;
    const calls = Math.max(...family), bases = family.lastIndexOf(0) + 1;
    this.#least = calls === 0 ? 0 : calls + (signature.output === undefined ? 0 : bases);
  }

  /** Whether there is no skeleton above the size that was listed last. */
  endAt(size: number): boolean {
    const signature = this.#signature, slots = this.#family.reduce((sum, calls) => sum + calls, 0);
    const largest = this.#descents.levels.findLastIndex(({ length }) => length > 0);
    // Descents that no expression of a few sizes more adds to are taken to be all that there are.
    if (slots > 0 && size - this.#least < Math.max(largest, 1) + 3) return false;
    if (slots > 0 && largest < 0 || signature.output === undefined) return size >= slots * largest;
    const left = Math.ceil((size - slots * largest) / this.#family.length);
    return this.#family.every((calls) => signature.scope(calls).endsBefore(left));
  }

  /** The skeletons of one size. Those with the same descents come together; `undefined` is a pause. */
  *ofSize(size: number): Generator<Skeleton | undefined> {
    const slots = this.#family.reduce((sum, calls) => sum + calls, 0);
    const spare = size - this.#least;
    for (const _ of slots > 0 ? this.#descents.grow(spare + 1) : []) yield undefined;
    const most = this.#signature.output === undefined ? -1 : spare;
    for (const calls of new Set(most < 0 ? [] : this.#family)) {
      const largest = calls === 0 && slots > 0 ? most + 1 : most;
      for (const _ of this.#signature.scope(calls).grow(largest)) yield undefined;
    }
    if (most < 0 && this.#signature.output !== undefined) return;
    let count = 0;
    for (const [descents, left] of this.#descentSets([], slots, size)) {
      if (most < 0 && left > 0) continue;
      for (const calls of assignments(this.#family, descents.length)) {
        for (const cases of this.#cases(calls, [], left)) {
          yield cases && { descents, cases };
          if (++count % 8 === 0) yield undefined;
        }
      }
      yield undefined;
    }
  }

  /** The sets of up to `slots` descents that extend `chosen`, each with the size that it leaves. */
  *#descentSets(chosen: Descent[], slots: number, size: number): Generator<[Descent[], number]> {
    if (chosen.length > 0 || slots === 0) yield [chosen, size];
    const last = chosen.at(-1);
    for (let own = last?.size ?? 0; chosen.length < slots && own <= size; own++) {
      for (const descent of this.#descents.levels[own] ?? []) {
        if (descent.id > (last?.id ?? -1)) {
          yield* this.#descentSets([...chosen, descent], slots, size - own);
        }
      }
    }
  }

  /** The ways to give the remaining cases values whose sizes add up to `size`. */
  *#cases(calls: readonly number[][], made: Case[], size: number): Generator<Case[] | undefined> {
    if (this.#signature.output === undefined) return yield calls.map((each) => ({ calls: each }));
    const own = calls[made.length], isLast = made.length === calls.length - 1, before = made.at(-1);
    // Cases with the same calls are listed in one order only.
    const least = before?.calls.join() === own.join() ? before.value!.id : -1;
    if (isLast) yield undefined;
    for (let part = isLast ? size : 0; part <= size; part++) {
      for (const value of this.#valuesOf(own.length, part)) {
        if (value.id < least) continue;
        const cases = [...made, { calls: own, value }];
        if (isLast) yield cases;
        else yield* this.#cases(calls, cases, size - part);
      }
    }
  }

  #valuesOf(calls: number, size: number): Expression[] {
    const signature = this.#signature,
      results = (1 << calls) - 1 << signature.inputs.length,
      { levels } = signature.scope(calls);
    const isBase = calls === 0 && this.#family.at(-1)! > 0;
    if (isBase && size === 0 || size >= levels.length) return [];
    const usesResults = ({ uses }: Expression) => (uses & results) === results;
    return this.#values[calls][size] ??= levels.slice(isBase && size === 1 ? 0 : size, size + 1)
      .flat()
      .filter((value) =>
        usesResults(value) && (value.isSingle || calls === 0) &&
        signature.fits(value, signature.output!)
      );
  }
}

/** The ways to give each case its calls so that each of `count` descents is used. */
function assignments(family: Family, count: number): number[][][] {
  const places = [...Array(count).keys()];
  const choices = [
    [[]],
    places.map((d) => [d]),
    places.flatMap((d) => places.slice(d + 1).map((e) => [d, e])),
  ];
  let made: number[][][] = [[]];
  for (const calls of family) {
    made = made.flatMap((cases) => {
      const before = cases.at(-1)?.length === calls ? cases.at(-1)!.join() : "";
      return choices[calls].filter((choice) => choice.join() >= before).map((
        choice,
      ) => [...cases, choice]);
    });
  }
  return made.filter((cases) => new Set(cases.flat()).size === count);
}
