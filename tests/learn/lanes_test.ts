/** A long clause search runs in two lanes, and gives one result however many threads it has. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import { threads } from "../../lib/cli/threads.ts";
import { LaneWorker } from "../../lib/learn/refine/lanes/worker.ts";
import { ClauseSearch } from "../../lib/learn/refine/search.ts";
import { withDefaults } from "../../lib/learn/task/options.ts";
import { Task } from "../../lib/learn/task/task.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { score } from "../../lib/learn/mod.ts";
import { readTerm, writeClause } from "../../lib/logic/mod.ts";
import { CONCEPTS } from "../support/concepts.ts";
import { problemOf } from "../support/learn.ts";

/** A thread that answers on this one, and keeps its reports. `answer` may stand in for the lane. */
function watched(answer?) {
  const used = { count: 2, reports: [], open: 0, start };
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

/** Searches for a concept, and splits almost at once. */
async function searched(name, threads?, monitor = {}, change = (problem) => problem) {
  const { parts, unseen } = CONCEPTS[name]();
  const problem = change(await problemOf(JSON.stringify(parts)));
  const task = new Task(problem, withDefaults({}), new Watch(monitor));
  const search = new ClauseSearch(task);
  await search.share(threads, 100_000);
  const { program } = search, steps = task.budget.steps;
  const [yes, no] = [unseen.positives, unseen.negatives].map((all) => all.map((t) => readTerm(t)));
  const { accuracy } = score(problem.background, program, yes, no);
  return {
    text: program.map((clause) => writeClause(clause)),
    steps,
    accuracy,
    limit: task.watch.limit,
  };
}

const TREE = "the sum of a tree", RANGE = "a range";

Deno.test("a program that the second lane finds is right, and the same with a thread and without", async () => {
  const second = watched(), alone = await searched(TREE);
  assertEquals(alone.accuracy, 1);
  assertEquals(await searched(TREE, second), alone);
  const texts = second.reports.flatMap(({ programs }) => programs.map(({ text }) => text));
  assert(texts.some((text) => text.match(/weigh\(/g)?.length === 4), `${texts}`);
  assertEquals(second.open, 0);
});

Deno.test("lanes that exchange clauses take the same steps on a real worker", async () => {
  const second = watched(), expected = await searched(RANGE, second);
  assertEquals(expected.accuracy, 1);
  assert(second.reports.some(({ bodies }) => bodies.length > 0));
  assertEquals(await searched(RANGE, threads(2)), expected);
  assertEquals(await searched(RANGE), expected);
});

Deno.test("constraints that a caller wrote hold in both lanes, which then share a thread", async () => {
  const second = watched();
  const refusing = ({ constraints, ...problem }) => {
    const admits = (instances) =>
      instances.map(({ clause }) => !/weigh.*weigh/.test(writeClause(clause)));
    return { ...problem, constraints: { ...constraints, admits } };
  };
  let polls = 0;
  const monitor = { elapsed: () => Math.min(1, ++polls / 150) };
  const { text } = await searched(TREE, second, monitor, refusing);
  assertEquals([text.filter((clause) => /weigh.*weigh/.test(clause)), second.reports], [[], []]);
});

Deno.test("a limit ends the wait for a report, and a failed lane fails the search", async () => {
  let limit, timer;
  const silent = watched((poll) => {
    timer ??= setInterval(() => (limit = "timeout", poll()), 1);
    return new Promise(() => {});
  });
  const result = await searched(TREE, silent, { limit: () => limit });
  clearInterval(timer);
  assertEquals([result.limit, silent.open], ["timeout", 0]);
  const failing = watched(() => Promise.reject(new Error("no memory")));
  await assertRejects(() => searched(TREE, failing), Error, "no memory");
  assertEquals(failing.open, 0);
});
