import { assert, assertEquals } from "@std/assert";
import { threads } from "../../lib/run/pool.ts";
import { programText } from "../../lib/learn/mod.ts";
import { SweepWorker } from "../../lib/learn/top/worker.ts";
import { randomProblem } from "../support/brute_force.ts";
import { learnYaml } from "../support/learn.ts";

/** Threads that answer at once, and so take every example that is left. */
function eagerThreads() {
  const used = { count: 2, repaidBy: 0, now: () => 0, requests: 0, start };
  function start() {
    const worker = new SweepWorker();
    const ask = (message) => {
      used.requests++;
      return Promise.resolve(structuredClone(worker.answer(structuredClone(message))));
    };
    return { ask, close() {} };
  }
  return used;
}

async function assertSameWith(threads, yaml, options) {
  const [alone, shared] = [
    await learnYaml(yaml, options),
    await learnYaml(yaml, options, { threads }),
  ];
  assertEquals(programText(shared), programText(alone));
  assertEquals(shared.warnings.length, alone.warnings.length);
}

// The constants that it finds are terms that only the thread that computes them has seen.
const COMPUTED = `
  background: |
    size(X,big(Y,"s",1.5)) :- Y is X mod 3 + 100.
    open(X,f(_)) :- X > 2.
    half(X,Y) :- Y is 10 // (X - 4).
  positives: [${Array.from({ length: 40 }, (_, i) => `t(${i})`)}]
  negatives: [t(42), t(45)]
  metarules: ["P(x) :- Q(x,K)"]`;

Deno.test("who joins which example does not show in the program", async () => {
  const eager = eagerThreads();
  for (let seed = 0; seed < 30; seed++) await assertSameWith(eager, randomProblem(seed).yaml);
  await assertSameWith(eager, COMPUTED, { reduction: "none" });
  assert(eager.requests > 20);
});

Deno.test("a call that runs out in another thread gives the program of one thread", async () => {
  const yaml = `
    background: "ok(1). ok(2). ok(3). ok(N) :- N > 3, M is N + 1, ok(M). small(X) :- X < 4."
    positives: [t(1), t(2), t(3)]
    negatives: [t(0), t(9)]
    metarules: ["P(x) :- Q(x)"]`;
  await assertSameWith(eagerThreads(), yaml, { budget: 5000 });
});

Deno.test("real workers give the same program", async () => {
  await assertSameWith({ ...threads(3), repaidBy: 0 }, COMPUTED, { reduction: "none" });
});
