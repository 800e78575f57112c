import { Database } from "../../engine/database.ts";
import { StoredFacts, type StoredParts } from "../../engine/join/stored_facts.ts";
import { FactTable } from "../../engine/store/fact_table.ts";
import { clauseTerm } from "../../logic/clause.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { readTerm } from "../../logic/reader.ts";
import { type Callable, Compound, list, listItems, type Term } from "../../logic/term.ts";
import { TermTable, type TermTableParts } from "../../logic/term_table.ts";
import { letterNames, writeTerm } from "../../logic/writer.ts";
import type { Monitor } from "../task/monitor.ts";
import type { LearnOptions } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { type Example, Task } from "../task/task.ts";
import { Watch } from "../task/watch.ts";

/** A procedure: a table of facts, or the text of its declarations and clauses. */
type ProcedureEntry = Predicate & { rows?: Int32Array; text: string };

/** A task as a message. Large tables and indexes are shared by it, not copied. */
export interface Snapshot {
  /** The term table. */
  readonly terms: TermTableParts;
  /** The background. */
  readonly procedures: readonly ProcedureEntry[];
  /** The predicates that bodies may call. */
  readonly predicates: readonly Predicate[];
  /** The positives and the negatives, each as the id of its atom or else its text. */
  readonly examples: readonly (number | string)[][];
  /** The encapsulated facts, with the indexes built so far. */
  readonly facts: readonly StoredParts[];
  /** The run's settings. */
  readonly options: LearnOptions;
}

/** Terms as text that {@linkcode unpackTerms} reads back with the same sharing of variables. */
export function packTerms(terms: readonly Term[]): string {
  const all = list(terms);
  return writeTerm(all, { variableNames: letterNames(all) });
}

/** The terms that {@linkcode packTerms} wrote. */
export function unpackTerms(text: string): Term[] {
  return listItems(readTerm(text))!;
}

/** Writes down what another thread needs to join as this one does. */
export function takeSnapshot(task: Task): Snapshot {
  const { background } = task.problem, { terms } = background;
  const pack = ({ atom }: Example) => {
    const id = terms.intern(atom);
    return id >= 0 ? id : packTerms([atom]);
  };
  const examples = [task.positives.map(pack), task.negatives.map(pack)];
  const procedures = background.procedures().map((procedure) => {
    const { name, arity, facts, declaredTabled } = procedure;
    const declare = (as: string) =>
      new Compound(":-", [new Compound(as, [new Compound("/", [name, arity])])]);
    const text = packTerms([
      declare(declaredTabled ? "table" : "dynamic"),
      ...facts === undefined ? procedure.clauses().map(clauseTerm) : [],
    ]);
    return { name, arity, rows: facts?.rows, text };
  });
  const { predicates, options } = task;
  const facts = [...task.encapsulation.facts.values()].map((each) => each.parts());
  return { terms: terms.parts(), procedures, predicates, examples, facts, options };
}

/** The problem of a snapshot. Each term in the snapshot has the id that it had there. */
function restoreProblem(snapshot: Snapshot): Problem {
  const terms = TermTable.from(snapshot.terms);
  const background = new Database(terms);
  for (const { name, arity, rows, text } of snapshot.procedures) {
    if (rows !== undefined) background.addFacts(name, new FactTable(arity, rows));
    for (const term of unpackTerms(text)) background.add(term);
  }
  const [positives, negatives] = snapshot.examples.map((entries) =>
    entries.map((entry) => {
      return (typeof entry === "number" ? terms.term(entry) : unpackTerms(entry)[0]) as Callable;
    })
  );
  return { background, positives, negatives, predicates: snapshot.predicates, metarules: [] };
}

/** The task of a snapshot, with the indexes that it had. */
export function restoreSnapshot(snapshot: Snapshot, monitor: Monitor): Task {
  const task = new Task(restoreProblem(snapshot), snapshot.options, new Watch(monitor));
  for (const parts of snapshot.facts) {
    task.encapsulation.facts.set(parts.width, new StoredFacts(parts));
  }
  return task;
}
