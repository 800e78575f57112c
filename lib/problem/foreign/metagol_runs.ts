import type { Database } from "../../engine/database.ts";
import type { Clause } from "../../logic/clause.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { mostGeneral, predicateKey, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import { readClauses } from "../../logic/reader.ts";
import { type Callable, callable, Compound, hasFunctor } from "../../logic/term.ts";
import { isCallable, listItems, type Term } from "../../logic/term.ts";
import { runQuery, unfinished } from "../answers.ts";
import { listPredicates, names, readPredicateName } from "../predicate_names.ts";
import { asExample } from "../prolog_files.ts";
import { randomLibrary } from "./random_library.ts";
import type { Source, Statement } from "./source.ts";

/** Metagol's entry points, which here stop the run and hand over their examples. */
const LEARN = `
learn(Pos, Neg) :- learn_seq([Pos/Neg], _).
learn(Pos, Neg, _) :- learn_seq([Pos/Neg], _).
learn_seq(Tasks, _) :- throw('$posed'(Tasks)).
initialization(Goal) :- Goal.
initialization(Goal, _) :- Goal.
`;

const ENTRY_POINTS = ["learn/2", "learn/3", "learn_seq/2"];

/** The predicates whose arguments may be goals. */
const CALLS_ARGUMENTS =
  /^(?:[,;|:^]|\*?->|\\\+|not|once|ignore|time|catch|f(?:or|ind)all|(?:bag|set)of|initialization|call\w*)$/;

/** A goal that leads to a call of Metagol: a directive, or a predicate that nothing calls. */
export interface Start {
  /** The goal. */
  readonly goal: Term;
  /** Where it is written. */
  readonly place: Place;
}

/** The examples that one call of Metagol is given. */
export interface MetagolRun {
  /** The positives, in the order of the tasks. */
  readonly positives: readonly Callable[];
  /** The negatives. */
  readonly negatives: readonly Callable[];
  /** How many tasks they make up: one, unless the call is of `learn_seq/2`. */
  readonly tasks: number;
  /** Where the run starts. */
  readonly place: Place;
}

/** The key of each predicate that some goals may call, even through `findall/3` and its like. */
function mentions(goals: readonly Term[]): string[] {
  const terms = [...goals];
  for (const term of terms) {
    if (term instanceof Compound && CALLS_ARGUMENTS.test(term.name)) terms.push(...term.args);
  }
  return terms.filter(isCallable).map((term) => predicateKey(predicateOf(term)));
}

/** A file's rules, for telling which goals lead to a call of Metagol. */
export class Drivers {
  readonly #source: Source;
  /** The rules of the predicates that lead there. */
  readonly #rules: Statement[] = [];
  readonly #keys = new Set(ENTRY_POINTS);

  /** Finds the drivers among `rules`. */
  constructor(rules: readonly Statement[], source: Source) {
    this.#source = source;
    const calls = rules.map(({ body }) => mentions(body));
    for (const key of this.#keys) {
      const callers = rules.filter((_, i) => calls[i].includes(key));
      for (const { head } of callers) this.#keys.add(predicateKey(predicateOf(head)));
    }
    this.#rules = rules.filter(({ head }) => this.has(predicateKey(predicateOf(head))));
  }

  /** Whether a predicate leads to a call of Metagol. */
  has(key: string): boolean {
    return this.#keys.has(key);
  }

  /** Whether some goals do. */
  areCalledBy(goals: readonly Term[]): boolean {
    return mentions(goals).some((key) => this.has(key));
  }

  /** The examples of the first run that `--target` allows. Directives come before predicates. */
  run(directives: readonly Start[]): MetagolRun {
    const source = this.#source, { target = [] } = source.settings;
    const wanted = target.map((text) => readPredicateName({ text, place: { file: "--target" } }));
    const isWanted = (atom: Term) =>
      isCallable(atom) && wanted.some((name) => names(name, predicateOf(atom)));
    const starts = [...directives, ...this.#uncalled(directives)];
    const named = this.#rules.find(({ head }) => isWanted(head));
    const tried: Callable[] = [];
    for (const start of named === undefined ? starts : [startAt(named)]) {
      const run = this.#examples(start);
      this.#warnOfLaterCalls(start);
      if (named !== undefined) return run;
      if (wanted.length === 0) {
        this.#warnOfOthers(start, starts.slice(1));
        return run;
      }
      const [positives, negatives] = [run.positives, run.negatives].map((e) => e.filter(isWanted));
      if (positives.length > 0) return { ...run, positives, negatives };
      tried.push(...run.positives);
    }
    if (starts.length === 0) {
      const mend = "give it examples, as in :- learn([grandparent(ann,cy)], [])";
      throw new InputError("nothing in this file calls learn/2", mend, { file: source.path });
    }
    const mend = `choose from ${listPredicates(predicatesOf(tried))}`;
    throw new InputError(`there is no target ${target.join(", ")}`, mend, { file: "--target" });
  }

  #uncalled(directives: readonly Start[]): Start[] {
    const bodies = [...directives.map(({ goal }) => goal), ...this.#rules.flatMap((r) => r.body)];
    const seen = new Set(mentions(bodies));
    return this.#rules.filter(({ head }) => {
      const key = predicateKey(predicateOf(head));
      return !seen.has(key) && seen.add(key);
    }).map(startAt);
  }

  #warnOfOthers(taken: Start, others: readonly Start[]): void {
    for (const { goal, place } of others) {
      const key = isCallable(goal) ? predicateKey(predicateOf(goal)) : "";
      const isRule = this.#rules.some(({ head }) => predicateKey(predicateOf(head)) === key);
      const pick = isRule ? `--target ${key} picks it` : "--target picks it by its examples";
      this.#source.warn(
        `this is another problem than that of line ${taken.place.line}; ${pick}`,
        place,
      );
    }
  }

  #warnOfLaterCalls(taken: Start): void {
    const reached = new Set(mentions([taken.goal])), goals = [taken.goal];
    for (const key of reached) {
      const rules = this.#rules.filter(({ head }) => predicateKey(predicateOf(head)) === key);
      goals.push(...rules.flatMap(({ body }) => body));
      for (const called of mentions(goals)) reached.add(called);
    }
    if (mentions(goals).filter((key) => ENTRY_POINTS.includes(key)).length > 1) {
      this.#source.warn("only the first call of learn that this reaches is read", taken.place);
    }
  }

  #examples({ goal, place }: Start): MetagolRun {
    const source = this.#source;
    const query = { name: "the goal that calls learn", place, goal, template: "true" };
    const { outcome, answers } = runQuery(this.#database(), query, source);
    const { error = "none" } = outcome;
    if (outcome.status === "complete") {
      throw new InputError("this goal ends without calling learn", "mend what fails in it", place);
    }
    if (!hasFunctor(error, "$posed", 1)) throw unfinished(query, outcome, answers.length);
    const items = (term: Term): Term[] => listItems(term) ?? misuse(term, place, source);
    const tasks = items(error.args[0]).map((task) =>
      hasFunctor(task, "/", 2) ? task.args : misuse(task, place, source)
    );
    const [positives, negatives] = [0, 1].map((side) =>
      tasks.flatMap((task) => items(task[side])).map((term) => asExample(asAtom(term), place))
    );
    return { positives, negatives, tasks: tasks.length, place };
  }

  #database(): Database {
    const { background, settings } = this.#source;
    const isMissing = ({ head }: Clause) => {
      const { name, arity } = predicateOf(head);
      return !background.defines(name, arity);
    };
    const library = [...readClauses(LEARN), ...randomLibrary(settings.seed ?? 0)];
    return background.withProgram([...library.filter(isMissing), ...this.#rules]);
  }
}

function startAt({ head, place }: Statement): Start {
  return { goal: mostGeneral(predicateOf(head)), place };
}

/** Early versions of Metagol take `p(a,b)` as `[p,a,b]`. */
export function asAtom(term: Term): Term {
  const [name, ...args] = listItems(term) ?? [];
  return typeof name === "string" ? callable(name, args) : term;
}

function misuse(term: Term, place: Place, source: Source): never {
  const mend = "give learn/2 two lists of atoms, and learn_seq/2 a list of Positives/Negatives";
  throw new InputError(`Metagol is given ${source.quote(term)} for examples`, mend, place);
}
