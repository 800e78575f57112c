import type { Clause } from "../../logic/clause.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { includes } from "../../metarules/subsumes.ts";
import { construct } from "../construct/construct.ts";
import { measure } from "../evaluate/coverage.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { type Candidate, ranked } from "../task/candidate.ts";
import { faultWarnings } from "../task/faults.ts";
import type { LearnContext, Limit } from "../task/monitor.ts";
import { type LearnOptions, withDefaults } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import type { Construction } from "../task/stages.ts";
import { Task } from "../task/task.ts";
import { GRACE } from "../task/tuning.ts";
import { Watch } from "../task/watch.ts";
import { findClauses } from "./find_clauses.ts";
import { fixed } from "./lifting.ts";
import { Opener } from "./opening.ts";

/** A metarule that was found, and the evidence for it. */
export interface FoundMetarule {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The clauses that it was lifted from. */
  readonly clauses: readonly Clause[];
}

/** What the search for metarules came to. */
export interface FoundMetarules {
  /** The metarules, shortest first. */
  readonly metarules: readonly FoundMetarule[];
  /** Whether their clauses entail every positive, with no fact kept. */
  readonly explainsAll: boolean;
  /** Whether their clauses prove positives from atoms that are not examples, as Top cannot. */
  readonly needsSubgoals: boolean;
  /** What the user should know. */
  readonly warnings: readonly string[];
  /** The limit that ended the search early, if one did. */
  readonly limit?: Limit;
}

/**
 * Finds metarules from a problem's examples. Its own metarules play no part.
 *
 * @example
 * ```ts
 * import { Database } from "../../engine/database.ts";
 * import { readClauses } from "../../logic/reader.ts";
 * const background = new Database();
 * background.consult("parent(ann,bob). parent(bob,cy).");
 * const positives = readClauses("grandparent(ann,cy).").map(({ head }) => head);
 * const predicates = [{ name: "parent", arity: 2 }];
 * const found = findMetarules({ background, positives, negatives: [], predicates, metarules: [] });
 * found.metarules.length; // 1, which is P(x,y) :- Q(x,z), R(z,y)
 * ```
 */
export function findMetarules(
  problem: Problem,
  options: Partial<LearnOptions> = {},
  { monitor }: LearnContext = {},
): FoundMetarules {
  const task = new Task(problem, withDefaults(options), new Watch(monitor));
  const metarules = search(task);
  const rules = measured(task, metarules.flatMap(({ clauses }) => clauses));
  const derived = new Set(rules.flatMap(({ positives }) => [...positives]));
  const facts = neededFacts(task, rules).length, explainsAll = facts === 0;
  const needsSubgoals = rules.some(({ positives }) => positives.length === 0) ||
    derived.size + facts < task.positives.length - task.contradictions.size;
  const warnings = [...faultWarnings(task), ...task.warnings];
  return { metarules, explainsAll, needsSubgoals, warnings, limit: task.watch.limit };
}

/**
 * Constructs with the problem's metarules and the found ones. A found clause that derives no
 * positive in one step, as a base case may not, is no part of their Top program, and is added to it.
 */
export async function constructWithFound(task: Task): Promise<Construction> {
  const found = search(task), given = task.problem.metarules;
  const fresh = found.map(({ metarule }) => metarule)
    .filter((metarule) => !given.some((other) => includes(other, metarule)));
  const top = await construct(task, [...given, ...fresh]);
  if (task.options.learner !== "top") return top;
  const built = top.candidates.map(({ clause }) => fixed(clause));
  const missing = found.flatMap(({ clauses }) => clauses)
    .filter((clause) => !built.some((other) => includes(other, fixed(clause))));
  const added = measured(top.task, missing)
    .filter(({ negatives }) => negatives.length <= task.options.maxError);
  return { ...top, candidates: ranked([...top.candidates, ...added]) };
}

function search(task: Task): FoundMetarule[] {
  const clauses = findClauses(task);
  const opener = new Opener(task, clauses);
  task.watch.begin("lift clauses", clauses.length);
  const metarules: { metarule: Metarule; clauses: Clause[] }[] = [];
  for (const [i, clause] of clauses.toSorted((a, b) => a.body.length - b.body.length).entries()) {
    const known = metarules.find(({ metarule }) => includes(metarule, fixed(clause)));
    if (known !== undefined) known.clauses.push(clause);
    else metarules.push({ metarule: opener.lift(clause), clauses: [clause] });
    task.watch.progress(i);
  }
  return metarules;
}

function measured(task: Task, clauses: readonly Clause[]): Candidate[] {
  task.watch.begin("specialise", 0, GRACE);
  return clauses.map((clause) => measure(task, clause));
}
