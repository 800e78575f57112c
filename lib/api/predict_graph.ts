import { clauseWriter, rounded } from "../graph/format/rules.ts";
import { predictions } from "../graph/predict.ts";
import { confidence, type CountedRule, rowsOf } from "../graph/rule.ts";
import { LimitReached, untilLimit } from "../run/limits.ts";
import type { AddedOptions } from "./added_columns.ts";
import type { RunContext, RunResult } from "./context.ts";
import { GraphFiles, leastConfidence, positive, targetsOf } from "./graph_files.ts";
import type { Data, DataOptions } from "./input.ts";
import type { NamedText } from "./text.ts";

const USUAL_TOP = 100, USUAL_BUDGET = 10_000_000;

/** A fact that mined rules predict. */
export type NewTriple =
  & Readonly<Record<"subject" | "relation" | "object" | "rule", string>>
  & { readonly confidence: number; readonly proof: readonly string[][] };

/** The likeliest facts that a graph lacks. */
export interface NewTriples extends RunResult {
  /** Each with its best rule, and the triples that satisfy that rule's body. */
  readonly predictions: readonly NewTriple[];
  /** Whether every rule was followed to its end. */
  readonly complete: boolean;
  /** Whether `top` left some out. */
  readonly hasMore: boolean;
}

/** The flags of `topmil predict`, in camel case. */
export interface PredictOptions extends DataOptions, AddedOptions {
  /** With mined rules: how many facts to list. */
  readonly top?: number;
  /** With mined rules: the lowest confidence of a fact to list. */
  readonly minConfidence?: number | string;
}

/** Lists the likeliest facts that a graph lacks. */
export async function predictTriples(
  data: Data,
  source: NamedText,
  options: PredictOptions,
  context: RunContext,
): Promise<NewTriples> {
  const { monitor, warnings } = context;
  const least = leastConfidence(options.minConfidence ?? 0);
  const top = positive(
    "top",
    options.top ?? (options.minConfidence === undefined ? USUAL_TOP : Infinity),
  );
  const files = new GraphFiles(context, options.timeout);
  const { names } = files;
  const facts = await files.triples(data);
  const all = files.rules(source), targets = new Set(targetsOf(options.target, names));
  const rules = all.filter((rule) => targets.has(rule.atoms[0]) && confidence(rule) >= least);
  const rows: NewTriple[] = [];
  const report = () => monitor.progress("predicting", rows.length, top === Infinity ? 0 : top);
  const cut: CountedRule[] = [], budget = options.budget ?? USUAL_BUDGET;
  const limits = { budget, onCut: (rule: CountedRule) => cut.push(rule), poll: monitor.poll };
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
  context.warnAll(
    cut.map(({ atoms }) => `${clause(atoms)} ran out of --budget, and may predict more`),
  );
  const hasMore = rows.splice(top).length > 0, complete = cut.length === 0 && limit === undefined;
  return { predictions: rows, complete, hasMore, warnings, limit };
}
