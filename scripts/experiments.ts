/**
 * Reruns the paper's experiments and rewrites the plots and tables of docs/experiments.md. Usage:
 * `experiments.ts [K]`. With K, no line repeats more often, and the plots go to `dist/experiments`.
 */
import { join } from "@std/path";
import { cpuUsage } from "node:process";
import { Output } from "../lib/cli/output.ts";
import { processStreams } from "../lib/cli/streams.ts";
import { curvePoints, runCurve, writeDataset } from "../lib/experiments/mod.ts";
import { type Contender, type Experiment, experiments, LINES } from "./experiments/design.ts";
import { accuracyCell, files, type Result, tables } from "./experiments/report.ts";
import { fail, ROOT } from "./project.ts";

const PAGE = join(ROOT, "docs", "experiments.md");
const GENERATED = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;

const output = new Output(processStreams());

/** Samples depend on the seed alone, so lines that are run and timed apart still share them. */
async function measure(experiment: Experiment, line: Contender, most: number): Promise<Result> {
  const scratch = Deno.makeTempDirSync({ prefix: "topmil-experiment-" });
  const name = `${experiment.title}: ${line.name}`;
  const repeats = Math.min(line.repeats(experiment.repeats), most);
  const progress = (_: string, done: number, total: number) => output.progress(name, done, total);
  const [start, cpuStart] = [performance.now(), cpuUsage()];
  const run = await runCurve(
    writeDataset(experiment.dataset, scratch),
    { lines: [{ ...line.settings, name: line.name, repeats }] },
    { monitor: { progress } },
  ).finally(() => Deno.removeSync(scratch, { recursive: true }));
  const { user, system } = cpuUsage(cpuStart);
  const [seconds, cpuSeconds] = [(performance.now() - start) / 1e3, (user + system) / 1e6];
  const points = curvePoints(run);
  output.note(`${name}: accuracy ${accuracyCell(points)}, in ${seconds.toFixed(1)} s`);
  return { experiment, line: line.name, points, seconds, cpuSeconds };
}

const isFull = Deno.args.length === 0;
if (!isFull && !/^[1-9]\d*$/.test(Deno.args.join(" "))) {
  fail("give a number of repeats, or nothing");
}
const most = Number(Deno.args[0] ?? Infinity);
const all = experiments();
const results: Result[] = [];
for (const line of LINES) {
  for (const experiment of all) results.push(await measure(experiment, line, most));
}
const folder = join(ROOT, isFull ? "docs" : "dist", "experiments");
Deno.mkdirSync(folder, { recursive: true });
for (const [name, content] of Object.entries(files(results))) {
  Deno.writeTextFileSync(join(folder, name), content);
}
const text = tables(results);
if (isFull) {
  Deno.writeTextFileSync(
    PAGE,
    Deno.readTextFileSync(PAGE).replace(GENERATED, () => `\n${text}\n\n`),
  );
}
console.log(`${text}\n\nThe plots are in ${folder}.`);
