import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { readLabelled } from "../../lib/problem/table/labelled.ts";
import { tableProblem } from "../../lib/problem/table/table_problem.ts";
import { frameOf } from "../../lib/tabular/frame.ts";
import { learnRules } from "../../lib/tabular/learn_table.ts";
import { measuresOn } from "../../lib/tabular/measures.ts";
import { rowsOf } from "../../lib/tabular/outcome.ts";
import { tableProgramText } from "../../lib/tabular/program_text.ts";
import { inFolder } from "../support/cli.ts";
import { csv } from "../support/tables.ts";

/** Three tables, each with 1,000 rows and four values of its key. */
function chain() {
  const files = {
    "a.csv": csv("site_id,n,y", 1000, (_, i) => [i % 4, i % 50, i % 4 === 1 && i % 50 > 9]),
    "b.csv": csv(
      "site_id,lot_id,v",
      1000,
      (r, i) => [i % 4, r.below(4), i % 4 * 100 + r.below(50)],
    ),
    "c.csv": csv("lot_id,w", 1000, (r, i) => [i % 4, r.below(9)]),
  };
  return (count) =>
    inFolder(files, (folder) => {
      const [first, ...others] = Object.keys(files).slice(0, count).map((name) => ({
        file: join(folder, name),
      }));
      return readLabelled(tableProblem(first, others, { label: "y" }), { warn() {}, poll() {} });
    });
}

Deno.test("a many-to-many join has one item for each row of its table, and not for each pair", async () => {
  const { scopes } = frameOf(await chain()(2));
  assertEquals(scopes.map(({ starts }) => starts.at(-1)), [1000, 1000]);
});

Deno.test("a chain of joins asks for room before it is laid out", async () => {
  const asked = [], hasRoom = (bytes) => asked.push(bytes) === 0;
  const { scopes } = frameOf(await chain()(3), { hasRoom });
  assert(scopes.length === 2 && asked[0] >= 4 * 250_000);
});

Deno.test("wherever a limit falls, the list is whole and is marked", async () => {
  const data = await chain()(2);
  for (let allowed = 0, isStopped = true; isStopped; allowed += 1 + (allowed >> 2)) {
    let asks = 0;
    const monitor = { limit: () => asks++ < allowed ? undefined : "timeout" };
    const list = learnRules(data, frameOf(data, monitor), {}, monitor);
    isStopped = list.limit !== undefined;
    assertEquals(list.rules.map(({ outcome }) => rowsOf(outcome)).reduce((a, b) => a + b), 1000);
    assertEquals(tableProgramText(list, []).includes("Incomplete"), isStopped);
    assert(measuresOn(list).right >= (isStopped ? 800 : 1000));
  }
});
