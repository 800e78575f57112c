import { type Flag, LEARN_FLAGS } from "../problem/learn_flags.ts";

/** Those flags of `learn` that another command takes too, with the same meaning. */
export function sharedFlags(...names: string[]): Record<string, Flag> {
  return Object.fromEntries(names.map((name) => [name, LEARN_FLAGS[name]]));
}

const HELP_WITHOUT_LEARNING: Readonly<Record<string, string>> = {
  target: "The predicate that the examples or answers are about",
  label: "The column that the program predicts, if its %: lines do not say",
  timeout: "Stop after this long",
};

/** Flags of `learn` for a command that learns nothing, with help that says so. */
export function flagsWithoutLearning(...names: string[]): Record<string, Flag> {
  return Object.fromEntries(names.map((name) => {
    const flag = LEARN_FLAGS[name];
    return [name, { ...flag, help: HELP_WITHOUT_LEARNING[name] ?? flag.help }];
  }));
}

/** The flags that say how to read a problem. */
export const READING_FLAGS: readonly string[] = [
  "metarules",
  "target",
  "label",
  "ignore",
  "kind",
  "weight",
  "group",
  "join",
  "sheet",
  "no-header",
  "plugin",
];

/** The flags of `learn` that also bear on scoring a given program. */
export const SCORING_FLAGS: readonly string[] = [
  "target",
  "label",
  "kind",
  "sheet",
  "no-header",
  "weight",
  "budget",
  "timeout",
  "seed",
  "output",
];

/** The flags that say what to ask of a table's rules. */
export const LIST_FLAGS: readonly string[] = ["objective", "max-rules", "max-conditions"];

/** The flag that names related tables. */
export const WITH_FLAG: Readonly<Record<string, Flag>> = {
  with: { type: "list", value: "TABLE", help: "A table that shares a key with the labelled one" },
};

/** The flags that name the examples to score a program on. */
export const EXAMPLE_FLAGS: Readonly<Record<string, Flag>> = {
  positives: { type: "text", value: "FILE", help: "Atoms that the program should entail" },
  negatives: { type: "text", value: "FILE", help: "Atoms that it should not entail" },
};
