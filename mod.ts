/**
 * topmil learns readable Prolog rules from examples, by Top program construction and reduction.
 *
 * These are the names that programs need. Every other name is internal.
 *
 * | To | Use |
 * | --- | --- |
 * | Learn and use a table's rules | `learnTable`, `predictTable` |
 * | Mine and use a graph's rules | `mine`, `rank` |
 * | Apply and score any program | `predict`, `evaluate`, `evaluateFolds` |
 * | Share rules | `exportRules`, `report` |
 * | Read a problem | `loadProblem`, `readProblem`, `problemFromYaml`, `problemFromDocument`, `resolveProblem` |
 * | Learn | `learn`, `threads`, `programText`, `resultProgram` |
 * | Use a program | `score`, `crossValidate`, `programDatabase`, `query`, `explain`, `explanationText` |
 * | Read and write Prolog | `readTerm`, `readClauses`, `writeTerm`, `writeClause` |
 * | Work on metarules | `parseMetarule`, `printMetarule`, `extractMetarules` |
 * | Run a command line | `run`, `processStreams` |
 * | Handle failure | `InputError`, `LimitReached` |
 * | Name types | `Problem`, `ProblemDocument`, `Settings`, `LearnOptions`, `LearnResult`, `Monitor`, `Clause`, `Term`, `Metarule`, `Plugin`, `Data`, `GivenProgram`, `RunCaller` |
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

// Tables, graphs, and any program.
export { learnTable, mine, predictTable, rank } from "./lib/api/mod.ts";
export { evaluate, evaluateFolds, predict } from "./lib/api/mod.ts";

// Share rules.
export { exportRules, report } from "./lib/api/mod.ts";

// Read a problem.
export { loadProblem, resolveProblem } from "./lib/plugin/mod.ts";
export { problemFromDocument, problemFromYaml, readProblem } from "./lib/problem/mod.ts";

// Learn.
export { learn, programText, resultProgram } from "./lib/learn/mod.ts";
export { threads } from "./lib/run/pool.ts";

// Use a program.
export { score } from "./lib/learn/mod.ts";
export { crossValidate } from "./lib/experiments/mod.ts";
export { programDatabase, query } from "./lib/api/mod.ts";
export { explain, explanationText } from "./lib/engine/mod.ts";

// Read and write Prolog.
export { readClauses, readTerm, writeClause, writeTerm } from "./lib/logic/mod.ts";

// Work on metarules.
export { extractMetarules, parseMetarule, printMetarule } from "./lib/metarules/mod.ts";

// Run a command line.
export { processStreams, run } from "./lib/cli/mod.ts";

// Handle failure.
export { LimitReached } from "./lib/api/mod.ts";
export { InputError } from "./lib/logic/mod.ts";

// Name types.
export type { Data, GivenProgram, RunCaller } from "./lib/api/mod.ts";
export type { LearnOptions, LearnResult, Monitor, Problem } from "./lib/learn/mod.ts";
export type { ProblemDocument, Settings } from "./lib/problem/mod.ts";
export type { Clause, Term } from "./lib/logic/mod.ts";
export type { Metarule } from "./lib/metarules/mod.ts";
export type { Plugin } from "./lib/plugin/mod.ts";

/**
 * The parts that the names above are made of. They keep working, but a new program should not
 * need them.
 *
 * @internal
 */
export * from "./internals.ts";
