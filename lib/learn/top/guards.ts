/**
 * Algorithm 1 for metarules with *guards*: negations, and comparisons with a threshold. A join finds
 * the values in the other literals. For each of its results, every way to fill the guards is tried.
 */
import { copyTerm, isGround } from "../../logic/copy.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { isCallable, type Term, Var } from "../../logic/term.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance, MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { printMetarule } from "../../metarules/print.ts";
import {
  denied,
  literalsOf,
  makeMetarule,
  metaruleVariables,
  plainLiterals,
} from "../../metarules/terms.ts";
import { ClauseTest, measure } from "../evaluate/coverage.ts";
import { type CandidateClause, flatCoverage } from "../task/candidate.ts";
import type { Learned } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { isComparison, isGuard, openConstant, type Range, rangeOf } from "./comparisons.ts";
import { Derivations } from "./derivations.ts";
import { allowedAt, fits } from "./templates.ts";
import { beatsChance, chooseThresholds } from "./thresholds.ts";

/** Values for some of a metarule's existential variables. */
type Values = ReadonlyMap<Var, Term>;

/** The clauses with a guard that derive a positive and at most `maxError` negatives. */
export function guardedClauses(
  task: Task,
  metarules: readonly Metarule[],
  maxError: number,
): Learned {
  const instances = metarules.flatMap((metarule) =>
    task.targets.filter((target) => fits(metarule.head, target))
      .flatMap((target) => joinedValues(task, metarule, target))
      .flatMap((values) => fillGuards(task, metarule, values, maxError))
  );
  const admitted = task.problem.constraints?.admits(instances);
  const significant = new Set<CandidateClause>();
  const measured = instances.flatMap(({ clause, values }, i) => {
    if (admitted?.[i] === false || task.watch.stops()) return [];
    if (maxError < Infinity && new ClauseTest(task, clause).exceeds(maxError)) return [];
    const rule = measure(task, clause), { length } = values.filter((value) => !isCallable(value));
    if (length === 0 || beatsChance(task, length, rule.positives.length, rule.negatives.length)) {
      significant.add(rule);
    }
    return rule;
  });
  // Among many numbers, some range fits a few positives by chance. It stays only if they need it.
  const covered = flatCoverage(task, [...significant], "positives");
  const candidates = measured.filter((rule) =>
    significant.has(rule) || rule.positives.some((place) => !covered[place])
  );
  return { candidates, generalised: instances.length };
}

/** The ways to fill all but the guards of a metarule, such that it derives a positive. */
function joinedValues(task: Task, metarule: Metarule, target: Predicate): Values[] {
  if (task.problem.constraints?.language?.negation === false && metarule.body.some(denied)) {
    return [];
  }
  // A literal such as `Q(x,K)` is a guard if `Q` is a comparison, so those are chosen before the join.
  const choices: Values[] = [new Map()];
  for (const literal of metarule.body) {
    const { symbol } = literal;
    if (!(symbol instanceof Var) || !openConstant(metarule, literal)) continue;
    const open = choices.filter((values) => !values.has(symbol));
    const comparisons = task.predicates.filter((p) => fits(literal, p) && isComparison(task, p));
    for (const { name } of comparisons) {
      choices.push(...open.map((values) => extended(values, [symbol], [name])));
    }
  }
  return choices.flatMap((values) => {
    const chosen = substituted(metarule, values), { head, body, existentials } = chosen;
    const joined = [...body.keys()].filter((i) => !isGuard(task, chosen, body[i]));
    if (joined.length === body.length) return [];
    const part = makeMetarule([head, ...joined.map((i) => body[i])], existentials);
    const allowed = joined.map((i) => allowedAt(task, metarule, target, i));
    return new Derivations(task, { metarule: part, target, allowed }).valuesFor(task.positives)
      .filter((row) => row.every((term) => isGround(term)))
      .map((row) => extended(values, part.existentials, row));
  });
}

/** Fills the guards: first their predicates, then their constants, and last their thresholds. */
function fillGuards(task: Task, metarule: Metarule, values: Values, maxError: number): Instance[] {
  if (task.watch.stops()) return [];
  const part = substituted(metarule, values), ranges: Range[] = [];
  const each = (variable: Var, terms: readonly Term[]) =>
    terms.flatMap((term) =>
      fillGuards(task, metarule, extended(values, [variable], [term]), maxError)
    );
  for (const literal of plainLiterals(part.body.filter(denied))) {
    const { symbol, args } = literal;
    if (symbol instanceof Var) {
      return each(symbol, task.predicates.filter((p) => fits(literal, p)).map(({ name }) => name));
    }
    if (!task.isLearned({ name: symbol, arity: args.length })) continue;
    // The join may have chosen a target for a symbol that is negated too.
    if (!plainLiterals(metarule.body).some((written) => written.symbol === symbol)) return [];
    const fault = `${printMetarule(metarule)} negates what is no background predicate`;
    throw new InputError(fault, "negate only predicates that the background defines");
  }
  for (const variable of part.existentials) {
    const range = rangeOf(task, part, variable);
    if (range.probe && task.problem.constraints?.language?.thresholds === false) return [];
    if (!range.ordered) return each(variable, range.values);
    ranges.push(range);
  }
  const rows = ranges.length > 0 ? chooseThresholds(task, part, ranges, maxError) : [[]];
  return rows.flatMap((row) => {
    const all = extended(values, part.existentials, row);
    const filled = { metarule, values: metarule.existentials.map((each) => all.get(each)!) };
    const clause = applyMetasubstitution(filled), test = new ClauseTest(task, clause);
    const derives = task.positives.some((example) => test.derives(example) === "yes");
    return derives ? { ...filled, clause } : [];
  });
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
