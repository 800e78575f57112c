import type { Evaluation } from "../../api/evaluate.ts";
import { counted } from "../../logic/counted.ts";
import { longJson } from "../long_text.ts";
import type { Output } from "../output.ts";
import { table } from "../text.ts";

/** Writes a program's score on a labelled table. */
export function writeTableScore(
  { kind: _, found, ...score }: Evaluation & { kind: "table" },
  json: boolean,
  poll: () => void,
  output: Output,
): void {
  noteFound(found, output);
  if (json) return output.emit(longJson(score, "wrong", score.wrong, poll));
  const counts = score.classes.map((
    { class: name, rows, predicted, right },
  ) => [name, counted(rows), counted(predicted), counted(right)]);
  const share = `${counted(score.right)} of ${counted(score.rows, "row")}`;
  output.emitProse(
    `It gives the right class to ${share}: accuracy ${score.accuracy.toFixed(4)}.\n` +
      `${table([["class", "rows", "predicted", "right"], ...counts])}\n`,
  );
}

/** Names the related tables that were found beside the one that was given. */
export function noteFound(found: readonly string[], output: Output): void {
  if (found.length > 0) output.note(`Joined ${found.join(" and ")}; name other files with --with.`);
}
