import type { Limit } from "../learn/task/monitor.ts";

/** How V8 words a request for more memory, or for a larger value, than it can give. */
const EXHAUSTED =
  /allocation failed|out of memory|maximum size exceeded|invalid (typed array|array|array buffer|string) length/i;

/** Thrown to abandon work at a limit. Whoever has a partial result catches it. */
export class LimitReached extends Error {
  /** Says that `limit` was reached during `phase`. */
  constructor(readonly limit: Limit, phase: string) {
    super(`${describeLimit(limit)} while ${phase}`);
  }
}

/** A limit in words. */
export function describeLimit(limit: Limit): string {
  return { timeout: "out of time", interrupt: "interrupted", memory: "out of memory" }[limit];
}

/** The limit that an error stands for, if any. An allocation that V8 refused counts as `memory`. */
export function limitOf(error: unknown): Limit | undefined {
  if (error instanceof LimitReached) return error.limit;
  return error instanceof RangeError && EXHAUSTED.test(error.message) ? "memory" : undefined;
}

/** Does some work, and gives the limit that cut it short, if one did. Other errors pass. */
export async function untilLimit(work: () => unknown): Promise<Limit | undefined> {
  try {
    await work();
  } catch (error) {
    if (limitOf(error) === undefined) throw error;
    return limitOf(error);
  }
}
