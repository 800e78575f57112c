/** The reasons to expect a list of rules to fail on unseen rows. */
import { counted } from "../logic/counted.ts";
import type { Doubt } from "../score/doubt.ts";
import { classCounts, type Feature } from "./frame.ts";
import { featureName } from "./give_away.ts";
import type { RuleList } from "./learn_table.ts";
import { total } from "./rule.ts";
import { classBits, ruleBits } from "./score.ts";
import { CLEAR_SAVING } from "./tuning.ts";

/** A sentence for each doubt. `giveAways` are the features from which the label can be read off. */
export function doubtsOf(list: RuleList, giveAways: readonly Feature[]): Doubt[] {
  const { frame, rules, limit } = list;
  const tested = new Set(
    rules.flatMap(({ body }) => body.map(({ feature }) => frame.features[feature])),
  );
  // A column with more values than there are classes may well be the true cause of the label.
  const copies = giveAways.filter(({ cells }) =>
    cells.values.length <= list.data.label.values.length
  );
  return [
    ...rules.length === 1
      ? ["No rule does better than giving every row the commonest class."]
      : [...chance(list), ...missedClasses(list)],
    ...copies.filter((feature) => tested.has(feature)).map((feature) =>
      `The rules test ${
        featureName(feature)
      }, which gives the label away and may not be known for new rows.`
    ),
    ...limit === undefined ? [] : ["The search was cut short, so better rules may exist."],
  ];
}

/** Here rules count at their full length, so that random labels almost never pass. */
function chance(list: RuleList): string[] {
  const { frame, rules } = list;
  const listed = classBits(classCounts(list.frame));
  const described = total(rules.map(({ body }) => ruleBits(frame, body))) +
    total(rules.map(({ counts }) => classBits(counts)));
  if (described + CLEAR_SAVING <= listed) return [];
  return [
    `The rules may fit by chance: with their errors they take ${Math.round(described)} bits to ` +
    `write, and a plain list of the labels takes ${Math.round(listed)}.`,
  ];
}

function missedClasses(list: RuleList): string[] {
  const given = new Set(list.rules.map(({ predicted }) => predicted));
  const counts = classCounts(list.frame);
  const missed = [...counts.keys()].filter((each) => counts[each] > 0 && !given.has(each));
  if (missed.length === 0) return [];
  const names = missed.slice(0, 5).map((each) => list.data.label.values[each]).join(", ");
  const more = missed.length > 5 ? ` or ${counted(missed.length - 5)} more` : "";
  const rows = counted(total(missed.map((each) => counts[each])), "training row");
  return [`No rule gives the class ${names}${more}, so such rows are always wrong (${rows}).`];
}
