import { counted } from "../../logic/counted.ts";
import { writePredicate } from "../../logic/writer.ts";
import { type ReadData, readLabelled } from "../../problem/table/labelled.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import { clauseText } from "../../tabular/clause_text.ts";
import { doubtsOf } from "../../tabular/doubts.ts";
import { frameOf } from "../../tabular/frame.ts";
import { giveAways, giveAwayWarning } from "../../tabular/give_away.ts";
import { learnRules, rightRows, type RuleList } from "../../tabular/learn_table.ts";
import { fitText, tableProgramText } from "../../tabular/program_text.ts";
import { total } from "../../tabular/rule.ts";
import { describeLimit } from "../../run/limits.ts";
import { EXIT } from "../command.ts";
import type { Output } from "../output.ts";
import { withTables } from "../with_tables.ts";
import { joinText } from "./inspect_table.ts";

const ADVICE = "no column, or pair of columns, tells the classes apart; add rows or columns, and " +
  "see with `topmil inspect` that each column is read as the right kind";

/** `topmil learn --label`. */
export function learnTable(problem: TableProblem, output: Output): Promise<number> {
  const { settings } = problem;
  if (settings.output !== undefined) output.redirect(settings.output);
  return withTables(problem, output, (run) => {
    const data = readLabelled(problem, run);
    const frame = frameOf(data, run.monitor), leaks = giveAways(frame, run.monitor);
    for (const feature of leaks) run.warn(giveAwayWarning(feature));
    const list = learnRules(data, frame, settings.seed, run.monitor);
    const doubts = doubtsOf(list, leaks);
    const program = tableProgramText(list, doubts);
    const advice = list.rules.length === 1 && list.limit === undefined ? [ADVICE] : [];
    if (settings.json) {
      output.emitJson({
        program,
        ...report(list),
        doubts,
        warnings: run.warnings,
        advice,
        limit: list.limit ?? null,
      });
    } else output.emitProgram(program);
    const isHeaderShown = output.isOnScreen && !settings.json;
    output.note(summary(list, data, run.monitor.seconds, isHeaderShown));
    for (const doubt of isHeaderShown ? [] : doubts) output.note(doubt, "doubt");
    for (const line of advice) output.note(line, "advice");
    if (list.limit === undefined) return list.rules.length > 1 ? EXIT.done : EXIT.nothing;
    output.note(`${describeLimit(list.limit)}; this is the best program so far`, "stopped");
    return EXIT.limit;
  });
}

/** The keys of `learn --json`. Those about the Top program are empty. */
function report(list: RuleList) {
  const { data: { label }, frame, rules } = list;
  const rows = frame.classes.length, right = rightRows(list);
  return {
    rules: rules.map((rule) => ({
      clause: clauseText(list, rule),
      class: String(label.values[rule.predicted]),
      positives: rule.counts[rule.predicted],
      negatives: total(rule.counts) - rule.counts[rule.predicted],
    })),
    facts: [],
    targets: [writePredicate({ name: label.predicate, arity: 2 })],
    metarules: [],
    generalised: 0,
    top: 0,
    leftOut: [],
    contradictions: [],
    mislabelled: { positives: [], negatives: [] },
    score: null,
    trainingFit: { rows, right, share: right / rows },
    provedSmallest: null,
  };
}

function summary(
  list: RuleList,
  { label, joins, columns }: ReadData,
  seconds: number,
  isHeaderShown: boolean,
): string {
  const { classes, classStarts } = list.frame;
  const most = Math.max(...classStarts.slice(1).map((end, each) => end - classStarts[each]));
  const ignored = columns.filter(({ use }) => use === "ignored").map(({ name }) =>
    name || "(no header)"
  );
  return [
    `Learned ${counted(list.rules.length, "rule")} for ${label.name} from ` +
    `${counted(classes.length, "row")} of ${label.values.length} classes in ${
      seconds.toFixed(2)
    } s.`,
    ...joins.map((join) => `Joined ${joinText(join)}.`),
    ...ignored.length === 0
      ? []
      : [`Left out, as identifiers or by --ignore: ${ignored.join(", ")}.`],
    `${isHeaderShown ? "" : `${fitText(list)} `}The commonest class alone fits ${
      (most / classes.length).toFixed(4)
    }.`,
    "To measure the rules on unseen rows, run `topmil eval` with --folds 5.",
  ].join("\n");
}
