/**
 * topmil learns readable Prolog rules from examples, by Top program construction and reduction.
 *
 * @example Learn a program, then score and query it
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import * as topmil from "topmil";
 *
 * const { problem, close } = await topmil.loadProblem("examples/grandparent.yaml");
 * const program = topmil.resultProgram(await topmil.learn(problem));
 * close();
 * assertEquals(topmil.writeClause(program[0]), "grandparent(A,B) :- parent(A,C), parent(C,B).");
 *
 * const { background, positives, negatives } = problem;
 * assertEquals(topmil.score(background, program, positives, negatives).accuracy, 1);
 *
 * const goal = topmil.readTerm("grandparent(X, dev)");
 * const { answers } = topmil.query(topmil.programDatabase(background, program), goal);
 * assertEquals(answers.map(({ bindings }) => bindings.X), ["ann", "hal"]);
 * ```
 *
 * @module
 */
export * from "./lib/logic/mod.ts";
export * from "./lib/engine/mod.ts";
export * from "./lib/metarules/mod.ts";
export * from "./lib/learn/mod.ts";
export * from "./lib/problem/mod.ts";
export * from "./lib/plugin/mod.ts";
export * from "./lib/experiments/mod.ts";
export * from "./lib/cli/mod.ts";
