import { clauseWriter, rounded } from "../../graph/format/rules.ts";
import { predictions } from "../../graph/predict.ts";
import { confidence, rowsOf, type Rule } from "../../graph/rule.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import { csvText } from "../csv_text.ts";
import { GraphFiles, leastConfidence, positive, targetsOf } from "../graph_run.ts";
import { GraphWatch } from "../graph_watch.ts";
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
  readonly timeout?: number;
}

/** Lists the likeliest facts that a graph lacks, each with its best rule and a proof. */
export async function predictGraph(
  data: string,
  source: OperandText,
  flags: GraphValues,
  format: string,
  output: Output,
): Promise<number> {
  const least = leastConfidence(flags.minConfidence ?? "0");
  const top = positive(
    "top",
    flags.top ?? (flags.minConfidence === undefined ? USUAL_TOP : Infinity),
  );
  const watch = new GraphWatch(output, flags.timeout);
  const files = new GraphFiles(output, watch);
  const { names } = files;
  const facts = await files.triples(data);
  const all = files.rules(source), targets = new Set(targetsOf(flags.target, names));
  const rules = all.filter((rule) => targets.has(rule.atoms[0]) && confidence(rule) >= least);
  const report = (done: number) => watch.report("predicting", done, top === Infinity ? 0 : top);
  let done = 0;
  const cut: Rule[] = [], budget = flags.budget ?? USUAL_BUDGET;
  const limits = { budget, onCut: (rule: Rule) => cut.push(rule), poll: () => report(done) };
  const found = predictions(files.graph(facts), rules, limits);
  const clause = clauseWriter(names);
  const rows = found.take(top + 1).map(({ rule, proof }): Row => {
    const [[subject, relation, object], ...body] = rowsOf(proof).map((row) => names.triple(row));
    done++;
    return {
      subject,
      relation,
      object,
      confidence: rounded(confidence(rule)),
      rule: clause(rule.atoms),
      proof: body,
    };
  }).toArray();
  const isCut = rows.splice(top).length > 0;
  output.warn(
    ...cut.map(({ atoms }) => `${clause(atoms)} ran out of --budget, and may predict more`),
  );
  if (format === "json") output.emitJson({ predictions: rows, complete: cut.length === 0 });
  else output.emit(csvText([COLUMNS, ...rows.map(cellsOf)], format === "csv" ? "," : "\t"));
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
