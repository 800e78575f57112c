/** The figures and tables of docs/experiments.md. */
import { cpus } from "node:os";
import { counted } from "../../lib/logic/counted.ts";
import { type Panel, plotSvg, type Point, pointsCsv } from "../../lib/experiments/mod.ts";
import { type Experiment, LINES, SEARCH_LIMIT } from "./design.ts";

/** One line of one experiment, measured. */
export interface Result {
  /** The experiment. */
  readonly experiment: Experiment;
  /** The line's name. */
  readonly line: string;
  /** Its points. */
  readonly points: readonly Point[];
  /** The wall-clock time of all its trials, with loading and testing. */
  readonly seconds: number;
  /** The processor time that they took, over all threads. */
  readonly cpuSeconds: number;
}

/** The ratios that the table of accuracies shows. */
const SHOWN = [0.1, 0.5, 0.9];

const LIMIT = { seconds: SEARCH_LIMIT, label: "time limit of search" };

/** A point as the legend names it. The accuracy of `search` depends on its short time limit. */
function labelled(point: Point): Point {
  return point.line === "search" ? { ...point, line: `search (${SEARCH_LIMIT} s limit)` } : point;
}

/** The plots and the points behind them, by file name. */
export function files(results: readonly Result[]): Record<string, string> {
  const curves = [...Map.groupBy(results, ({ experiment }) => experiment)];
  const plot = (name: Experiment["figure"], ...measures: Panel["measure"][]) => {
    const panels = curves.filter(([{ figure }]) => figure === name).flatMap(([{ title }, lines]) =>
      measures.map((measure) => ({
        title,
        measure,
        limit: LIMIT,
        points: lines.flatMap(({ points }) => points).map(labelled),
      }))
    );
    return plotSvg(panels, 2);
  };
  return {
    "grid-world.svg": plot("grid-world", "accuracy", "seconds"),
    "coloured-graph.svg": plot("coloured-graph", "accuracy"),
    "coloured-graph-time.svg": plot("coloured-graph", "seconds"),
    "card-game.svg": plot("card-game", "accuracy", "seconds"),
    "points.csv": pointsCsv(
      results.flatMap(({ experiment: { title }, line, points }) =>
        points.map((point) => ({ ...point, line: `${title}: ${line}` }))
      ),
    ),
  };
}

/** The accuracies, what each line cost, and the machine, as Markdown. */
export function tables(results: readonly Result[]): string {
  const accuracies = [...Map.groupBy(results, ({ experiment }) => experiment.title)]
    .map(([title, lines]) => [title, ...lines.map(({ points }) => accuracyCell(points))]);
  const costs = [...Map.groupBy(results, ({ line }) => line)].map(([line, runs]) => {
    const points = runs.flatMap(({ points }) => points);
    const total = (values: number[]) => counted(Math.round(values.reduce((a, b) => a + b)));
    const counts = (["trials", "timedOut", "undecided"] as const)
      .map((key) => total(points.map((point) => point[key])));
    const times = (["seconds", "cpuSeconds"] as const)
      .map((key) => `${total(runs.map((run) => run[key]))} s`);
    return [line, ...counts, ...times];
  });
  return [
    `Mean accuracy after training on ${SHOWN.join(" / ")} of the examples:`,
    markdown(["problem", ...LINES.map(({ name }) => name)], accuracies),
    markdown(["line", "trials", "out of time", "undecided", "wall time", "CPU time"], costs),
    `Measured on ${navigator.hardwareConcurrency} cores of ${cpus()[0].model.trim()}, with Deno ` +
    `${Deno.version.deno} on ${Deno.build.os}, at a load average of ${
      Math.round(Deno.loadavg()[2])
    }.`,
  ].join("\n\n");
}

/** A line's mean accuracy at a few ratios. */
export function accuracyCell(points: readonly Point[]): string {
  const shown = points.filter(({ ratio }) => SHOWN.includes(ratio));
  return shown.map(({ accuracy }) => accuracy.mean.toFixed(3)).join(" / ");
}

/** A table laid out as `deno fmt` does it. */
function markdown(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i].length)));
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`)
    .join("\n");
}
