/** Growth with the data, and with the number of threads. */
import { dirname, join } from "@std/path";
import { readClauses, writeClause } from "../../lib/logic/mod.ts";
import { dataset, type Setup } from "./setup.ts";
import { cost, heading, ratio, row, timeInTurn } from "./timing.ts";

/** Runs that take seconds vary little, and need fewer repeats. */
const longRuns = ({ runs }: Setup): number => Math.ceil(runs / 3);

const TENFOLD_EXAMPLES = ["--positives", "20000", "--negatives", "40000"];

const LONG_CHAIN = "P(x,y) :- Q(x,z), R(z,w), S(w,y)";

const GRAPHS: Record<string, string[]> = {
  "2 million facts, 6,000 examples": [],
  "a tenth of the facts": ["--facts", "200000"],
  "ten times the examples": TENFOLD_EXAMPLES,
  "a hub with 100,000 edges": ["--hub", "100000"],
};

/** Times default runs on knowledge graphs, and SWI-Prolog's consulting of the first. */
export function benchScale(setup: Setup): void {
  const paths = Object.values(GRAPHS).map((flags) => dataset(setup, "knowledge-graph", ...flags));
  const consult = ["swipl", "-q", "-g", "true", "-t", "halt", join(dirname(paths[0]), "bk.pl")];
  const timings = timeInTurn([
    ...paths.map((path) => ({ command: [setup.binary, "learn", path], runs: longRuns(setup) })),
    ...setup.louise ? [{ command: consult, runs: setup.louiseRuns }] : [],
  ]);
  heading("knowledge graph", "default run", "time ÷ first row", "planted rules found");
  const names = [...Object.keys(GRAPHS), "`swipl` consulting the first row's facts"];
  timings.forEach((timing, i) => {
    const found = i < paths.length ? recovered(paths[i], timing.output) : "";
    row(names[i], cost(timing), ratio(timing.seconds, timings[0].seconds), found);
  });
}

/** How many of the rules in a generated problem's opening comment a program has. */
function recovered(path: string, program: string): string {
  const clausesOf = (text: string) => readClauses(text).map((clause) => writeClause(clause));
  const planted = clausesOf(Deno.readTextFileSync(path).match(/(?<=^# ).* :- .*$/gm)!.join("\n"));
  const learned = clausesOf(program);
  return `${planted.filter((rule) => learned.includes(rule)).length} of ${planted.length}`;
}

/** Times a long construction on one thread and on two. */
export function benchJobs(setup: Setup): void {
  const graph = dataset(setup, "knowledge-graph", ...TENFOLD_EXAMPLES);
  const problems = {
    "2 million facts, 60,000 examples, three literals": [graph, "--metarules", LONG_CHAIN],
    "14x14 grid": [dataset(setup, "grid-world", "--size", "14")],
  };
  heading("construction", "`--jobs 1`", "`--jobs 2`", "speed-up");
  for (const [name, problem] of Object.entries(problems)) {
    const command = [
      setup.binary,
      "learn",
      ...problem,
      "--reduction",
      "none",
      "--check",
      "none",
      "--jobs",
    ];
    const [one, two] = timeInTurn(
      ["1", "2"].map((jobs) => ({ command: [...command, jobs], runs: longRuns(setup) })),
    );
    const gain = one.output === two.output ? ratio(one.seconds, two.seconds) : "outputs differ";
    row(name, cost(one), cost(two), gain);
  }
}
