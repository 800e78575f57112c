/** The columns that a prediction adds to a table. */
import { InputError } from "../logic/input_error.ts";
import type { RowPrediction } from "../tabular/classify.ts";
import { type AmountOutcome, chancesOf, type ClassOutcome } from "../tabular/outcome.ts";
import { total } from "../tabular/rule.ts";
import type { TableProgram } from "./table_program.ts";

/** What to add to each row, besides `predicted` and `rule`. */
export interface AddedOptions {
  /** For a class: a column `probability_CLASS` for each class. */
  readonly probabilities?: boolean;
  /** For an amount: the columns `predicted_low` and `predicted_high`. */
  readonly range?: boolean;
}

/** Some added columns. */
export interface AddedColumns {
  /** Their headers. */
  readonly names: readonly string[];
  /** Their values for a row. All are null if no rule fits it. */
  valuesOf(prediction: RowPrediction | undefined): readonly (string | number | null)[];
}

/** Chances are written in millionths. */
const PARTS = 1e6;

/** The columns to add for a program. */
export function addedColumns(
  { classes, outcomes, label }: Pick<TableProgram, "classes" | "outcomes" | "label">,
  { probabilities = false, range = false }: AddedOptions,
): AddedColumns {
  const isAmount = classes.kind === "number";
  if (isAmount ? probabilities : range) {
    const [flag, other] = isAmount ? ["probabilities", "range"] : ["range", "probabilities"];
    const fault = `--${flag} is not for ${label}, which is ${isAmount ? "an amount" : "a class"}`;
    throw new InputError(fault, `use --${other}`);
  }
  if ((probabilities || range) && outcomes === undefined) {
    throw new InputError(
      `the program has no \`%: rule\` line to match each rule, so its ${
        range ? "ranges" : "chances"
      } are not known`,
      "it is older or was edited; learn it again",
    );
  }
  const byRule = probabilities
    ? chancesOf(outcomes as ClassOutcome[]).map(chanceColumns)
    : range
    ? (outcomes as AmountOutcome[]).map((
      { low, high },
    ) => ({ predicted_low: low, predicted_high: high }))
    : [];
  const names = ["predicted", "rule", ...Object.keys(byRule[0] ?? {})];
  const values = byRule.map((each) => Object.values(each)), nothing = names.map(() => null);
  return {
    names,
    valuesOf: (each) =>
      each === undefined ? nothing : [
        isAmount && Number.isFinite(+each.predicted) ? +each.predicted : each.predicted,
        each.rule,
        ...values[each.rule - 1] ?? [],
      ],
  };
}

/** No chance is rounded to 0, and the largest makes up the sum of 1. */
function chanceColumns(chances: ReadonlyMap<string, number>): Record<string, number> {
  const parts = [...chances.values()].map((chance) => Math.max(1, Math.round(chance * PARTS)));
  parts[parts.indexOf(Math.max(...parts))] += PARTS - total(parts);
  return Object.fromEntries(
    [...chances.keys()].map((name, i) => [`probability_${name}`, parts[i] / PARTS]),
  );
}
