/** A task as a message to another thread. Large tables and indexes are shared by it, not copied. */
import { Database } from "../../engine/database.ts";
import { StoredFacts } from "../../engine/join/stored_facts.ts";
import { FactTable } from "../../engine/store/fact_table.ts";
import { clauseTerm } from "../../logic/clause.ts";
import { readTerm } from "../../logic/reader.ts";
import { type Callable, Compound, list, listItems, type Term } from "../../logic/term.ts";
import { TermTable } from "../../logic/term_table.ts";
import { letterNames, writeTerm } from "../../logic/writer.ts";
import type { Monitor } from "../task/monitor.ts";
import { type Example, Task } from "../task/task.ts";
import { Watch } from "../task/watch.ts";

export type Snapshot = ReturnType<typeof takeSnapshot>;

/** Terms as text that {@linkcode unpackTerms} reads back with the same sharing of variables. */
export function packTerms(terms: readonly Term[]): string {
  const all = list(terms);
  return writeTerm(all, { variableNames: letterNames(all) });
}

export function unpackTerms(text: string): Term[] {
  return listItems(readTerm(text))!;
}

/** Writes down what another thread needs to join as this one does. */
export function takeSnapshot(task: Task) {
  const { problem: { background }, predicates, options } = task, { terms } = background;
  // A ground example goes as the id of its atom, and any other as text.
  const pack = ({ atom }: Example) => {
    const id = terms.intern(atom);
    return id >= 0 ? id : packTerms([atom]);
  };
  const examples = [task.positives.map(pack), task.negatives.map(pack)];
  // A table of facts goes as its rows, and any other procedure as the text of its clauses.
  const procedures = background.procedures().map((procedure) => {
    const { name, arity, facts, declaredTabled } = procedure;
    const indicator = new Compound("/", [name, arity]);
    const text = packTerms([
      new Compound(":-", [new Compound(declaredTabled ? "table" : "dynamic", [indicator])]),
      ...facts === undefined ? procedure.clauses().map(clauseTerm) : [],
    ]);
    return { name, arity, rows: facts?.rows, text };
  });
  const indexes = [...task.encapsulation.facts.values()].map((each) => each.parts());
  return { terms: terms.parts(), procedures, predicates, examples, indexes, options };
}

/** The task of a snapshot. Each term in the snapshot has the id that it had there. */
export function restoreSnapshot(snapshot: Snapshot, monitor: Monitor): Task {
  const { procedures, predicates, examples, indexes, options } = snapshot;
  const terms = TermTable.from(snapshot.terms), background = new Database(terms);
  for (const { name, arity, rows, text } of procedures) {
    if (rows !== undefined) background.addFacts(name, new FactTable(arity, rows));
    for (const term of unpackTerms(text)) background.add(term);
  }
  const unpack = (entry: number | string) =>
    (typeof entry === "number" ? terms.term(entry) : unpackTerms(entry)[0]) as Callable;
  const [positives, negatives] = examples.map((entries) => entries.map(unpack));
  const problem = { background, positives, negatives, predicates, metarules: [] };
  const task = new Task(problem, options, new Watch(monitor));
  for (const parts of indexes) task.encapsulation.facts.set(parts.width, new StoredFacts(parts));
  return task;
}
