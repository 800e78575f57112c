import { assertEquals, assertMatch } from "@std/assert";
import { spareMemory } from "../../lib/run/memory.ts";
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
