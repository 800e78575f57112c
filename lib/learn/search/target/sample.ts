/** Atoms like the examples but with no label. A program's share of them measures its generality. */
import type { Random } from "../../../logic/random.ts";
import {
  argsOf,
  type Callable,
  Compound,
  list,
  listItems,
  NIL,
  type Term,
  Var,
} from "../../../logic/term.ts";
import type { Language } from "../language/language.ts";
import type { Argument } from "../language/method.ts";
import { sortOf, subterms } from "../language/terms.ts";
import { ANY } from "../language/types.ts";
import { SHOWN_EXAMPLES } from "../../task/tuning.ts";
import { MOST_LISTED } from "../language/tuning.ts";

type SampledRow = readonly number[];

/** Up to `count` rows of arguments, each a positive's with one argument, or all, replaced or slightly changed. */
export function sampleNear(
  { terms, types }: Language,
  args: readonly Argument[],
  { positives, negatives }: { positives: readonly SampledRow[]; negatives: readonly SampledRow[] },
  count: number,
  random: Random,
): SampledRow[] {
  if (args.length === 0) return [];
  const pick = <T>(items: readonly T[]): T => items[random.below(items.length)];
  const examples = [...positives, ...negatives];
  const editors = args.map((_, place) => {
    const shown = examples.slice(0, SHOWN_EXAMPLES).map((row) => terms.term(row[place]));
    return new Editor(shown, random);
  });
  const changed = (row: SampledRow, place: number): SampledRow => {
    const term = terms.term(row[place]), { type } = args[place];
    const isBorrowed = args.length > 1 && random.below(2) === 0;
    if (term instanceof Compound && !isBorrowed) {
      return row.with(place, terms.intern(editors[place].edited(term)));
    }
    return row.with(
      place,
      isBorrowed || type === ANY ? pick(examples)[place] : pick(types.domain(type)),
    );
  };
  // Each atom counts once, so that where there are few the share is that of all there are.
  const rows = new Map<string, SampledRow>();
  // Editing a long list copies it, so very large examples get a smaller sample.
  const most = terms.size + count * MOST_LISTED / 4;
  for (let n = 0; n < 8 * count && rows.size < count && terms.size < most; n++) {
    const places = n % 2 === 0 ? [random.below(args.length)] : [...args.keys()];
    const row = places.reduce(changed, pick(positives));
    rows.set(row.join(), row);
  }
  return [...rows.values()];
}

/** So many atoms, each one of some atoms with one argument slightly changed. They may hold variables. */
export function editedAtoms(atoms: readonly Callable[], count: number, random: Random): Callable[] {
  const editor = new Editor(atoms.slice(0, SHOWN_EXAMPLES).flatMap(argsOf), random);
  return atoms.length === 0 ? [] : Array.from({ length: count }, () => {
    return editor.edited(atoms[random.below(atoms.length)]) as Callable;
  });
}

/** Makes one small change to a term, out of the parts of similar terms. */
class Editor {
  readonly #random: Random;
  readonly #leaves: Map<number, Term[]>;

  constructor(similar: readonly Term[], random: Random) {
    this.#random = random;
    const leaves = subterms(similar).filter((term) =>
      !(term instanceof Compound || term instanceof Var) && term !== NIL
    );
    this.#leaves = Map.groupBy(leaves, sortOf);
  }

  edited(term: Term): Term {
    const random = this.#random;
    if (!(term instanceof Compound)) {
      const others = this.#leaves.get(sortOf(term)) ?? [term];
      return others[random.below(others.length)];
    }
    const items = listItems(term), parts = items ?? term.args, at = random.below(parts.length);
    const way = random.below(4), part = parts[at];
    if (items === undefined) {
      const isRecursive = part instanceof Compound && part.name === term.name;
      if (way === 0 && isRecursive) return part;
      return new Compound(term.name, parts.with(at, this.edited(part)));
    }
    if (way === 0) return list(items.toSpliced(at, 1));
    if (way === 1) {
      return list(items.toSpliced(random.below(items.length + 1), 0, this.edited(part)));
    }
    const other = random.below(items.length);
    if (way === 2) return list(items.with(at, items[other]).with(other, part));
    return list(items.with(at, this.edited(part)));
  }
}
