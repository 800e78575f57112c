import type { NewTriple, NewTriples } from "../../api/predict_graph.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import { csvText } from "../csv_text.ts";
import { stoppedAfter } from "../graph_run.ts";
import type { Output } from "../output.ts";
import type { PredictFormat } from "./predict.ts";

const COLUMNS = ["subject", "relation", "object", "confidence", "rule", "proof"];

/** Writes the facts that mined rules predict. */
export function writeTriples(
  { predictions, complete, hasMore, limit }: NewTriples,
  format: PredictFormat,
  output: Output,
): number {
  if (format === "json") output.emitJson({ predictions, complete });
  else output.emit(csvText([COLUMNS, ...predictions.map(cellsOf)], format === "csv" ? "," : "\t"));
  const facts = counted(predictions.length, "new fact");
  if (limit !== undefined) return stoppedAfter(limit, facts, output);
  output.note(
    hasMore ? `Listed ${facts}, likeliest first; --top lists more.` : `The rules predict ${facts}.`,
  );
  return predictions.length > 0 ? EXIT.done : EXIT.nothing;
}

function cellsOf({ subject, relation, object, confidence, rule, proof }: NewTriple): string[] {
  const facts = proof.map(([from, name, to]) => `${name}(${from},${to})`);
  return [subject, relation, object, String(confidence), rule, facts.join(", ")];
}
