/**
 * Metarule learning: a search for clauses that explain the examples, which are then lifted.
 *
 * @module
 */
export { findMetarules, type FoundMetarule, type FoundMetarules } from "./find_metarules.ts";
