import { type Predicate, predicateKey } from "../../logic/predicate.ts";

/** The standard's predicates on terms, which SWI-Prolog redefines only when told to. */
const PROTECTED = "acyclic_term/1 arg/3 atom/1 atom_chars/2 atom_codes/2 atom_concat/3 " +
  "atom_length/2 atomic/1 bagof/3 callable/1 char_code/2 clause/2 close/1 close/2 compare/3 " +
  "compound/1 copy_term/2 findall/3 float/1 functor/3 ground/1 integer/1 is/2 keysort/2 " +
  "length/2 nonvar/1 number/1 number_chars/2 number_codes/2 op/3 open/3 open/4 phrase/2 " +
  "phrase/3 read/1 read/2 setof/3 sort/2 sub_atom/5 term_variables/2 var/1 write/1 write/2";

/** Whether SWI-Prolog refuses clauses for a predicate until `redefine_system_predicate` names it. */
export function isProtected(predicate: Predicate): boolean {
  return PROTECTED.split(" ").includes(predicateKey(predicate));
}
