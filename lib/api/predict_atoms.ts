import type { Database } from "../engine/database.ts";
import type { Clause } from "../logic/clause.ts";
import { isGround } from "../logic/copy.ts";
import { InputError } from "../logic/input_error.ts";
import {
  mostGeneral,
  type Predicate,
  predicateKey,
  predicateOf,
  predicatesOf,
} from "../logic/predicate.ts";
import { argsOf, type Callable, nameOf } from "../logic/term.ts";
import { writeClause, writePredicate, writeTerm } from "../logic/writer.ts";
import { runQuery, unfinished } from "../problem/answers.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { findPredicates, listPredicates } from "../problem/predicate_names.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import type { RunContext, RunResult } from "./context.ts";
import { readProblemFile } from "./problem.ts";
import { programTargets, readProgram } from "./program.ts";
import type { NamedText } from "./text.ts";

/** The atoms that a program adds to a problem. */
export interface NewAtoms extends RunResult {
  /** Each atom in Prolog, with its predicate's name and its arguments as text. */
  readonly atoms: readonly { atom: string; predicate: string; values: string[] }[];
  /** The same as Prolog facts. */
  readonly facts: readonly string[];
  /** The predicates whose atoms were sought. */
  readonly targets: readonly Predicate[];
  /** How many more atoms follow that the problem lists already. */
  readonly listed: number;
  /** Why there may be more, if a budget ran out. */
  readonly unfinished?: string;
}

/** The atoms that follow from a problem with a program, and that it does not list. */
export async function predictAtoms(
  path: string,
  program: NamedText,
  settings: Settings,
  context: RunContext,
): Promise<NewAtoms> {
  // Here --target picks among the predicates of the program, of which the problem may have no atom.
  const file = await readProblemFile(path, { ...settings, target: undefined }, context);
  const clauses = readProgram(program, file, context), { monitor } = context;
  const targets = chosenTargets(clauses, settings, program.file);
  const stated = statedAtoms(file, predicatesOf(clauses.map(({ head }) => head)));
  const database = file.background.withProgram([
    ...stated.map((head) => ({ head, body: [] })),
    ...clauses,
  ]);
  const write = (head: Callable) => writeClause({ head, body: [] }, database.operators);
  monitor.progress("predicting", 0, 0);
  const { atoms, open } = entailed(monitor.guard(database), targets, file, monitor.poll);
  const known = new Set(stated.map(write));
  const found = new Map(atoms.map((atom) => [write(atom), atom]));
  const added = [...found].filter(([line]) => !known.has(line));
  if (added.some(([, atom]) => !isGround(atom))) {
    context.warn("some atoms have a variable, which stands for every value");
  }
  return {
    get atoms() {
      return added.map(([fact, atom]) => ({
        atom: fact.replace(/ ?\.$/, ""),
        predicate: nameOf(atom),
        values: argsOf(atom).map((arg) => writeTerm(arg, { quoted: false })),
      }));
    },
    facts: added.map(([fact]) => fact),
    targets,
    listed: found.size - added.length,
    unfinished: open,
    warnings: context.warnings,
  };
}

function chosenTargets(
  clauses: readonly Clause[],
  { target }: Settings,
  file: string,
): Predicate[] {
  const heads = predicatesOf(clauses.map(({ head }) => head));
  if (heads.length === 0) {
    throw new InputError("the program has no clause", "give one that `topmil learn` wrote", {
      file,
    });
  }
  const mend = `it defines ${listPredicates(heads)}`;
  return target?.flatMap((text) =>
    findPredicates(
      { text, place: { file: "--target" } },
      heads,
      "the program does not define",
      mend,
    )
  ) ??
    programTargets(clauses);
}

/** The positives of some predicates, and their facts in the background. Recursive rules build on these. */
function statedAtoms(
  { background, positives }: ProblemFile,
  predicates: readonly Predicate[],
): Callable[] {
  const keys = new Set(predicates.map(predicateKey));
  const facts = predicates.flatMap(({ name, arity }) =>
    background.procedure(name, arity)?.clauses() ?? []
  )
    .filter(({ body }) => body.length === 0).map(({ head }) => head);
  return [...positives.filter((atom) => keys.has(predicateKey(predicateOf(atom)))), ...facts];
}

/** The answers for each target's unlabelled atoms, or if it has none, all its answers. `open` says why some may be missing. */
function entailed(
  database: Database,
  targets: readonly Predicate[],
  { unlabelled, settings }: ProblemFile,
  poll: () => void,
) {
  const listed = Map.groupBy(unlabelled, (atom) => predicateKey(predicateOf(atom)));
  let open: string | undefined;
  const atoms = targets.flatMap((target) =>
    (listed.get(predicateKey(target)) ?? [mostGeneral(target)]).flatMap((goal) => {
      const query = { name: writePredicate(target), place: {}, goal, template: goal };
      const { answers, outcome } = runQuery(database, query, { settings, poll });
      if (outcome.status === "complete") return answers as Callable[];
      const { fault } = unfinished(query, outcome, answers.length);
      if (outcome.status === "error") {
        throw new InputError(
          fault,
          "if the rules need their inputs, list the atoms to try under unlabelled, as in p([a,b],_)",
        );
      }
      open = fault;
      return answers as Callable[];
    })
  );
  return { atoms, open };
}
