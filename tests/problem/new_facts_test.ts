import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { readClauses } from "../../lib/logic/reader.ts";
import { newFactDoubts } from "../../lib/problem/new_facts.ts";
import { readProblem } from "../../lib/problem/read_problem.ts";
import { inFolder } from "../support/cli.ts";

/** A row of `people`, each next to the one after. All but the last three pairs are known as `near`. */
function report(people: number, program: string, stops = () => false) {
  const rows = Array.from({ length: people - 1 }, (_, i) => `p${i}\tnext\tp${i + 1}\n`);
  const known = rows.slice(0, -3).map((row) => row.replace("next", "near"));
  return inFolder({ "triples.tsv": [...rows, ...known].join("") }, async (folder) => {
    const problem = await readProblem(join(folder, "triples.tsv"), { target: ["near"] });
    return newFactDoubts(
      { rules: readClauses(program).map((clause) => ({ clause })) },
      problem,
      stops,
    );
  });
}

const BASE = "near(A,B) :- next(A,B).", CLOSURE = `${BASE} near(A,B) :- near(A,C), next(C,B).`;

Deno.test("new facts are counted, each once, and raise a doubt", async () => {
  const [doubt] = await report(120, `${BASE} near(A,B) :- next(A,B), next(_,A).`);
  assertStringIncludes(
    doubt,
    "3 new facts of near/2, such as near(p116,p117), beside the 116 known",
  );
  assertStringIncludes(doubt, "only 10,000 of the 13,340 unlisted");
});

Deno.test("a count that is cut short says so", async () => {
  assertStringIncludes((await report(600, CLOSURE, () => true))[0], "cannot be listed");
});

Deno.test("atoms of values that no example has are outside even a whole closed world", async () => {
  // The examples end at p16, so each of p17, p18 and p19 is new beside everyone before it.
  const [doubt] = await report(20, CLOSURE);
  assertStringIncludes(doubt, `predicts ${17 + 18 + 19} new facts`);
  assertStringIncludes(doubt, "negatives: complete");
});

Deno.test("a rule that does not bind its head is doubted", async () => {
  assertStringIncludes((await report(20, "near(A,B) :- \\+ next(B,A)."))[0], "cannot be listed");
});

Deno.test("nothing is said of a program that stays within the world", async () => {
  assertEquals(await report(20, `near(A,B) :- next(A,B), next(B,C), next(C,D), next(D,_).`), []);
});
