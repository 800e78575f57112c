import { extname, join } from "@std/path";
import { plotSvg } from "../../experiments/plot/figure.ts";
import type { Panel } from "../../experiments/plot/panel.ts";
import { curvePoints, type Point, pointsCsv } from "../../experiments/points.ts";
import type { CurveRun } from "../../experiments/run.ts";
import { writeIn } from "../../experiments/write_in.ts";
import type { Flag, Settings } from "../../problem/learn_flags.ts";
import { writeFileAtomic } from "../../problem/write_file.ts";
import { commonWarnings, estimateText, remarks } from "../measurement_text.ts";
import { isStandardOutput, type Output } from "../output.ts";
import { checkOutputFolder } from "../output_folder.ts";
import { table } from "../text.ts";

/** The flags with which `curve` and `merge` say where their result goes. */
export const CURVE_OUTPUT_FLAGS: Readonly<Record<string, Flag>> = {
  output: {
    type: "text",
    value: "PATH",
    help: "A .csv, .json or .svg file, or else a folder for them all",
  },
  json: { type: "switch", help: "Write JSON, with every trial, in place of CSV" },
};

/** Where a result goes: a folder, one file, or with neither, standard output. */
export interface Destination {
  readonly folder?: string;
  readonly file?: string;
  readonly format: string;
}

function plot(points: readonly Point[], ...measures: Panel["measure"][]): string {
  return plotSvg(measures.map((measure) => ({ measure, points })));
}

const FORMATS: Readonly<Record<string, (points: readonly Point[], run: CurveRun) => string>> = {
  ".csv": pointsCsv,
  ".json": (points, { plan, trials }) => `${JSON.stringify({ plan, points, trials }, null, 2)}\n`,
  ".svg": (points) => plot(points, "accuracy", "seconds"),
};

/** Reads `--output` and `--json`. A path that ends in one of `endings` is a file. */
export function destination(
  { output = "-", json }: Settings,
  endings: readonly string[] = Object.keys(FORMATS),
): Destination {
  const format = extname(output).toLowerCase();
  if (isStandardOutput(output)) return { format: json ? ".json" : ".csv" };
  if (endings.includes(format)) return { file: output, format };
  checkOutputFolder(output, endings);
  return { folder: output, format };
}

/** Writes a finished curve, and sums it up on standard error. */
export function writeCurve(
  run: CurveRun,
  { folder, file, format }: Destination,
  output: Output,
): void {
  const points = curvePoints(run);
  output.warn(...commonWarnings(run.trials));
  if (folder === undefined) {
    output.redirect(file ?? "-");
    output.emit(FORMATS[format](points, run));
  } else writeIn(folder, () => writeFolder(folder, points, run));
  const rows = run.plan.ratios.map((ratio) => [
    String(ratio),
    ...points.flatMap((point) => point.ratio === ratio ? estimateText(point.accuracy) : []),
  ]);
  output.note("Accuracy on the rest, by the share of examples used for training:");
  output.note(table([["share", ...run.plan.lines.map(({ name }) => name)], ...rows]));
  for (const { name } of run.plan.lines) {
    const own = run.trials.filter(({ line }) => line === name);
    for (const remark of remarks(own)) output.note(`${name}: ${remark}`);
  }
  if (folder !== undefined) {
    output.note(`Wrote curve.csv, curve.json, accuracy.svg and time.svg in ${folder}.`);
  }
}

function writeFolder(folder: string, points: readonly Point[], run: CurveRun): void {
  writeFileAtomic(join(folder, "curve.csv"), FORMATS[".csv"](points, run));
  writeFileAtomic(join(folder, "curve.json"), FORMATS[".json"](points, run));
  writeFileAtomic(join(folder, "accuracy.svg"), plot(points, "accuracy"));
  writeFileAtomic(join(folder, "time.svg"), plot(points, "seconds"));
}
