import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Database, Solver } from "../../lib/engine/mod.ts";
import { readTerm } from "../../lib/logic/mod.ts";
import { spareMemory } from "../../lib/run/memory.ts";
import { runTasks } from "../../lib/run/tasks.ts";
import { topmil, withSteppedClock } from "../support/cli.ts";

Deno.test("spare memory is read from the field that Deno fills on each system", () => {
  assertEquals(spareMemory("windows", { available: 0, free: 8e9 }), 8e9);
  assertEquals(spareMemory("linux", { available: 6e9, free: 1e8 }), 6e9);
  assertEquals(spareMemory("darwin", { available: 2e8, free: 1e8 }), Infinity);
});

Deno.test("query --timeout ends an endless goal, and keeps its answers", async () => {
  const goal = "(X = a ; repeat, fail)", flags = ["--budget", "100000000000", "--timeout", "0.5"];
  const words = ["query", "example:ancestor", "-", goal, ...flags, "--json"];
  const { code, stdout, stderr } = await withSteppedClock(1, () => topmil(words, { stdin: "" }));
  assertEquals(code, 3);
  assertMatch(stderr, /^stopped: out of time/m);
  const { answers, limit } = JSON.parse(stdout);
  assertEquals([answers.map(({ bindings }) => bindings), limit], [[{ X: "a" }], "timeout"]);
});

Deno.test("a limit keeps the finished tasks of a job, and drops the rest", async () => {
  let started = 0;
  const start = (_, poll) => (task) => {
    for (started++; task === 2;) poll();
    return task * 10;
  };
  const job = { start, module: new URL(import.meta.url), tasks: [0, 1, 2, 3], aloneFor: 0 };
  const monitor = { limit: () => started > 2 ? "interrupt" : undefined }, results = [];
  const limit = await runTasks(job, 1, monitor, (result, place) => results[place] = result);
  assertEquals([limit, results], ["interrupt", [0, 10]]);
});

Deno.test("one long term can be given up while it is parsed, and while it is stored", () => {
  const text = `l([${Array.from({ length: 20_000 }, (_, i) => i)}]).`;
  for (const isDue of [(polls) => polls > 20, (_, { terms }) => terms.size > 25_000]) {
    const database = new Database();
    let polls = 0;
    const poll = () => {
      if (isDue(++polls, database)) throw new Error("given up");
    };
    assertThrows(() => database.consult(text, { poll }), Error, "given up");
  }
});

Deno.test("a built-in makes no long list that has no room", () => {
  const database = new Database().withInterrupt(() => false, () => false);
  for (const goal of ["length(_,N)", "numlist(1,N,_)", "findall(X,between(1,N,X),_)"]) {
    const status = (n) =>
      new Solver(database).solve(readTerm(`N = ${n}, ${goal}`), 1e7, () => true).status;
    assertEquals([status(100), status(50_000)], ["stopped", "exhausted"], goal);
  }
});
