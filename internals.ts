/**
 * Every name that the folders of `lib` share. `mod.ts` lists the few that programs need, and
 * exports the rest from here for the programs that use them already.
 *
 * @internal
 * @module
 */
export * from "./lib/logic/mod.ts";
export * from "./lib/engine/mod.ts";
export * from "./lib/metarules/mod.ts";
export * from "./lib/learn/mod.ts";
export * from "./lib/problem/mod.ts";
export * from "./lib/plugin/mod.ts";
export * from "./lib/experiments/mod.ts";
export * from "./lib/api/mod.ts";
export * from "./lib/cli/mod.ts";
export type { Doubt } from "./lib/score/doubt.ts";
export type { Stoppable } from "./lib/metarules/work.ts";
