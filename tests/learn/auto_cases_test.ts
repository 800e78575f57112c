// Runs on the reference cases where they lie beside the project; they are not part of it.
import { assert } from "@std/assert";
import { join } from "@std/path";
import { learn, resultProgram, score } from "../../lib/learn/mod.ts";
import { loadProblem } from "../../lib/plugin/mod.ts";
import { readExamplesFile } from "../../lib/problem/mod.ts";
import { CASES, hasNoCases, HELD_OUT } from "../support/cases.ts";
import { endingAfter } from "../support/search.ts";

for (const [name, least] of Object.entries(HELD_OUT)) {
  Deno.test(`auto generalises on ${name}`, { ignore: hasNoCases }, async () => {
    const file = (base) => join(CASES, name, base);
    const { problem } = await loadProblem(file("problem.yaml"), { metarules: ["auto"] });
    const program = resultProgram(await learn(problem, {}, { monitor: endingAfter(2000) }));
    const [yes, no] = ["test-pos.pl", "test-neg.pl"].map((base) => readExamplesFile(file(base)));
    const { accuracy } = score(problem.background, program, yes, no);
    assert(accuracy >= least, `held-out accuracy ${accuracy}`);
  });
}
