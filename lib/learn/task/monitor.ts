import type { Threads } from "./threads.ts";

/** What can end a run early. */
export type Limit = "timeout" | "interrupt" | "memory";

/** The best program that a search has found so far. */
export interface BestSoFar {
  /** Its clauses, as Prolog text. */
  readonly clauses: readonly string[];
  /** The share of the given examples that it gets right. */
  readonly fit: number;
  /** The steps that it took to find. Unlike a time, they are the same on every machine. */
  readonly steps: number;
}

/** How a caller watches and stops a run. The learner itself reads no clock and no signal. */
export interface Monitor {
  /** Told often how far a phase has come; `total` is 0 when it is not known. Must be cheap. */
  progress?(phase: string, done: number, total: number): void;
  /** Told of each better program that the search finds. */
  best?(program: BestSoFar): void;
  /** Asked often, so must be cheap. Once it names a limit it must keep doing so. */
  limit?(): Limit | undefined;
  /** The share of the allowed time that has gone, from 0 to 1; absent when there is no limit. */
  elapsed?(): number;
  /** The milliseconds since a limit was reached. Without it, only steps bound the work after one. */
  overtime?(): number;
  /** Asked before so many bytes are taken at once. If it refuses, `limit` must name a limit. */
  hasRoom?(bytes: number): boolean;
}

/** What a caller lends to a run. Neither changes the program, unless a limit ends the run. */
export interface LearnContext {
  /** Watches the run and may end it early. */
  readonly monitor?: Monitor;
  /** More threads for a long construction. */
  readonly threads?: Threads;
}
