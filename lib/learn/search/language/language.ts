/**
 * What a problem's clauses may be made of.
 *
 * The searches do not call predicates, but *methods* (`method.ts`): a predicate with some arguments
 * given. The facts `parent(ann,bob)` give two, from a parent to the children and from a child to the
 * parents. A rule with the mode `tail(in,out)` gives one. Taking `[H|T]` apart, comparing two numbers
 * and calling an invented predicate are methods too, so every search handles them all alike. Values are
 * term ids, and each call's answers are remembered. `alphabet.ts` says what each choice costs in bits.
 */
import commonShapes from "../../../../plugins/common_shapes.ts";
import type { Clause } from "../../../logic/clause.ts";
import { isGround } from "../../../logic/copy.ts";
import { type Predicate, predicateKey, predicateOf } from "../../../logic/predicate.ts";
import { argsOf, type Callable, Compound, nameOf, type Term } from "../../../logic/term.ts";
import type { TermTable } from "../../../logic/term_table.ts";
import { allowsThresholds, namesIndividual } from "../../../metarules/bias.ts";
import type { LanguageLimits } from "../../../metarules/constraints.ts";
import type { Metarule } from "../../../metarules/metarule.ts";
import { parseShape, type Shape } from "../../../metarules/shape.ts";
import { makeMetarule } from "../../../metarules/terms.ts";
import type { Budget } from "../../task/budget.ts";
import type { Task } from "../../task/task.ts";
import { needsConstant, TaskAlphabet } from "./alphabet.ts";
import { backgroundMethods } from "./background.ts";
import { type Comparison, comparisonsOf, prologComparisons } from "./comparisons.ts";
import { type Argument, Method } from "./method.ts";
import type { Goal } from "./rule.ts";
import { ANY, Types } from "./types.ts";

let parsedShapes: Shape[] | undefined;

/** Parsed at first use: the executable imports this file at every start, and most runs need none. */
function builtInShapes(): Shape[] {
  return parsedShapes ??= commonShapes.shapes.map((shape) => parseShape(shape));
}

/** What clauses may be made of. */
export interface Language {
  readonly task: Task;
  readonly terms: TermTable;
  readonly types: Types;
  readonly alphabet: TaskAlphabet;
  /** What the search's work counts against. */
  readonly budget: Budget;
  readonly limits: LanguageLimits & { readonly recursion: boolean };
  /** Whether a body keeps to the problem's limits, where `limits` leaves room for helpers. */
  readonly fits?: (body: readonly Goal[]) => boolean;
  /** Whether mode declarations list every literal that may be written. */
  readonly isDeclared: boolean;
  readonly methods: readonly Method[];
  readonly equality: Method;
  /** The shapes of the problem's own libraries, and then the built-in ones. */
  readonly libraries: readonly (readonly Shape[])[];
  /** The ways to write a threshold, the preferred first. */
  readonly comparisons: readonly Comparison[];
  /** Prolog's comparisons of two variables, where the background has none of its own. */
  readonly orders: readonly Comparison[];
}

/** The language of a task's background. */
export function languageOf(task: Task, budget: Budget): Language {
  const { background: { terms }, constraints } = task.problem, types = new Types(task);
  const isDeclared = constraints?.declarations?.some(({ isHead }) => !isHead) ?? false;
  // A program that may not call itself is meant to have no recursion in its helpers either.
  const recursion = task.targets.some((target) => mayCall(task, target, target));
  const limits = { invention: !isDeclared, ...constraints?.language, recursion };
  const compared = backgroundMethods(task, types, budget)
    .map((method) => ({ method, comparisons: comparisonsOf(task, method) }));
  const own = limits.thresholds ?? !isDeclared ? prologComparisons(terms, false) : [];
  const given = limits.thresholds === false ? [] : compared.flatMap((each) => each.comparisons);
  // A comparison that is declared with a constant is nothing but a threshold.
  const methods = compared
    .filter(({ method, comparisons }) => comparisons.length === 0 || !method.mode.outputs.length)
    .map(({ method }) => method);
  const comparisons = allowsThresholds(limits) ? [...given, ...own] : [];
  const orders = given.length > 0 || own.length === 0
    ? []
    : [...prologComparisons(terms, true), ...own];
  const alphabet = new TaskAlphabet(task, types);
  return {
    task,
    terms,
    types,
    alphabet,
    budget,
    limits,
    isDeclared,
    methods,
    comparisons,
    orders,
    equality: equality(),
    libraries: [task.problem.shapes ?? [], task.options.ownShapes ? [] : builtInShapes()],
  };
}

/** A language with more methods. */
export function extended(language: Language, more: readonly Method[]): Language {
  return more.length === 0 ? language : { ...language, methods: [...language.methods, ...more] };
}

/** Makes its output equal to its input. */
function equality(): Method {
  const anything: Argument[] = [{ type: ANY, constant: "may" }];
  return new Method(
    {
      inputs: anything,
      outputs: anything,
      unifies: true,
      write: ([a], [b]) => new Compound("=", [a, b]),
    },
    (inputs, answers) => answers.add(inputs) >= 0,
  );
}

/** The metarule whose only instance is this clause. */
export function fixed({ head, body }: Clause): Metarule {
  const atoms = [head, ...body as Callable[]];
  return makeMetarule(atoms.map((atom) => ({ symbol: nameOf(atom), args: argsOf(atom) })));
}

/** Whether the problem's constraints allow a clause. */
export function admits(task: Task, clause: Clause): boolean {
  const { constraints } = task.problem, { head } = clause;
  if (
    argsOf(head).some((arg, place) =>
      !isGround(arg) && needsConstant(task, predicateOf(head), place)
    )
  ) return false;
  return constraints?.admits([{ metarule: fixed(clause), values: [], clause }])[0] ?? true;
}

/** The settings among `constants`, `max_vars` and `max_clauses` that one target's program breaks. */
export function brokenBias(
  { problem: { constraints } }: Task,
  clauses: readonly Clause[],
): string[] {
  const most = constraints?.language?.max_clauses ?? Infinity;
  const broken = new Set(clauses.flatMap((clause) => constraints?.brokenBy?.(clause) ?? []));
  return [...broken, ...clauses.length > most ? [`max_clauses: ${most}`] : []];
}

/** Whether a clause may hold a ground term. */
export function mayName({ limits }: Language, term: Term): boolean {
  return limits.constants !== false || !namesIndividual(term);
}

/** Whether the constraints let a clause for `head` call the target `called`. */
export function mayCall({ problem }: Task, head: Predicate, called: Predicate): boolean {
  const bare = fixed({ head: head.name, body: [called.name, called.name] });
  return problem.constraints?.allows(bare, head, 1, called) ?? true;
}

/** Whether a clause defines a predicate. */
export function defines({ head }: Clause, predicate: Predicate): boolean {
  return predicateKey(predicateOf(head)) === predicateKey(predicate);
}
