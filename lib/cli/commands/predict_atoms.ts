import type { Database } from "../../engine/database.ts";
import type { Clause } from "../../logic/clause.ts";
import { isGround } from "../../logic/copy.ts";
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import {
  mostGeneral,
  type Predicate,
  predicateKey,
  predicateOf,
  predicatesOf,
} from "../../logic/predicate.ts";
import { argsOf, type Callable, nameOf } from "../../logic/term.ts";
import { writeClause, writePredicate, writeTerm } from "../../logic/writer.ts";
import { runQuery, unfinished } from "../../problem/answers.ts";
import type { Settings } from "../../problem/learn_flags.ts";
import { findPredicates, listPredicates } from "../../problem/predicate_names.ts";
import type { ProblemFile } from "../../problem/problem_file.ts";
import { withMonitor } from "../../run/monitor.ts";
import { EXIT } from "../command.ts";
import { csvText } from "../csv_text.ts";
import type { OperandText } from "../operand_text.ts";
import type { Output } from "../output.ts";
import { programTargets, readProgram } from "../program_operand.ts";
import { readProblemOperand } from "../with_problem.ts";
import type { Format } from "./predict.ts";

/** `topmil predict` on a problem: the atoms that follow from it with a program, and that it does not list. */
export async function predictAtoms(
  operand: string,
  text: OperandText,
  flags: Settings,
  format: Format,
  output: Output,
): Promise<number> {
  // Here --target picks among the predicates of the program, of which the problem may have no atom.
  const file = await readProblemOperand(operand, { ...flags, target: undefined }, output);
  const { clauses, warnings } = readProgram(text, file, output);
  const targets = chosenTargets(clauses, flags, text.file);
  const stated = statedAtoms(file, predicatesOf(clauses.map(({ head }) => head)));
  const database = file.background.withProgram([
    ...stated.map((head) => ({ head, body: [] })),
    ...clauses,
  ]);
  const write = (head: Callable) => writeClause({ head, body: [] }, database.operators);
  const { atoms, open } = await withMonitor(
    flags.timeout,
    output,
    (monitor) => {
      monitor.progress("predicting", 0, 0);
      return entailed(monitor.guard(database), targets, file, monitor.poll);
    },
  );
  const known = new Set(stated.map(write));
  const found = new Map(atoms.map((atom) => [write(atom), atom]));
  const added = [...found].filter(([line]) => !known.has(line));
  if (format === "json") {
    const rows = added.map(([line, atom]) => ({
      atom: line.replace(/ ?\.$/, ""),
      predicate: nameOf(atom),
      values: valuesOf(atom),
    }));
    output.emitJson({
      atoms: rows,
      complete: open === undefined,
      warnings: [...file.warnings, ...warnings],
    });
  } else if (format === "prolog") output.emit(added.map(([line]) => `${line}\n`).join(""));
  else {output.emit(csvText(
      tableRows(added.map(([, atom]) => atom), targets),
      format === "tsv" ? "\t" : ",",
    ));}
  const old = found.size - added.length;
  output.note(
    `The program adds ${counted(added.length, "atom")}${
      old > 0 ? ` to the ${counted(old)} that the problem lists` : ""
    }.`,
  );
  if (added.some(([, atom]) => !isGround(atom))) {
    output.warn("some atoms have a variable, which stands for every value");
  }
  if (open === undefined) return EXIT.done;
  output.note(
    `${open}, so there may be more; raise --budget, or list the atoms to try under unlabelled`,
    "stopped",
  );
  return EXIT.limit;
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

function valuesOf(atom: Callable): string[] {
  return argsOf(atom).map((arg) => writeTerm(arg, { quoted: false }));
}

/** Pairs come out as triples, which can be read back. Other atoms start with their predicate. */
function tableRows(atoms: readonly Callable[], targets: readonly Predicate[]): string[][] {
  if (targets.every(({ arity }) => arity === 2)) {
    return [
      ["subject", "relation", "object"],
      ...atoms.map((atom) => valuesOf(atom).toSpliced(1, 0, nameOf(atom))),
    ];
  }
  const places = Array.from(
    { length: Math.max(...targets.map(({ arity }) => arity)) },
    (_, i) => i,
  );
  const row = (
    name: string,
    values: readonly string[],
  ) => [name, ...places.map((i) => values[i] ?? "")];
  return [
    row("predicate", places.map((i) => `argument_${i + 1}`)),
    ...atoms.map((atom) => row(nameOf(atom), valuesOf(atom))),
  ];
}
