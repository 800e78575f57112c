/** The ways to call the background: as declared, or else every way that may work. */
import { Solver } from "../../../engine/solver.ts";
import { type Predicate, predicateKey } from "../../../logic/predicate.ts";
import { type Callable, callable, Compound, type Term } from "../../../logic/term.ts";
import type { ArgumentPattern, Declaration, Mode } from "../../../metarules/constraints.ts";
import type { Budget } from "../../task/budget.ts";
import type { Task } from "../../task/task.ts";
import { type Argument, type CallMode, Method, solvedMethod, type Solving } from "./method.ts";
import type { Types } from "./types.ts";
import { GUESSED_CALL_STEPS, MOST_WRITINGS } from "./tuning.ts";
import { FEW_EXAMPLES } from "../../evaluate/program_length.ts";

/** The methods of all the predicates that bodies may call. */
export function backgroundMethods(task: Task, types: Types, budget: Budget): Method[] {
  const { background, constraints } = task.problem, { caller } = task.encapsulation;
  const solver = new Solver(background), steps = Math.min(task.options.budget, 2 ** 30);
  const declared: Solving = {
    solver,
    budget,
    steps,
    report: (...fault) => caller.report(...fault),
  };
  const declarations = constraints?.declarations?.filter(({ isHead }) => !isHead) ?? [];
  const keys = new Set(declarations.map(({ predicate }) => predicateKey(predicate)));
  return [
    ...declarations.filter(({ predicate }) =>
      predicate.name === "\\+" ||
      task.predicates.some((each) => predicateKey(each) === predicateKey(predicate))
    ).map((declaration) => declaredMethod(task, declaration, declared)),
    ...task.predicates.filter((predicate) =>
      !keys.has(predicateKey(predicate)) && !task.callsTarget(predicate)
    )
      .flatMap((predicate) => methodsOf(task, predicate, types, declared)),
  ];
}

/** The methods of a predicate that `solving` can run. */
export function methodsOf(
  task: Task,
  predicate: Predicate,
  types: Types,
  solving: Solving,
  negated?: "never",
): Method[] {
  const table = solving.solver.database.procedure(predicate.name, predicate.arity)?.facts;
  const args = types.argumentsOf(predicate), places = [...args.keys()];
  const given = task.problem.constraints?.modesOf(predicate);
  const modes = given ?? places.map((): Mode => "any");
  const isGuess = modes.includes("any");
  const guessing: Solving = {
    ...solving,
    steps: Math.min(solving.steps, GUESSED_CALL_STEPS),
    report: undefined,
  };
  return inputChoices(modes, table?.size).map((inputs) => {
    const outputs = places.filter((place) => !inputs.includes(place));
    const mode = { ...plainMode(predicate, args, inputs), negated };
    if (table !== undefined) return new Method(mode, { table, inputs, outputs });
    if (!isGuess) return solvedMethod(mode, solving);
    if (outputs.length > 0) return solvedMethod(mode, guessing);
    // An error may be the fault of a guessed type, but an endless test is the predicate's own.
    const report: Solving["report"] = (goal, outcome) =>
      outcome.status === "exhausted" && solving.report?.(goal, outcome);
    return solvedMethod(mode, { ...solving, report });
  });
}

/** The mode of a predicate whose arguments at the places `inputs` are given. */
export function plainMode(
  { name }: Predicate,
  args: readonly Argument[],
  inputs: readonly number[],
): CallMode {
  const outputs = [...args.keys()].filter((place) => !inputs.includes(place));
  return {
    inputs: inputs.map((place) => args[place]),
    outputs: outputs.map((place) => args[place]),
    plain: { name, inputs },
    write(given, bound) {
      const terms = new Array<Term>(args.length);
      for (let i = 0; i < inputs.length; i++) terms[inputs[i]] = given[i];
      for (let i = 0; i < outputs.length; i++) terms[outputs[i]] = bound[i];
      return callable(name, terms);
    },
  };
}

/** The sets of arguments to give a predicate. `rows` is the size of its table, if it is one. */
function inputChoices(modes: readonly Mode[], rows: number | undefined): number[][] {
  const places = [...modes.keys()], required = places.filter((place) => modes[place] === "in");
  if (rows === undefined && modes.includes("any")) {
    const free = places.filter((place) => modes[place] === "any");
    // A wide predicate is tried with one argument given, with one left out, and with all.
    const subsets = 2 ** free.length <= MOST_WRITINGS
      ? Array.from({ length: 1 << free.length }, (_, mask) => free.filter((_, i) => mask >> i & 1))
      : [free, ...free.flatMap((one) => [[one], free.filter((other) => other !== one)])];
    return subsets.map((some) => [...required, ...some].sort((a, b) => a - b));
  }
  if (required.length > 0 || rows === undefined) return [required];
  // One given argument reaches all of a table's rows about it; the others are matched afterwards.
  const isListed = !modes.includes("any") || modes.length === 1 && rows <= FEW_EXAMPLES / 2;
  const anchors = places.filter((place) => modes[place] === "any" || modes.length === 1);
  return [...anchors.map((place) => [place]), ...isListed ? [[]] : []];
}

/** The method of one `modeb` declaration. Its `#` arguments are outputs that must be constants. */
function declaredMethod(task: Task, declaration: Declaration, solving: Solving): Method {
  const [first] = declaration.args, isNegated = declaration.predicate.name === "\\+";
  const { name, args } = isNegated && first.kind === "compound"
    ? first
    : { name: declaration.predicate.name, args: declaration.args };
  const mode: CallMode = {
    ...patternMode(name, args),
    recall: declaration.recall,
    negated: isNegated
      ? "only"
      : task.problem.constraints?.language?.negation
      ? undefined
      : "never",
  };
  const table = task.problem.background.procedure(name, args.length)?.facts;
  if (table === undefined || !args.every((arg) => "type" in arg)) {
    return solvedMethod(mode, solving);
  }
  const places = (isInput: boolean) =>
    [...args.keys()].filter((place) => (args[place].kind === "in") === isInput);
  return new Method(mode, { table, inputs: places(true), outputs: places(false) });
}

/** The mode of an atom whose arguments are the patterns of a declaration. */
export function patternMode(name: string, args: readonly ArgumentPattern[]): CallMode {
  const leaves = (pattern: ArgumentPattern): (ArgumentPattern & { type: string })[] =>
    pattern.kind === "compound" ? pattern.args.flatMap(leaves) : "type" in pattern ? [pattern] : [];
  const all = args.flatMap(leaves);
  return {
    inputs: all.filter(({ kind }) => kind === "in").map(({ type }) => ({ type })),
    outputs: all.filter(({ kind }) => kind !== "in")
      .map(({ kind, type }) => ({ type, constant: kind === "constant" ? "must" : undefined })),
    write(inputs, outputs): Callable {
      let given = 0, bound = 0;
      const fill = (pattern: ArgumentPattern): Term => {
        if (pattern.kind === "compound") return new Compound(pattern.name, pattern.args.map(fill));
        if (pattern.kind === "term") return pattern.term;
        return pattern.kind === "in" ? inputs[given++] : outputs[bound++];
      };
      return callable(name, args.map(fill));
    },
  };
}
