import type { Database } from "../../engine/database.ts";
import { clauseTerm } from "../../logic/clause.ts";
import { Compound, type Term } from "../../logic/term.ts";

/** Flags by id the ground terms that are written in the background or in `more`, at any depth. */
export function writtenTerms(background: Database, more: readonly Term[] = []): Uint8Array {
  const { terms } = background, procedures = background.procedures(), ids: number[] = [];
  const clauses = procedures.flatMap((each) => each.facts ? [] : each.clauses().map(clauseTerm));
  const pending = [...more, ...clauses];
  for (const term of pending) {
    const id = terms.intern(term);
    if (id >= 0) ids.push(id);
    else if (term instanceof Compound) { for (const arg of term.args) pending.push(arg); }
  }
  const flags = new Uint8Array(terms.size);
  for (const id of ids) flags[id] = 1;
  for (const { facts } of procedures) facts?.rows.forEach((id) => flags[id] = 1);
  // Arguments have lower ids than their term, so one pass downwards reaches all subterms.
  for (let id = flags.length - 1; id >= 0; id--) {
    const term = flags[id] && terms.peek(id);
    if (term instanceof Compound) { for (const arg of term.args) flags[terms.intern(arg)] = 1; }
  }
  return flags;
}
