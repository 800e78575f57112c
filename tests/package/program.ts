// A user's program, which scripts/try_package.sh checks and runs beside an installed topmil.
import { learn, type LearnOptions, type LearnResult, loadProblem, programText } from "topmil";

// @ts-expect-error Were the package's types missing or loose, this would be no error.
export const misspelt: Partial<LearnOptions> = { reduction: "plotkyn" };

const { problem, close } = await loadProblem("examples/grandparent.yaml");
const result: LearnResult = await learn(problem, { reduction: "plotkin" });
close();
console.log(programText(result));
