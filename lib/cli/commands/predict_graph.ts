import { clauseWriter, rounded } from "../../graph/format/rules.ts";
import { predictions } from "../../graph/predict.ts";
import { confidence, rowsOf, type Rule } from "../../graph/rule.ts";
import { counted } from "../../logic/counted.ts";
import { LimitReached, untilLimit } from "../../run/limits.ts";
import type { RunMonitor } from "../../run/monitor.ts";
import { EXIT } from "../command.ts";
import { csvText } from "../csv_text.ts";
import { GraphFiles, leastConfidence, positive, stoppedAfter, targetsOf } from "../graph_run.ts";
import type { OperandText } from "../operand_text.ts";
import type { Output } from "../output.ts";

const USUAL_TOP = 100, USUAL_BUDGET = 10_000_000;

const COLUMNS = ["subject", "relation", "object", "confidence", "rule", "proof"];

/** A new fact, its best rule, and the triples that satisfy that rule's body. */
interface Row {
  readonly subject: string;
  readonly relation: string;
  readonly object: string;
  readonly confidence: number;
  readonly rule: string;
  readonly proof: readonly string[][];
}

/** The flags of `predict` that count for mined rules. */
export interface GraphValues {
  readonly top?: number;
  readonly minConfidence?: string;
  readonly target?: readonly string[];
  readonly budget?: number;
}

/** Lists the likeliest facts that a graph lacks, each with its best rule and a proof. */
export async function predictGraph(
  data: string,
  source: OperandText,
  flags: GraphValues,
  format: string,
  output: Output,
  monitor: RunMonitor,
): Promise<number> {
  const least = leastConfidence(flags.minConfidence ?? "0");
  const top = positive(
    "top",
    flags.top ?? (flags.minConfidence === undefined ? USUAL_TOP : Infinity),
  );
  const files = new GraphFiles(output, monitor.poll);
  const { names } = files;
  const facts = await files.triples(data);
  const all = files.rules(source), targets = new Set(targetsOf(flags.target, names));
  const rules = all.filter((rule) => targets.has(rule.atoms[0]) && confidence(rule) >= least);
  const rows: Row[] = [];
  const report = () => monitor.progress("predicting", rows.length, top === Infinity ? 0 : top);
  const cut: Rule[] = [], budget = flags.budget ?? USUAL_BUDGET;
  const limits = { budget, onCut: (rule: Rule) => cut.push(rule), poll: monitor.poll };
  const found = predictions(files.graph(facts), rules, limits);
  const clause = clauseWriter(names);
  report();
  const limit = await untilLimit(() =>
    found.take(top + 1).forEach(({ rule, proof }) => {
      const [[subject, relation, object], ...body] = rowsOf(proof).map((row) => names.triple(row));
      rows.push({
        subject,
        relation,
        object,
        confidence: rounded(confidence(rule)),
        rule: clause(rule.atoms),
        proof: body,
      });
      report();
      monitor.poll();
    })
  );
  if (limit !== undefined && rows.length === 0) throw new LimitReached(limit, "predicting");
  const isCut = rows.splice(top).length > 0;
  output.warn(
    ...cut.map(({ atoms }) => `${clause(atoms)} ran out of --budget, and may predict more`),
  );
  const complete = cut.length === 0 && limit === undefined;
  if (format === "json") output.emitJson({ predictions: rows, complete });
  else output.emit(csvText([COLUMNS, ...rows.map(cellsOf)], format === "csv" ? "," : "\t"));
  if (limit !== undefined) return stoppedAfter(limit, counted(rows.length, "new fact"), output);
  output.note(
    isCut
      ? `Listed ${counted(rows.length, "new fact")}, likeliest first; --top lists more.`
      : `The rules predict ${counted(rows.length, "new fact")}.`,
  );
  return rows.length > 0 ? EXIT.done : EXIT.nothing;
}

function cellsOf({ subject, relation, object, confidence, rule, proof }: Row): string[] {
  const facts = proof.map(([from, name, to]) => `${name}(${from},${to})`);
  return [subject, relation, object, String(confidence), rule, facts.join(", ")];
}
