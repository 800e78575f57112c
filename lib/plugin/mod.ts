/**
 * Plugins, and problems whose metarules and constraints have been resolved through them.
 *
 * @module
 */
export { type Asker, Catalogue } from "./catalogue.ts";
export { type LoadedProblem, loadProblem, resolveProblem } from "./load_problem.ts";
export type { LoadedPlugin } from "./loaded_plugin.ts";
export type {
  Candidate,
  CandidateLiteral,
  Computed,
  Plugin,
  PluginFile,
  PluginPredicate,
  PluginProblem,
  PluginShape,
} from "./plugin.ts";
