import { assert } from "@std/assert";
import { factsOf, MetaInterpreter } from "../../lib/learn/meta/prover.ts";
import { withDefaults } from "../../lib/learn/task/options.ts";
import { Task } from "../../lib/learn/task/task.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { problemOf } from "../support/learn.ts";

Deno.test("the prover pays for each node of the lists that member/2 makes up", async () => {
  const parts = { positives: ["second([a,b,c],b)"], predicates: ["member/2"], metarules: "chain" };
  const problem = await problemOf(JSON.stringify(parts));
  const task = new Task(problem, withDefaults({ budget: 20_000 }), new Watch());
  const prover = new MetaInterpreter(task, problem.metarules), { codec } = task.encapsulation;
  prover.hypothesis.bounds = { clauses: 2, invented: 1, recursion: "any" };
  prover.budget = task.budget.within(20_000);
  const facts = factsOf(task, []), before = codec.work;
  prover.prove(task.positives[0], facts, () => false);
  const nodes = codec.work - before;
  assert(
    nodes > 0 && prover.budget.steps >= nodes,
    `${prover.budget.steps} steps for ${nodes} nodes`,
  );
});
