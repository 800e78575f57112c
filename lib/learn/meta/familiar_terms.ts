import { FREE } from "../../engine/join/codec.ts";
import { argsOf, Compound, type Term } from "../../logic/term.ts";
import type { TermTable } from "../../logic/term_table.ts";
import type { Task } from "../task/task.ts";

/**
 * The terms that are written in the examples or the background. They are finitely many, so a proof
 * that does not end must keep meeting others.
 */
export class FamiliarTerms {
  readonly #terms: TermTable;
  #flags = new Uint8Array(0);

  /** Collects the terms of a task, with their subterms. */
  constructor({ problem: { background }, positives, negatives }: Task) {
    this.#terms = background.terms;
    for (const { atom } of [...positives, ...negatives]) this.#addAll(argsOf(atom));
    for (const procedure of background.procedures()) {
      if (procedure.facts !== undefined) procedure.facts.rows.forEach((id) => this.#add(id));
      else for (const { head, body } of procedure.clauses()) this.#addAll([head, ...body]);
    }
  }

  /** Whether each argument of a row is familiar or unbound. */
  hold(row: readonly number[]): boolean {
    for (let c = 1; c < row.length; c++) {
      if (row[c] !== FREE && (row[c] < 0 || !this.#flags[row[c]])) return false;
    }
    return true;
  }

  #addAll(roots: readonly Term[]): void {
    const nodes = [...roots];
    for (const node of nodes) {
      if (node instanceof Compound) { for (const a of node.args) nodes.push(a); }
    }
    // Children come later, so going backwards finds each term's arguments already numbered.
    const ids = new Map<Term, number>();
    for (const node of nodes.reverse()) {
      const parts = node instanceof Compound ? node.args.map((arg) => ids.get(arg)!) : undefined;
      if (parts === undefined) ids.set(node, this.#terms.intern(node));
      else if (parts.includes(FREE)) ids.set(node, FREE);
      else {
        const name = this.#terms.intern((node as Compound).name);
        ids.set(node, this.#terms.compound([name, ...parts]));
      }
    }
    for (const id of ids.values()) if (id >= 0) this.#add(id);
  }

  #add(root: number): void {
    if (this.#flags[root]) return;
    if (this.#flags.length < this.#terms.size) {
      const flags = new Uint8Array(2 * this.#terms.size);
      flags.set(this.#flags);
      this.#flags = flags;
    }
    for (const pending = [root]; pending.length > 0;) {
      const id = pending.pop()!, term = this.#terms.term(id);
      if (this.#flags[id]) continue;
      this.#flags[id] = 1;
      if (term instanceof Compound) {
        for (const a of term.args) pending.push(this.#terms.intern(a));
      }
    }
  }
}
