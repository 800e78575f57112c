/**
 * Prolog terms: unification, comparison, reading and writing. Nothing here recurses on the depth
 * of a term, and everything ends on cyclic terms.
 *
 * @module
 */
export { type Clause, clauseTerm, conjunction, operands, toClause } from "./clause.ts";
export { compareTerms, variantKey } from "./compare.ts";
export { copyTerm, isGround, variablesOf } from "./copy.ts";
export type { Origin } from "./cursor.ts";
export { dcgBody, translateDcg } from "./dcg.ts";
export * from "./input_error.ts";
export { type Operator, Operators, type OperatorType } from "./operators.ts";
export * from "./predicate.ts";
export { Random } from "./random.ts";
export { readClauses, type ReadOptions, readTerm, readTerms } from "./reader.ts";
export * from "./term.ts";
export { NOT_GROUND, TermTable } from "./term_table.ts";
export { undo, unify } from "./unify.ts";
export { writeClause, type WriteOptions, writePredicate, writeTerm } from "./writer.ts";
