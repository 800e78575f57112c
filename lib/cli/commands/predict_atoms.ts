import type { NewAtoms } from "../../api/predict_atoms.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import { csvText } from "../csv_text.ts";
import type { Output } from "../output.ts";
import type { PredictFormat } from "./predict.ts";

/** Writes the atoms that a program adds to a problem. */
export function writeAtoms(found: NewAtoms, format: PredictFormat, output: Output): number {
  const { facts, listed, unfinished, warnings } = found;
  if (format === "json") {
    output.emitJson({ atoms: found.atoms, complete: unfinished === undefined, warnings });
  } else if (format === "prolog") output.emit(facts.map((fact) => `${fact}\n`).join(""));
  else output.emit(csvText(tableRows(found), format === "tsv" ? "\t" : ","));
  const old = listed > 0 ? ` to the ${counted(listed)} that the problem lists` : "";
  output.note(`The program adds ${counted(facts.length, "atom")}${old}.`);
  if (unfinished === undefined) return EXIT.done;
  const mend = "raise --budget, or list the atoms to try under unlabelled";
  output.note(`${unfinished}, so there may be more; ${mend}`, "stopped");
  return EXIT.limit;
}

/** Pairs come out as triples, which can be read back. Other atoms start with their predicate. */
function tableRows({ atoms, targets }: NewAtoms): string[][] {
  if (targets.every(({ arity }) => arity === 2)) {
    const rows = atoms.map(({ predicate, values }) => values.toSpliced(1, 0, predicate));
    return [["subject", "relation", "object"], ...rows];
  }
  const places = [...Array(Math.max(...targets.map(({ arity }) => arity))).keys()];
  return [
    ["predicate", ...places.map((i) => `argument_${i + 1}`)],
    ...atoms.map(({ predicate, values }) => [predicate, ...places.map((i) => values[i] ?? "")]),
  ];
}
