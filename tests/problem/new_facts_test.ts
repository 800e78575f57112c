import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { readClauses } from "../../lib/logic/reader.ts";
import { reportNewFacts } from "../../lib/problem/new_facts.ts";
import { readProblem } from "../../lib/problem/read_problem.ts";
import { inFolder } from "../support/cli.ts";

/** A row of `people`, each next to the one after. All but the last three pairs are known as `near`. */
function report(people: number, program: string, stops = () => false) {
  const rows = Array.from({ length: people - 1 }, (_, i) => `p${i}\tnext\tp${i + 1}\n`);
  const known = rows.slice(0, -3).map((row) => row.replace("next", "near"));
  return inFolder({ "triples.tsv": [...rows, ...known].join("") }, async (folder) => {
    const problem = await readProblem(join(folder, "triples.tsv"), { target: ["near"] });
    return reportNewFacts(
      { rules: readClauses(program).map((clause) => ({ clause })) },
      problem,
      stops,
    );
  });
}

const BASE = "near(A,B) :- next(A,B).", CLOSURE = `${BASE} near(A,B) :- near(A,C), next(C,B).`;

Deno.test("a few new facts are counted, each once, and raise no doubt", async () => {
  assertEquals(await report(120, `${BASE} near(A,B) :- next(A,B), next(_,A).`), {
    counts: ["the program predicts 3 new facts of near/2, beside the 116 known"],
    doubts: [],
  });
});

Deno.test("more new facts than known ones raise a doubt", async () => {
  // 120 people in a row make 120 * 119 / 2 = 7,140 ordered pairs.
  const { doubts: [doubt] } = await report(120, CLOSURE);
  assertStringIncludes(doubt, "predicts 7,024 new facts of near/2, beside the 116 known");
  assertStringIncludes(doubt, "only 10,000 of the 13,340 unlisted");
});

Deno.test("a count that is cut short says so", async () => {
  assertStringIncludes((await report(600, CLOSURE, () => true)).doubts[0], "at least");
});

Deno.test("nothing is said when every unlisted atom is a negative", async () => {
  assertEquals(await report(20, CLOSURE), { counts: [], doubts: [] });
});
