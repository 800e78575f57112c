/** A long clause search runs in two lanes, and gives one result however many threads it has. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import { threads } from "../../lib/cli/threads.ts";
import { programText } from "../../lib/learn/mod.ts";
import { LaneWorker } from "../../lib/learn/refine/lanes/worker.ts";
import { CONCEPTS } from "../support/concepts.ts";
import { learnUnadvised, problemOf } from "../support/learn.ts";

/** A thread that answers on this one, and keeps its reports. `answer` may stand in for the lane. */
function watched(answer?) {
  const used = { count: 2, repaidBy: Infinity, now: () => 0, reports: [], open: 0, start };
  function start() {
    const worker = new LaneWorker();
    const ask = (order, poll) => {
      if (answer !== undefined) return answer(poll);
      used.reports.push(structuredClone(worker.answer(structuredClone(order))));
      return Promise.resolve(used.reports.at(-1));
    };
    used.open++;
    return { ask, close: () => used.open-- };
  }
  return used;
}

async function learnWith(name, context, change = (problem) => problem) {
  const problem = await problemOf(JSON.stringify(CONCEPTS[name]().parts));
  return await learnUnadvised(change(problem), {}, context);
}

const FIBONACCI = "two recursive calls on numbers", UNION = "an invented union";

Deno.test("a program that the second lane finds is the same with a thread and without", async () => {
  const second = watched(), alone = programText(await learnWith(FIBONACCI, {}));
  assertEquals(programText(await learnWith(FIBONACCI, { threads: second })), alone);
  const texts = second.reports.flatMap(({ programs }) => programs.map(({ text }) => text));
  assert(texts.some((text) => text.match(/fib\(/g)?.length === 4), `${texts}`);
  assertEquals(second.open, 0);
});

Deno.test("lanes that exchange clauses give the same program on a real worker", async () => {
  const second = watched(), expected = programText(await learnWith(UNION, { threads: second }));
  assert(second.reports.some(({ bodies }) => bodies.length > 0));
  assertEquals(programText(await learnWith(UNION, { threads: threads(2) })), expected);
});

Deno.test("constraints that a caller wrote hold in both lanes, which then share a thread", async () => {
  const second = watched();
  const refusing = ({ constraints, ...problem }) => {
    const admits = (instances) => instances.map(({ clause }) => clause.body.length < 3);
    return { ...problem, constraints: { ...constraints, admits } };
  };
  let polls = 0;
  const monitor = { elapsed: () => Math.min(1, ++polls / 600) };
  const { rules } = await learnWith(FIBONACCI, { threads: second, monitor }, refusing);
  assertEquals([rules.filter(({ clause }) => clause.body.length >= 3), second.reports], [[], []]);
});

Deno.test("a limit ends the wait for a report, and a failed lane fails the run", async () => {
  let limit, timer;
  const silent = watched((poll) => {
    timer ??= setInterval(() => (limit = "timeout", poll()), 1);
    return new Promise(() => {});
  });
  const result = await learnWith(FIBONACCI, { threads: silent, monitor: { limit: () => limit } });
  clearInterval(timer);
  assertEquals([result.limit, silent.open], ["timeout", 0]);
  const failing = watched(() => Promise.reject(new Error("no memory")));
  await assertRejects(() => learnWith(FIBONACCI, { threads: failing }), Error, "no memory");
  assertEquals(failing.open, 0);
});
