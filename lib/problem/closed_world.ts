import type { Database } from "../engine/database.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import { compareTerms } from "../logic/compare.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import type { Predicate } from "../logic/predicate.ts";
import { Random } from "../logic/random.ts";
import { argsOf, type Callable, callable } from "../logic/term.ts";
import { NOT_GROUND } from "../logic/term_table.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Loading } from "./loading.ts";

/** How many negatives a target gets at most, unless it has more positives than this. */
const CLOSED_WORLD_LIMIT = 10_000;

/** A request for closed-world negatives. */
export interface ClosedWorld {
  /** The most to make for one target, if the user said. */
  readonly limit?: number;
  /** Where it is asked for. */
  readonly place: Place;
}

/** A target with closed-world negatives. */
export interface World {
  readonly target: Predicate;
  /** How many atoms were drawn. */
  readonly sampled: number;
  /** How many there were to draw from. */
  readonly unlisted: number;
}

const WORLDS = new WeakMap<Database, World[]>();

/** The targets with closed-world negatives, in the problem with this background. */
export function closedWorlds(background: Database): readonly World[] {
  return WORLDS.get(background) ?? [];
}

type ArgumentIds = readonly number[];

/**
 * The atoms of a target that combine known values of its arguments but are neither positive nor
 * unlabelled; a seeded sample of them if there are too many.
 */
export function closedWorldNegatives(
  target: Predicate,
  examples: { positives: readonly Callable[]; unlabelled: readonly Callable[] },
  { limit, place }: ClosedWorld,
  loading: Loading,
): Callable[] {
  const { background, settings: { seed = DEFAULT_OPTIONS.seed } } = loading;
  const { terms } = background;
  const name = writePredicate(target);
  const rows = [...examples.positives, ...examples.unlabelled]
    .map((atom) => argsOf(atom).map((arg) => terms.intern(arg)));
  if (rows.some((row) => row.includes(NOT_GROUND))) {
    const fault = `closed-world needs ground examples, and one of ${name} has a variable`;
    throw new InputError(fault, "list the negatives, or generate them", place);
  }
  const domains = knownValues(rows, target.arity, background);
  const listed = new Set(rows.map(String));
  const unlisted = domains.reduce((product, { length }) => product * length, 1) - listed.size;
  const wanted = Math.min(unlisted, limit ?? Math.max(CLOSED_WORLD_LIMIT, rows.length));
  WORLDS.set(background, [...closedWorlds(background), { target, sampled: wanted, unlisted }]);
  if (unlisted === 0) {
    loading.warn(`closed-world gives no negatives for ${name}: all its cases are listed`, place);
  } else if (wanted < unlisted) {
    loading.warn(
      `closed-world sampled ${wanted} of the ${unlisted} unlisted atoms of ${name} with seed ` +
        `${seed}; set the number with negatives: {closed-world: N}`,
      place,
    );
  }
  const random = new Random(seed);
  // Drawing at random is quick only while most draws are new.
  const chosen = unlisted > 2 * wanted + listed.size
    ? drawRows(domains, listed, wanted, random, loading.poll)
    : sample(allRows(domains, listed, loading.poll), wanted, random);
  return chosen.map((row) => callable(target.name, row.map((id) => terms.term(id))));
}

/** The values of each argument, in standard order so that the order of the rows does not matter. */
function knownValues(
  rows: readonly ArgumentIds[],
  arity: number,
  background: Database,
): ArgumentIds[] {
  const { terms } = background;
  return Array.from({ length: arity }, (_, column) => {
    const values = new Set(rows.map((row) => row[column]));
    return [...arity === 1 ? withPeers(values, background) : values]
      .sort((a, b) => compareTerms(terms.term(a), terms.term(b)));
  });
}

/** Adds the values of each column of facts that holds at least half of `values`. */
function withPeers(values: ReadonlySet<number>, background: Database): Set<number> {
  const all = new Set(values);
  for (const { facts } of background.procedures()) {
    for (let column = 0; facts !== undefined && column < facts.arity; column++) {
      const peers = new Set(facts.rows.filter((_, at) => at % facts.arity === column));
      if (2 * [...values].filter((value) => peers.has(value)).length < values.size) continue;
      for (const peer of peers) all.add(peer);
    }
  }
  return all;
}

function allRows(
  domains: readonly ArgumentIds[],
  listed: ReadonlySet<string>,
  poll: () => void,
): ArgumentIds[] {
  let rows: ArgumentIds[] = [[]];
  for (const domain of domains) {
    rows = rows.flatMap((row) => {
      poll();
      return domain.map((value) => [...row, value]);
    });
  }
  return rows.filter((row) => !listed.has(String(row)));
}

function sample(rows: ArgumentIds[], count: number, random: Random): ArgumentIds[] {
  return count >= rows.length ? rows : random.shuffled(rows).slice(0, count);
}

function drawRows(
  domains: readonly ArgumentIds[],
  listed: ReadonlySet<string>,
  count: number,
  random: Random,
  poll: () => void,
): ArgumentIds[] {
  const drawn = new Map<string, ArgumentIds>();
  while (drawn.size < count) {
    poll();
    const row = domains.map((domain) => domain[random.below(domain.length)]);
    if (!listed.has(String(row))) drawn.set(String(row), row);
  }
  return [...drawn.values()];
}
