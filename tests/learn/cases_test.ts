import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { learn, resultProgram, score } from "../../lib/learn/mod.ts";
import { writeClause } from "../../lib/logic/mod.ts";
import { loadProblem } from "../../lib/plugin/mod.ts";
import { readExamplesFile, readProgramFile } from "../../lib/problem/mod.ts";
import { CASES, hasNoCases, HELD_OUT } from "../support/cases.ts";

const NAMES = ["path", "even-odd", "joint-negative", "coloured-graph", "grid-4x4"];
const sorted = (clauses) => clauses.map((clause) => writeClause(clause)).sort();

for (const name of [...NAMES, ...Object.keys(HELD_OUT)]) {
  Deno.test(`case ${name}`, { ignore: hasNoCases }, async () => {
    const file = (base) => join(CASES, name, base);
    const { problem } = await loadProblem(file("problem.yaml"));
    const top = await learn(problem, { reduction: "none", check: "none" });
    assertEquals(sorted(resultProgram(top)), sorted(readProgramFile(file("top.pl"))));
    const program = resultProgram(await learn(problem));
    const accuracy = (...examples) => score(problem.background, program, ...examples).accuracy;
    assertEquals(accuracy(problem.positives, problem.negatives), 1);
    if (!(name in HELD_OUT)) return;
    const heldOut = ["test-pos.pl", "test-neg.pl"].map((base) => readExamplesFile(file(base)));
    assert(accuracy(...heldOut) >= HELD_OUT[name]);
  });
}
