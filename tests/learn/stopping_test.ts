import { assert, assertEquals } from "@std/assert";
import { Budget } from "../../lib/learn/task/budget.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { score } from "../../lib/learn/mod.ts";
import { Database } from "../../lib/engine/mod.ts";
import { readClauses, readTerm } from "../../lib/logic/mod.ts";
import { learnYaml } from "../support/learn.ts";

/** A monitor that stops a run at a fixed question, with no time left for checking. */
function stoppingAt(question) {
  const monitor = { asked: 0, overtime: () => Infinity };
  return Object.assign(monitor, {
    limit: () => ++monitor.asked > question ? "interrupt" : undefined,
  });
}

Deno.test("a limit ends a loop that spends steps and never asks for those left", () => {
  const watch = new Watch(stoppingAt(3)), budget = new Budget(watch), inner = budget.within(1e9);
  budget.abandonAtLimit(() => {
    while (inner.steps < 1e6) inner.spend(10);
  });
  assert(inner.steps < 10_000);
  assertEquals([watch.limit, budget.spent], ["interrupt", true]);
});

const PEOPLE = Array.from({ length: 40 }, (_, i) => i);
const pairs = (test) =>
  PEOPLE.flatMap((a) =>
    PEOPLE.filter((b) => a !== b && test(a, b)).map((b) => `"met(p${a},p${b})"`)
  );
const shareClub = (a, b) => a % 10 === b % 10, shareStreet = (a, b) => a >> 1 === b >> 1;
const MET = `
  background: "${PEOPLE.map((i) => `club(p${i},c${i % 10}). street(p${i},s${i >> 1}).`).join(" ")}"
  positives: [${pairs((a, b) => shareClub(a, b) || shareStreet(a, b))}]
  negatives: [${pairs((a, b) => !shareClub(a, b) && !shareStreet(a, b) && (a + b) % 7 === 0)}]
  metarules: [auto]`;

for (const reduction of ["plotkin", "subhypothesis", "minimal", "mdl"]) {
  Deno.test(`a search that is stopped later explains no less, with ${reduction}`, async () => {
    const whole = stoppingAt(Infinity);
    await learnYaml(MET, { reduction }, { monitor: whole });
    let explained = 0;
    for (const share of [0.02, 0.1, 0.3, 0.6, 0.9]) {
      const monitor = stoppingAt(share * whole.asked);
      const { rules, limit, score } = await learnYaml(MET, { reduction }, { monitor });
      assertEquals([limit, score.falsePositives], ["interrupt", []]);
      const now = rules.reduce((sum, { positives }) => sum + positives, 0);
      assert(now >= explained, `${now} after ${explained}`);
      explained = now;
    }
    // Each person shares a club with three others, and a street with one.
    assertEquals(explained, 40 * 4);
  });
}

Deno.test("scoring stops in joins, which call no solver", () => {
  const background = new Database();
  background.consult(Array.from({ length: 300 }, (_, i) => `e(${i},${i + 1}).`).join("\n"));
  const program = readClauses("t(X,Y) :- e(X,Y). t(X,Y) :- t(X,Z), t(Z,Y).");
  const atoms = [readTerm("t(0,300)")];
  let asked = 0;
  const { undecided } = score(background.withInterrupt(() => ++asked > 2), program, atoms, []);
  assertEquals(undecided, atoms);
});

Deno.test("a Top program of many clauses is cut to those that explain something new", async () => {
  // Any two of the 50 predicates join a to c, and only the last joins d to f.
  const facts = Array.from({ length: 50 }, (_, i) => `p${i}(a,b). p${i}(b,c).`).join(" ");
  const yaml = `
    background: "${facts} q(d,e). q(e,f)."
    positives: ["t(a,c)", "t(d,f)"]
    metarules: [chain]`;
  let isLate = false;
  const monitor = {
    progress: (phase, done) => isLate ||= phase === "specialise" && done > 0,
    limit: () => isLate ? "timeout" : undefined,
  };
  const { rules, facts: kept, generalised } = await learnYaml(yaml, {}, { monitor });
  assertEquals([generalised, rules.length, kept], [50 * 50 + 1, 2, []]);
});
