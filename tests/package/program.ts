// A user's program, which scripts/try_package.sh checks and runs beside an installed topmil.
import {
  learn,
  type LearnOptions,
  type LearnResult,
  learnTable,
  loadProblem,
  programText,
} from "topmil";

// @ts-expect-error Were the package's types missing or loose, this would be no error.
export const misspelt: Partial<LearnOptions> = { reduction: "plotkyn" };

const { problem, close } = await loadProblem("examples/grandparent.yaml");
const result: LearnResult = await learn(problem, { reduction: "plotkin" });
close();
console.log(programText(result));

interface Parcel {
  kg: number;
  late: string;
}
const parcels: Parcel[] = [{ kg: 1, late: "no" }, { kg: 9, late: "yes" }];
const { rules } = await learnTable(parcels, { label: "late" });
// @ts-expect-error A table's rule has a class, and no confidence.
export const confidence = rules[0].confidence;
