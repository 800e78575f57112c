/** The report on a table's rules. */
import { counted } from "../logic/counted.ts";
import type { AmountMeasures, ClassMeasures } from "../tabular/measures.ts";
import { total } from "../tabular/rule.ts";
import { isValueCondition, nestedConditions, testedBy } from "../tabular/conditions.ts";
import { confusionSection } from "./confusion.ts";
import { bar, coverBar, strip } from "./pictures.ts";
import { type Content, figures, Html, keyed, markup, page, ruleCard, section } from "./page.ts";
import type { StoredRule, StoredRules } from "./rule_list.ts";
import { percent, ruleWords, widened, type WordStyle } from "./words.ts";

/** The most rows that a page shows for one rule, and for all together. */
const MOST_ROWS = 50, MOST_ROWS_IN_ALL = 2000;

/** So many of a rule's rows are printed. The style sheet hides the others. */
const PRINTED_ROWS = 5;

/** The most columns of those rows, unless the rule tests more. */
const MOST_COLUMNS = 8;

/** The most characters of a cell. */
const LONGEST_CELL = 60;

/** A row that a rule is the first to fit. */
export interface CoveredRow {
  /** Its place in the table, from 0. */
  readonly row: number;
  /** How many cases it stands for. */
  readonly weight: number;
  /** Its amount, if the label is one. */
  readonly amount?: number;
  /** Whether it has another class than the rule's, or lies outside the rule's range. */
  readonly isWrong: boolean;
}

/** All that the page shows. */
export interface TableFindings {
  readonly file: string;
  readonly program: string;
  readonly list: StoredRules;
  /** The score, unless the table has no labels. */
  readonly score?: ClassMeasures | AmountMeasures;
  /** The rows of each rule. */
  readonly covered: readonly (readonly CoveredRow[])[];
  readonly headers: readonly string[];
  readonly doubts: readonly string[];
  /** The place among the headers of a column that the program names, or -1. */
  columnOf(name: string): number;
  cellsOf(row: number): string[];
}

const MARKED: WordStyle = {
  name: (text) => markup`<bdi class="name">${text}</bdi>`.source,
  value: (text) => markup`<bdi class="value">${text}</bdi>`.source,
};

/** How many cases some rows stand for. */
export function sizeOf(rows: readonly CoveredRow[]): number {
  return total(rows.map(({ weight }) => weight));
}

function mainFigures({ score, list, covered }: TableFindings): [string, Content][] {
  if (score === undefined) return [[counted(sizeOf(covered.flat())), "rows get a prediction"]];
  if ("mae" in score) {
    const { r2, mae, inRange } = score;
    return [
      [String(Number(mae.toPrecision(3))), "is how far an estimate is off, on average"],
      [r2?.toFixed(2) ?? "–", "R², where 1 is perfect and 0 is no better than the mean"],
      [inRange === null ? "–" : percent(inRange), "of rows lie within their rule's range"],
    ];
  }
  const { accuracy, right, rows, classes, auc, balancedAccuracy } = score;
  const commonest = classes.reduce((a, b) => b.rows > a.rows ? b : a);
  const always = markup`would be right by always saying <bdi class="name">${commonest.class}</bdi>`;
  const shares: [string, Content][] = [
    [percent(accuracy), `are right: ${counted(right)} of ${counted(rows, "row")}`],
    [percent(commonest.rows / rows), always],
  ];
  if (auc === null) {
    return [...shares, [percent(balancedAccuracy), "of a class is found, on average"]];
  }
  const ranking: [string, Content] = [
    auc.toFixed(2),
    "AUC, where 1 is perfect and 0.5 is a coin toss",
  ];
  return list.rules[0].chances ? [ranking, ...shares] : [...shares, ranking];
}

/** The rows of a rule in two parts, each with its words. The second part is marked and listed first. */
function partsOf({ list, score }: TableFindings, rule: StoredRule, rows: readonly CoveredRow[]) {
  const { rarerClass } = list, isTurned = rule.predicted === rarerClass;
  const isMarked = ({ isWrong }: CoveredRow) => score !== undefined && isWrong !== isTurned;
  const words = score !== undefined && "mae" in score
    ? ["in the range", "outside the range"]
    : rarerClass === undefined
    ? ["right", "wrong"]
    : [`not ${rarerClass}`, rarerClass];
  return { plain: rows.filter((row) => !isMarked(row)), marked: rows.filter(isMarked), words };
}

type Parts = ReturnType<typeof partsOf>;

/** The first column, the label and those that a rule tests or joins by, then others while there is room. */
function shownColumns({ list, headers, columnOf }: TableFindings, rule: StoredRule): number[] {
  const names = nestedConditions(rule.conditions).flatMap((each) =>
    (isValueCondition(each) ? testedBy(each) : [each]).flatMap((tested) => {
      if ("column" in tested) return tested.row === 0 ? [tested.column] : [];
      const related = "count" in tested ? tested.count : tested;
      return "keys" in related && related.from === 0 ? related.keys.map(([ours]) => ours) : [];
    })
  );
  // A phone shows few columns at once, so those that matter come first.
  const wanted = new Set([0, ...[list.label, ...names].map(columnOf).filter((at) => at >= 0)]);
  return [...new Set([...wanted, ...headers.keys()])].slice(0, Math.max(MOST_COLUMNS, wanted.size));
}

function rowsTable(
  found: TableFindings,
  rule: StoredRule,
  { plain, marked, words }: Parts,
): Content {
  const all = plain.length + marked.length,
    columns = shownColumns(found, rule),
    { headers } = found;
  const most = Math.max(PRINTED_ROWS, Math.min(MOST_ROWS, MOST_ROWS_IN_ALL / found.covered.length));
  const first = marked.slice(0, Math.max(most / 2, most - plain.length));
  const shown = [...first, ...plain.slice(0, most - first.length)];
  const lines = shown.map(({ row }, i) => {
    const cells = found.cellsOf(row);
    return markup`<tr${i < first.length && markup` class="wrong"`}>${
      columns.map((at) => markup`<td>${shortened(cells[at])}</td>`)
    }</tr>\n`;
  });
  const note = (rows: number) =>
    `${rows < all ? `${counted(rows)} of ` : ""}${counted(all, "row")}` +
    (columns.length < headers.length
      ? `, and ${columns.length} of ${headers.length} columns`
      : "") +
    (marked.length > 0 ? `. Those that are ${words[1]} come first, in orange.` : ".");
  return all > 0 && markup`<details><summary>Show the rows</summary><div class="scroll">
    <table class="rows"><thead><tr>${
    columns.map((at) => markup`<th>${headers[at]}</th>`)
  }</tr></thead>
    <tbody>${lines}</tbody></table></div><p class="note onscreen">${note(shown.length)}</p>
    <p class="note printed">${note(Math.min(PRINTED_ROWS, shown.length))}</p></details>`;
}

function shortened(cell: string): string {
  return cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL).toWellFormed()}…` : cell;
}

function ruleCards(found: TableFindings): Content {
  const { list, covered, score } = found, sizes = covered.map(sizeOf);
  const all = score?.rows ?? total(sizes);
  const amounts = Float64Array.from([
    ...covered.flat().flatMap(({ amount }) => amount ?? []),
    ...list.rules.flatMap(({ outcome }) =>
      outcome && "low" in outcome ? [outcome.low, outcome.high] : []
    ),
  ]).sort();
  return list.rules.map((rule, i) => {
    const parts = partsOf(found, rule, covered[i]), { words } = parts, size = sizes[i];
    const [plain, marked] = [parts.plain, parts.marked].map(sizeOf);
    const cover = markup`<div>${coverBar(total(sizes.slice(0, i)), size, all)}
      <p class="counts"><span>Covers <b>${counted(size, "row")}</b> (${
      percent(size / (all || 1))
    })</span></p></div>`;
    const picture = score !== undefined && "mae" in score
      ? strip(covered[i], rule, ...widened(amounts[0], amounts.at(-1)!))
      : bar(plain, marked, size);
    const keys = [
      keyed("right", `${counted(plain)} ${words[0]}`),
      keyed(
        "wrong",
        `${counted(marked)} ${words[1]}${marked > 0 ? ` (${percent(marked / size)})` : ""}`,
      ),
    ];
    return ruleCard(i + 1, [
      markup`<p class="sentence">${new Html(ruleWords(list, rule, MARKED).join(" <br>"))}.</p>`,
      markup`<div class="pictures">${cover}${
        score !== undefined && size > 0 &&
        markup`<div>${picture}<p class="counts">${keys}</p></div>`
      }</div>`,
      rowsTable(found, rule, parts),
    ]);
  });
}

/** The page. */
export function tablePage(found: TableFindings): string {
  const { list, score, covered } = found, rows = score?.rows ?? sizeOf(covered.flat());
  const dots = score !== undefined && "mae" in score
    ? " Dots are rows, or a sample of many. The line is the estimate, and the band is the usual range."
    : "";
  return page({
    ...found,
    subject: list.label,
    summary: `${counted(list.rules.length, "rule")}, ${score ? "checked on" : "applied to"} ${
      counted(rows, "row")
    } of ${found.file}.`,
    figures: figures(mainFigures(found)),
    sections: [
      section(
        "The rules",
        `Read them in order: the first that fits a row applies.${dots}`,
        ruleCards(found),
      ),
      score !== undefined && "confusion" in score && confusionSection(score),
    ],
  });
}
