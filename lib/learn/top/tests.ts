import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import { copyTerm, isGround } from "../../logic/copy.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { Compound, type Term, Var } from "../../logic/term.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance, MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { printMetarule } from "../../metarules/print.ts";
import {
  denied,
  literalsOf,
  makeMetarule,
  metaruleVariables,
  plainLiterals,
  variablesIn,
} from "../../metarules/terms.ts";
import { ClauseTest, measure } from "../evaluate/coverage.ts";
import type { Learned } from "../task/stages.ts";
import type { Example, Task } from "../task/task.ts";
import {
  cutPoints,
  direction,
  isComparison,
  isTest,
  isThreshold,
  openConstant,
} from "./comparisons.ts";
import { Derivations } from "./derivations.ts";
import { allowedAt, fits, type Template } from "./templates.ts";
import { settleThresholds } from "./thresholds.ts";

/** Values for some of a metarule's existential variables. */
type Values = ReadonlyMap<Var, Term>;

/**
 * Algorithm 1 for the clauses with a negation or a threshold. A join finds the values in the other
 * literals, and for each such part every way to fill the tests is tried on the examples.
 */
export function testedClauses(
  task: Task,
  metarules: readonly Metarule[],
  maxError: number,
): Learned {
  const instances = metarules.flatMap((metarule) =>
    task.targets.filter((target) => fits(metarule.head, target))
      .flatMap((target) => new Filling(task, metarule, target, maxError).instances())
  );
  const admitted = task.problem.constraints?.admits(instances);
  const candidates = instances.filter((_, i) => admitted?.[i] ?? true).flatMap(({ clause }) => {
    return task.watch.stops() || new ClauseTest(task, clause).exceeds(maxError)
      ? []
      : measure(task, clause);
  });
  return { candidates, generalised: instances.length };
}

/** Finds the values of one metarule's variables for one target. */
class Filling {
  readonly #task: Task;
  readonly #metarule: Metarule;
  readonly #target: Predicate;
  readonly #maxError: number;

  constructor(task: Task, metarule: Metarule, target: Predicate, maxError: number) {
    this.#task = task;
    this.#metarule = metarule;
    this.#target = target;
    this.#maxError = maxError;
  }

  /** The instances that have a test and derive a positive. */
  instances(): Instance[] {
    const task = this.#task, metarule = this.#metarule, target = this.#target;
    const { negation, thresholds } = task.problem.constraints?.language ?? {};
    if (negation === false && metarule.body.some(denied)) return [];
    let choices: Values[] = [new Map()];
    for (const literal of metarule.body) {
      const { symbol } = literal;
      if (!(symbol instanceof Var) || !openConstant(metarule, literal)) continue;
      const comparisons = task.predicates.filter((p) => fits(literal, p) && isComparison(task, p));
      choices = choices.flatMap((
        values,
      ) => [values, ...comparisons.map(({ name }) => extended(values, [symbol], [name]))]);
    }
    return choices.flatMap((values) => {
      const part = substituted(metarule, values);
      const joined = [...part.body.keys()].filter((i) => !isTest(task, part, part.body[i]));
      if (joined.length === part.body.length) return [];
      const body = joined.map((i) => part.body[i]);
      const variables = makeMetarule([part.head, ...body], part.existentials).existentials;
      const allowed = joined.map((i) => allowedAt(task, metarule, target, i));
      return this.#solutions(
        { head: part.head, body, existentials: variables },
        task.positives,
        allowed,
      )
        .flatMap((row) => this.#fill(extended(values, variables, row), thresholds !== false));
    });
  }

  /** Fills the tests: first their predicates, then their constants, and last their thresholds. */
  #fill(values: Values, allowsThresholds: boolean): Instance[] {
    const task = this.#task, part = substituted(this.#metarule, values);
    const each = (variable: Var, terms: readonly Term[]) =>
      terms.flatMap((term) => this.#fill(extended(values, [variable], [term]), allowsThresholds));
    if (task.watch.stops()) return [];
    for (const literal of plainLiterals(part.body)) {
      const { symbol } = literal;
      if (!(symbol instanceof Var)) continue;
      return each(symbol, task.predicates.filter((p) => fits(literal, p)).map(({ name }) => name));
    }
    const cuts: Term[][] = [];
    for (const variable of part.existentials) {
      const { terms, compares, ordered } = this.#range(part, variable);
      if (compares && !allowsThresholds) return [];
      if (!ordered) return each(variable, terms);
      cuts.push(terms);
    }
    const instance = (row: readonly Term[]): Instance => {
      const all = extended(values, part.existentials, row), metarule = this.#metarule;
      const filled = { metarule, values: metarule.existentials.map((v) => all.get(v)!) };
      return { ...filled, clause: applyMetasubstitution(filled) };
    };
    const clauseOf = (row: readonly Term[]) => instance(row).clause;
    if (
      plainGoals(clauseOf(cuts.map(() => 0)).body.filter(negatedGoals)).some((goal) =>
        task.isLearned(predicateOf(goal))
      )
    ) {
      const fault = `the metarule ${
        printMetarule(this.#metarule)
      } negates what is no background predicate`;
      throw new InputError(fault, "negate only predicates that the background defines");
    }
    if (cuts.length > 0) {
      return this.#tolerances().flatMap((most) => settleThresholds(task, clauseOf, cuts, most)).map(
        instance,
      );
    }
    const only = instance([]), test = new ClauseTest(task, only.clause);
    return task.positives.some((example) => test.derives(example) === "yes") ? [only] : [];
  }

  /** Where errors are weighed later, thresholds are settled for none, one, two, four and so on. */
  #tolerances(): number[] {
    if (this.#maxError < Infinity) return [this.#maxError];
    const doublings = Math.ceil(Math.log2(this.#task.positives.length));
    return [0, ...Array.from({ length: doublings }, (_, i) => 2 ** i)];
  }

  /** The values that the examples offer for a constant; for a threshold, the strictest first. */
  #range(part: Metarule, variable: Var): { terms: Term[]; compares: boolean; ordered: boolean } {
    const task = this.#task, body: MetaLiteral[] = [];
    let sign = 1, literal: MetaLiteral | undefined;
    // Go down to the literal that has the variable, and keep those that bind its other arguments.
    for (
      let level: readonly MetaLiteral[] | undefined = part.body;
      level;
      level = denied(literal)
    ) {
      const at: number = level.findIndex(({ args }) => variablesIn(args).includes(variable));
      body.push(...level.slice(0, at).filter((each) => !isTest(task, part, each)));
      literal = level[at];
      sign = -sign;
    }
    const compares = isThreshold(task, part, literal!),
      { args } = literal!,
      name = literal!.symbol as string;
    const place = args.indexOf(variable), operand = args[1 - place];
    body.push(
      compares
        ? { symbol: operand instanceof Compound ? "is" : "=", args: [variable, operand] }
        : literal!,
    );
    const query = { head: part.head, body, existentials: [variable] };
    const seen = this.#solutions(query, [...task.positives, ...task.negatives]).flat();
    sign *= compares ? direction(task, name) * (place === 1 ? 1 : -1) : 0;
    if (sign === 0) return { terms: seen, compares, ordered: false };
    const terms = cutPoints(task, seen, name, place);
    return { terms: sign < 0 ? terms.reverse() : terms, compares, ordered: true };
  }

  /** The ground values of its existential variables with which a metarule derives some example. */
  #solutions(
    metarule: Metarule,
    examples: readonly Example[],
    allowed: Template["allowed"] = [],
  ): Term[][] {
    const found = new Derivations(this.#task, { metarule, target: this.#target, allowed });
    return found.valuesFor(examples).filter((row) => row.every((term) => isGround(term)));
  }
}

function extended(values: Values, variables: readonly Var[], terms: readonly Term[]): Values {
  return new Map([...values, ...variables.map((variable, i) => [variable, terms[i]] as const)]);
}

/** A metarule with values in place of some of its existential variables. */
function substituted(metarule: Metarule, values: Values): Metarule {
  const kept = metaruleVariables(metarule).map((variable) => [variable, variable] as const);
  const renaming = new Map<Var, Term>([...kept, ...values]);
  const literals = literalsOf(metarule).map(({ symbol, args }) => ({
    symbol: copyTerm(symbol, renaming) as MetaLiteral["symbol"],
    args: args.map((arg) => copyTerm(arg, renaming)),
  }));
  return makeMetarule(literals, metarule.existentials);
}
