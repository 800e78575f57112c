import { FREE } from "../../engine/join/codec.ts";
import { compareTerms } from "../../logic/compare.ts";
import { mostGeneral, predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance, Metarule } from "../../metarules/metarule.ts";
import { measure } from "../evaluate/coverage.ts";
import { modelOf } from "../evaluate/model.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { repair } from "../select/repair.ts";
import { type CandidateClause, clausesOf, ranked } from "../task/candidate.ts";
import { faultWarnings } from "../task/faults.ts";
import type { Learned } from "../task/stages.ts";
import { Task } from "../task/task.ts";
import { Derivations } from "../top/derivations.ts";
import { templates } from "../top/templates.ts";

/** Each round guesses from the guesses before it, so both the rounds and the guesses are limited. */
const INVENTION_ROUNDS = 3, MOST_INVENTED_EXAMPLES = 10_000;

/**
 * Examples invention: builds clauses from the given positives and invented ones. The coverage is
 * that of the given examples, so nothing later counts an invented one or keeps it as a fact.
 */
export async function withInventedExamples(
  task: Task,
  metarules: readonly Metarule[],
  build: (task: Task, metarules: readonly Metarule[]) => Promise<Learned>,
): Promise<Learned> {
  const enlarged = enlarge(task, metarules);
  const built = await build(enlarged, metarules);
  if (enlarged === task) return built;
  for (const warning of [...faultWarnings(enlarged), ...enlarged.warnings]) {
    task.warnings.add(warning);
  }
  // The given positives have the same places in both tasks, and so have the negatives.
  const candidates = built.candidates.map((rule) => {
    return { ...rule, positives: rule.positives.filter((place) => place < task.positives.length) };
  });
  return { ...built, candidates };
}

/**
 * The task with more positives. Each positive is generalised by leaving out an
 * argument, and what the Top program of those partial examples derives is taken to be true. That is
 * repeated until such a program explains the given positives.
 */
function enlarge(task: Task, metarules: readonly Metarule[]): Task {
  const partial = partialExamples(task);
  let enlarged = task;
  for (let round = 0; round < INVENTION_ROUNDS && !task.watch.stops(); round++) {
    const candidates = generalise(enlarged, metarules, partial)
      .flatMap(({ clause }) => task.watch.stops() ? [] : measure(task, clause))
      .filter(({ negatives }) => negatives.length === 0);
    const { rules } = repair(task, ranked(candidates));
    const positives = [...task.problem.positives, ...consequences(task, rules, partial)];
    const next = new Task({ ...task.problem, positives }, task.options, task.watch);
    if (next.positives.length <= enlarged.positives.length) break;
    enlarged = next;
    if (neededFacts(task, rules).length === 0) break;
  }
  return enlarged;
}

/** The positives, and each with one argument left out if another remains. */
function partialExamples(task: Task): Callable[] {
  const { codec } = task.encapsulation, rows = new Map<string, readonly number[]>();
  for (const { row } of task.required.map((place) => task.positives[place])) {
    const general = row.length > 2 ? row.slice(1).map((_, c) => row.with(c + 1, FREE)) : [row];
    for (const each of general) rows.set(each.join(), each);
  }
  return [...rows.values()].map((row) => codec.decodeAtom(row));
}

/** The admitted clauses that derive an instance of one of `goals`, given the task's positives. */
function generalise(task: Task, metarules: readonly Metarule[], goals: Callable[]): Instance[] {
  const { codec } = task.encapsulation;
  const examples = goals.map((atom) => ({ atom, row: codec.encodeAtom(atom) }));
  task.watch.begin("invent examples", 0);
  const instances = templates(task, metarules).flatMap((template) => {
    const { metarule } = template;
    return new Derivations(task, template).valuesFor(examples).map((values) => {
      return { metarule, values, clause: applyMetasubstitution({ metarule, values }) };
    });
  });
  const admitted = task.problem.constraints?.admits(instances);
  return instances.filter((_, i) => admitted?.[i] ?? true);
}

/** The ground atoms that the rules derive from the positives: all, or as many as can be listed. */
function consequences(task: Task, rules: readonly CandidateClause[], partial: Callable[]) {
  const { codec } = task.encapsulation, model = modelOf(task, clausesOf(rules));
  for (const index of rules.keys()) model.addRule(index);
  for (const place of task.required) model.addFact(task.positives[place].row);
  model.settle(Infinity);
  const unlabelled = (task.problem.unlabelled ?? []).filter((a) => task.isTarget(predicateOf(a)));
  for (const goals of [unlabelled, partial, task.targets.map(mostGeneral)]) {
    model.attempt(task.checkSteps, () => goals.forEach((g) => model.ask(codec.encodeAtom(g), 0)));
  }
  const rows = model.rules.relations.flatMap((relation) => relation.atoms());
  const most = MOST_INVENTED_EXAMPLES + task.positives.length;
  if (rows.length > most) {
    task.warnings.add(
      `examples invention kept only the first ${MOST_INVENTED_EXAMPLES} new examples`,
    );
  }
  return rows.slice(0, most).map((row) => codec.decodeAtom(row)).sort(compareTerms);
}
