/** The reasons to expect a list of rules to fail on unseen rows. */
import { counted } from "../logic/counted.ts";
import type { Doubt } from "../score/doubt.ts";
import { classCounts } from "./frame.ts";
import { featureName, groupFlag, type Leaks } from "./leaks.ts";
import type { RuleList } from "./learn_table.ts";
import { featuresOf, RowMatcher, total } from "./rule.ts";
import { descriptionBits } from "./search.ts";
import { isAmount } from "./table.ts";

/** A sentence for each doubt. */
export function doubtsOf(list: RuleList, leaks: Leaks): Doubt[] {
  const { frame, rules, limit } = list, { label } = frame;
  const tested = new Set(
    rules.flatMap(({ body }) => body.flatMap(featuresOf)).map((place) => frame.features[place]),
  );
  // Only a likely copy of the label is doubted. A column with more values may well be its true cause.
  const copies = leaks.targetLeaks.filter((feature) =>
    tested.has(feature) && feature.cells.values.length <= label.values.length
  );
  return [
    ...rules.length === 1 ? [onlyDefault(list)] : [...chanceFit(list), ...missedClasses(list)],
    ...copies.map((feature) =>
      `The rules test ${featureName(feature)}, which gives the label away and may not be known ` +
      "for new rows."
    ),
    ...leaks.groupings.filter((feature) => tested.has(feature)).map((feature) =>
      `The rules name values of ${
        featureName(feature)
      }, whose rows repeat each other. If new rows ` +
      `will have new values, learn with ${groupFlag(feature)}.`
    ),
    ...limit === undefined ? [] : ["The search was cut short, so better rules may exist."],
  ];
}

/** Says why a list has nothing but its default rule. */
function onlyDefault({ frame, options }: RuleList): string {
  const usual = isAmount(frame.label) ? "the mean" : "the commonest class";
  return options.maxRules === 1
    ? `--max-rules 1 leaves room only for the last rule, which gives every row ${usual}.`
    : `No rule does better than giving every row ${usual}.`;
}

/** Doubts rules that hardly compress the labels. Rules for random labels almost never escape this. */
function chanceFit({ frame, rules }: RuleList): string[] {
  const bodies = rules.slice(0, -1).map(({ body }) => body);
  const { plain, withRules, isSignificant } = descriptionBits(new RowMatcher(frame), bodies);
  return isSignificant ? [] : [
    `The rules may fit by chance: with their errors they take ${Math.round(withRules)} bits to ` +
    `write, and a plain list of the labels takes ${Math.round(plain)}.`,
  ];
}

/** Doubts a list that never predicts some class, unless probabilities were asked for. */
function missedClasses({ frame, rules, options }: RuleList): string[] {
  if (isAmount(frame.label) || options.objective === "probability") return [];
  const given = new Set(rules.map(({ outcome }) => "class" in outcome && outcome.class));
  const counts = classCounts(frame), all = frame.label.values.map(String);
  const missed = [...counts.keys()].filter((each) => counts[each] > 0 && !given.has(all[each]));
  if (missed.length === 0) return [];
  const names = missed.slice(0, 5).map((each) => all[each]).join(", ");
  const more = missed.length > 5 ? ` or ${counted(missed.length - 5)} more` : "";
  const rows = counted(total(missed.map((each) => counts[each])), "training row");
  return [`No rule gives the class ${names}${more}, so such rows are always wrong (${rows}).`];
}
