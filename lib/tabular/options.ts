/** What the user can ask of a list of rules. */
import { InputError } from "../logic/input_error.ts";
import { type Column, isAmount } from "./table.ts";

/** What rules for a class can be chosen for, the default first. */
export const OBJECTIVES = ["accuracy", "balanced", "probability"] as const;

/** What the user asks of a list of rules. */
export interface ListOptions {
  /** For a class, what to maximise: accuracy, mean recall, or the fit of the probabilities. */
  readonly objective?: typeof OBJECTIVES[number];
  /** The most rules. The default rule counts as one, as it does wherever rules are counted or numbered. */
  readonly maxRules?: number;
  /** The most conditions in one rule. */
  readonly maxConditions?: number;
  /** Picks the samples of a large table. */
  readonly seed?: number;
}

/** The flag that says how to read a column, for a message. */
export function kindFlag(column: string, kind: string): string {
  return `--kind ${JSON.stringify(`${column}=${kind}`)}`;
}

/** Refuses options that no list of rules for a label can meet. */
export function checkOptions(
  { objective, maxRules, maxConditions }: ListOptions,
  label: Column,
): void {
  for (
    const [flag, most = 1] of [["max-rules", maxRules], ["max-conditions", maxConditions]] as const
  ) {
    if (Number.isInteger(most) && most >= 1) continue;
    throw new InputError(`--${flag} cannot be ${most}`, "give a whole number from 1");
  }
  if (objective === undefined) return;
  if (!OBJECTIVES.includes(objective)) {
    throw new InputError(
      `--objective cannot be ${objective}`,
      `choose one of ${OBJECTIVES.join(", ")}`,
    );
  }
  if (objective === "accuracy" || !isAmount(label)) return;
  throw new InputError(
    `--objective ${objective} is for classes, and ${label.name} is read as an amount`,
    `leave it out, or say ${kindFlag(label.name, "category")}`,
  );
}
