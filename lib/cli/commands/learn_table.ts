import type { RunContext } from "../../api/context.ts";
import {
  type LearnedTable,
  learnList,
  readTraining,
  type TrainingTables,
} from "../../api/learn_table.ts";
import { counted } from "../../logic/counted.ts";
import { numbered } from "../../present/words.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import { classCounts } from "../../tabular/frame.ts";
import { fitText } from "../../tabular/program_text.ts";
import type { Output } from "../output.ts";
import { abridged } from "../text.ts";
import { joinText } from "./inspect_table.ts";
import { endSummary } from "./learn_summary.ts";

const MOST_RULES_SHOWN = 50;

/** `topmil learn --label`. */
export async function learnTable(
  problem: TableProblem,
  context: RunContext,
  output: Output,
): Promise<number> {
  const { settings } = problem;
  if (settings.output !== undefined) output.redirect(settings.output);
  const training = await readTraining(problem, context), learned = learnList(training, context);
  if (settings.json) output.emitJson(report(learned));
  else output.emitProgram(learned.program);
  const isHeaderShown = output.isOnScreen && !settings.json;
  output.note(summary(learned, training, context.monitor.seconds, isHeaderShown));
  // The last rule only gives the commonest class.
  return endSummary(learned, learned.rules.length > 1, output, isHeaderShown);
}

/** Scripts read the same keys of `learn --json` for any data, so those about the Top program stay, empty. */
function report({ program, rules, target, trainingFit, limit, ...rest }: LearnedTable) {
  return {
    ...{ program, rules, facts: [], targets: [target], metarules: [], generalised: 0, top: 0 },
    ...{ leftOut: [], contradictions: [], mislabelled: { positives: [], negatives: [] } },
    ...{ score: null, trainingFit, provedSmallest: null, ...rest, limit: limit ?? null },
  };
}

function summary(
  { rules, trainingFit: fit }: LearnedTable,
  { data: { label, joins, columns }, frame }: TrainingTables,
  seconds: number,
  isHeaderShown: boolean,
): string {
  const [labels, baseline] = "right" in fit
    ? [
      `of ${label.values.length} classes`,
      `The commonest class alone fits ${(Math.max(...classCounts(frame)) / fit.rows).toFixed(4)}.`,
    ]
    : [
      "of amounts",
      `To learn classes instead, say --kind ${JSON.stringify(`${label.name}=category`)}.`,
    ];
  const ignored = columns.filter(({ use }) => use === "ignored").map(({ name }) =>
    name || "(no header)"
  );
  return [
    `Learned ${counted(rules.length, "rule")} for ${label.name} from ${counted(fit.rows, "row")} ` +
    `${labels} in ${seconds.toFixed(2)} s.`,
    ...abridged(numbered(rules.map(({ sentence }) => sentence)), String, MOST_RULES_SHOWN),
    ...joins.map(joinText),
    ...ignored.length === 0
      ? []
      : [`Left out, as identifiers or by --ignore: ${ignored.join(", ")}.`],
    isHeaderShown ? baseline : `${fitText(fit)} ${baseline}`,
    "To measure the rules on unseen rows, run `topmil eval` with --folds 5.",
  ].join("\n");
}
