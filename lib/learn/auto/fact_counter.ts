import { NEW } from "./draft.ts";
import type { Link } from "./links.ts";
import type { Scope } from "./scope.ts";
import type { Search } from "./search.ts";
import type { Counter, Tallies, Tally } from "./tally.ts";
import { WORLD } from "./worlds.ts";

/** The steps after which one solution's literals get no further variables. */
const MOST_STEPS = 200_000;

/** The arguments of a literal whose predicate is still open. `null` marks what the scope rules out. */
interface Shape {
  readonly args: readonly number[];
  /** By `variable * arity + column`: the shape with that variable in that column. */
  readonly wider: (Shape | null | undefined)[];
  /** By word. */
  readonly tallies: (Tally | null | undefined)[];
}

/** Counts literals of tables by following the facts that hold a solution's terms. */
export class FactCounter implements Counter {
  readonly #search: Search;
  readonly #scope: Scope;
  readonly #tallies: Tallies;
  readonly #shapes = new Map<string, Shape | null>();
  readonly #blanks: Shape[] = [];
  #values: readonly number[] = [];
  #order: readonly number[] = [];
  #steps = 0;

  /** Counts into `tallies`. */
  constructor(search: Search, scope: Scope, tallies: Tallies) {
    this.#search = search;
    this.#scope = scope;
    this.#tallies = tallies;
  }

  /** See {@linkcode Counter.visit}. */
  visit(values: readonly number[], order: readonly number[], changed: number): void {
    this.#values = values;
    this.#order = order;
    this.#steps = 0;
    const { links, worlds } = this.#scope.language;
    for (let place = 0; place < changed; place++) {
      for (const link of links.of(values[order[place]])) {
        this.#follow(this.#blank(link), link, place);
      }
    }
    if (worlds !== undefined && order.includes(WORLD)) {
      for (const link of worlds.of(values[WORLD])) {
        if (link.column === 0) this.#enter(link, changed);
      }
    }
    this.#search.effort.charge(4 + 2 * changed + this.#steps);
  }

  #blank({ arity }: Link): Shape {
    return this.#blanks[arity] ??= { args: Array(arity).fill(NEW), wider: [], tallies: [] };
  }

  /** Follows the facts of the example's own world that hold a changed variable's term. */
  #enter(link: Link, changed: number): void {
    const order = this.#order, blank = this.#blank(link);
    if (order[0] === WORLD) return this.#follow(blank, link, 0);
    const shape = this.#widen(blank, WORLD, 0);
    this.#steps += changed;
    for (let place = 0; shape !== null && place < changed; place++) {
      for (const narrowed of link.narrow(this.#values[order[place]])) {
        this.#follow(shape, narrowed, place);
      }
    }
  }

  /** Puts the variable at `place` in the link's column. Later columns take later variables only. */
  #follow(from: Shape, link: Link, place: number): void {
    const order = this.#order;
    const shape = this.#widen(from, order[place], link.column);
    this.#steps++;
    if (shape === null) return;
    this.#count(shape, link);
    // Facts that repeat terms in many columns have exponentially many shapes.
    if (!link.isOpen || this.#steps > MOST_STEPS) return;
    this.#steps += order.length - place;
    for (let next = place; next < order.length; next++) {
      const links = link.narrow(this.#values[order[next]]);
      for (let i = 0; i < links.length; i++) {
        if (next > place || links[i].column > link.column) this.#follow(shape, links[i], next);
      }
    }
  }

  #count(shape: Shape, { words, counts }: Link): void {
    const tallies = this.#tallies, { fanOut } = this.#scope.language;
    this.#steps += words.length >> 2;
    for (let i = 0; i < words.length; i++) {
      let tally = shape.tallies[words[i]];
      if (tally === undefined && tallies.proposes && counts[i] <= fanOut) {
        tally = this.#open(shape, words[i]);
      }
      if (tally) tallies.count(tally);
    }
  }

  #open({ args, tallies }: Shape, id: number): Tally | null {
    const word = this.#search.vocabulary.words[id], scope = this.#scope;
    const literal = { word, args };
    this.#steps += 20;
    const isAllowed = scope.language.words.includes(word) && scope.admits(literal);
    return tallies[id] = isAllowed ? this.#tallies.open(literal) : null;
  }

  #widen(from: Shape, variable: number, column: number): Shape | null {
    const slot = variable * from.args.length + column;
    const known = from.wider[slot];
    if (known !== undefined) return known;
    return this.#tallies.proposes || this.#shapes.has(from.args.with(column, variable).join())
      ? from.wider[slot] = this.#shape(from.args.with(column, variable))
      : from.wider[slot] = null;
  }

  #shape(args: readonly number[]): Shape | null {
    const scope = this.#scope, key = args.join();
    this.#steps += 20 + (scope.language.words.length >> 2);
    if (!this.#shapes.has(key)) {
      const isPossible = scope.language.words.some((word) =>
        word.predicate.arity === args.length && args.every((v, i) => scope.fits(word, i, v))
      );
      this.#shapes.set(key, isPossible ? { args, wider: [], tallies: [] } : null);
    }
    return this.#shapes.get(key)!;
  }
}
