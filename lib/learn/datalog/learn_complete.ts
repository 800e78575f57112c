/** Learning where the positives are all the true atoms: `negatives: complete`. */
import { plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { copyTerm, isGround, variablesOf } from "../../logic/copy.ts";
import { Random } from "../../logic/random.ts";
import { argsOf, type Callable } from "../../logic/term.ts";
import { finish } from "../construct/construct.ts";
import { type FinishedProgram, reshapes, searches } from "../construct/outcome.ts";
import { otherAtoms } from "../evaluate/complete.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { inPrintedOrder } from "../evaluate/prolog.ts";
import { FIRST_EXCEPTION_BITS, programBits } from "../evaluate/program_length.ts";
import { type Language, languageOf } from "../search/language/language.ts";
import { metarulesOf } from "../search/lifting.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { reductionOf } from "../select/reductions.ts";
import { clausesOf, isInvented, ranked } from "../task/candidate.ts";
import type { Problem } from "../task/problem.ts";
import { Task } from "../task/task.ts";
import { DatalogSearch } from "./search.ts";
import { bound, nearMisses, STRANGER } from "./negatives.ts";
import { SHOWN_EXAMPLES } from "../task/tuning.ts";

/** How many times the other learners learn at most. Each round may double their negatives. */
const ROUNDS = 6;

/** Learns a problem's program in some way that needs its negatives listed. */
type FallbackLearner = (problem: Problem) => Promise<FinishedProgram>;

/** The Datalog search goes first. Unless its program is sure, `learner` tries to beat it. */
export async function learnComplete(
  task: Task,
  learner: FallbackLearner,
): Promise<FinishedProgram> {
  const { options, watch } = task, language = languageOf(task, task.budget);
  const negatives = [...task.problem.negatives, ...nearMisses(language, 2 * SHOWN_EXAMPLES)];
  const problem = { ...task.problem, negatives }, { limits, isDeclared } = language;
  const isRestricted = isDeclared ||
    (limits.max_depth ?? limits.min_positives) !== undefined;
  if (!searches(task) || reshapes(task) || isRestricted) {
    return await refuted(problem, language, learner);
  }
  watch.begin("search", 0);
  const search = new DatalogSearch(language);
  task.budget.abandonAtLimit(() => search.run());
  const own = new Task({ ...problem, findMetarules: true }, options, watch);
  const { clauses, doubts, isSure } = search.programs,
    metarules = metarulesOf(own, clauses).map((m) => m.metarule);
  const top = { task: own, metarules, candidates: [], generalised: clauses.length };
  const first = { ...await withRules({ top, program: NO_PROGRAM }, clauses), doubts };
  const isValid = derivesNoOther(first);
  if (isSure && isValid || watch.stopsNow()) return first;
  const second = await refuted(problem, language, learner);
  const isBetter = isTolerant(task) || !isValid ||
    bitsOf(language, second) < bitsOf(language, first) && derivesNoOther(second);
  return isBetter ? second : first;
}

function derivesNoOther(outcome: FinishedProgram): boolean {
  const { falsePositives, undecided } = othersOf(outcome);
  return falsePositives.length + undecided.length === 0;
}

const NO_PROGRAM = { rules: [], facts: [], leftOut: [] };

/** Learns, adds the false atoms that the program derives to the negatives, and learns again. */
async function refuted(
  problem: Problem,
  language: Language,
  learner: FallbackLearner,
): Promise<FinishedProgram> {
  const { options, watch } = language.task, random = new Random(options.seed);
  for (let round = 1;; round++) {
    let outcome = await learner(problem);
    const { task } = outcome.top, clauses = clausesOf(outcome.program.rules);
    const mended = searches(task) ? clauses.map((clause) => bound(language, clause)) : clauses;
    if (mended.some((clause, i) => clause !== clauses[i])) {
      outcome = await withRules(outcome, mended);
    }
    // No rival that disagrees on an unlisted atom is a reason for doubt, as that atom is false.
    if (!outcome.isPatchwork && !outcome.isHurried) outcome = { ...outcome, doubts: [] };
    if (options.check === "none" || watch.stopsNow()) return outcome;
    const { falsePositives, undecided } = othersOf(outcome);
    const fresh = unlisted(task, falsePositives.map(grounded));
    // More negatives would only give a patchwork more patches.
    if (fresh.length > 0 && round < ROUNDS && !outcome.isPatchwork) {
      const some = random.shuffled(fresh).slice(0, SHOWN_EXAMPLES << round + 1);
      problem = { ...problem, negatives: [...problem.negatives, ...some] };
    } else {
      const isDone = isTolerant(task) || falsePositives.length + undecided.length === 0;
      return isDone ? outcome : await withRules(outcome, harmless(task, mended));
    }
  }
}

function isTolerant(task: Task): boolean {
  return task.options.maxError > 0 || reductionOf(task).weighsErrors === true || !task.repairs;
}

function othersOf({ top: { task }, program }: FinishedProgram): ReturnType<typeof otherAtoms> {
  return otherAtoms(task.problem, inPrintedOrder(task, program), task.options.budget);
}

/** An answer with variables holds of anything, even of a value that the problem never mentions. */
function grounded(atom: Callable): Callable {
  return copyTerm(atom, new Map(variablesOf(atom).map((each) => [each, STRANGER]))) as Callable;
}

function unlisted({ negatives, encapsulation: { codec } }: Task, atoms: Callable[]): Callable[] {
  const listed = new Set(negatives.map(({ row }) => String(row)));
  return atoms.filter((atom) => !listed.has(String(codec.encodeAtom(atom))));
}

/** Keeps each clause in turn if, with those kept and the positives, it is shown to derive no other atom. */
function harmless(task: Task, clauses: readonly Clause[]): Clause[] {
  const { problem, options } = task, isHelper = (clause: Clause) => isInvented(task, clause);
  const facts = problem.positives.map((head) => ({ head, body: [] }));
  return clauses.filter((clause) => !isHelper(clause)).reduce((kept, clause) => {
    const others = otherAtoms(problem, [...facts, ...kept, clause], options.budget);
    return others.falsePositives.length + others.undecided.length > 0 ? kept : [...kept, clause];
  }, clauses.filter(isHelper));
}

/** An outcome with other rules, and the facts that those need. */
async function withRules(
  outcome: FinishedProgram,
  clauses: readonly Clause[],
): Promise<FinishedProgram> {
  const { task } = outcome.top, rules = ranked(measureProgram(task, clauses));
  const top = { ...outcome.top, candidates: rules };
  const program = await finish(top, { rules, facts: neededFacts(task, rules), leftOut: [] });
  return { ...outcome, top, program };
}

/** The length of a program with its facts. To name any individual costs as a first exception does. */
function bitsOf({ alphabet }: Language, { top: { task }, program }: FinishedProgram): number {
  const clauses = inPrintedOrder(task, program);
  const atoms = clauses.flatMap(({ head, body }) => [head, ...plainGoals(body)]);
  const names = atoms.some((atom) => argsOf(atom).some(isGround));
  return programBits(alphabet, clauses) + (names ? FIRST_EXCEPTION_BITS : 0);
}
