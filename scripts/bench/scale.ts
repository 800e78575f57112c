/** Growth with the data, and with the number of threads. */
import { dirname, join } from "@std/path";
import { readClauses, writeClause } from "../../lib/logic/mod.ts";
import { dataset, longRuns, type Setup } from "./setup.ts";
import { cost, heading, ratio, row, timeInTurn } from "./timing.ts";

const TENFOLD_EXAMPLES = ["--positives", "20000", "--negatives", "40000"];

const LONG_CHAIN = "P(x,y) :- Q(x,z), R(z,w), S(w,y)";

const GRAPHS: Record<string, string[]> = {
  "2 million facts, 6,000 examples": [],
  "a tenth of the facts": ["--facts", "200000"],
  "ten times the examples": TENFOLD_EXAMPLES,
  "a hub with 100,000 edges": ["--hub", "100000"],
};

/** Times a default run on ten million facts, and SWI-Prolog's consulting of them. */
export function benchLoad(setup: Setup): void {
  const path = dataset(setup, "knowledge-graph", "--facts", "10000000");
  const consult = ["swipl", "-q", "-g", "true", "-t", "halt", join(dirname(path), "bk.pl")];
  const [ours, theirs] = timeInTurn([
    { command: [setup.binary, "learn", path], runs: longRuns(setup) },
    ...setup.louise ? [{ command: consult, runs: setup.louiseRuns }] : [],
  ]);
  heading(
    "facts",
    "default run",
    "planted rules found",
    ...theirs ? ["`swipl` consulting", "speed-up"] : [],
  );
  const peer = theirs ? [cost(theirs), ratio(theirs.seconds, ours.seconds)] : [];
  row("10 million", cost(ours), recovered(path, ours.output), ...peer);
}

/** Times default runs on knowledge graphs. */
export function benchScale(setup: Setup): void {
  const paths = Object.values(GRAPHS).map((flags) => dataset(setup, "knowledge-graph", ...flags));
  const timings = timeInTurn(
    paths.map((path) => ({ command: [setup.binary, "learn", path], runs: longRuns(setup) })),
  );
  heading("knowledge graph", "default run", "time ÷ first row", "planted rules found");
  Object.keys(GRAPHS).forEach((name, i) => {
    const { seconds, output } = timings[i];
    row(name, cost(timings[i]), ratio(seconds, timings[0].seconds), recovered(paths[i], output));
  });
}

/** How many of the rules in a generated problem's opening comment a program has. */
function recovered(path: string, program: string): string {
  const clausesOf = (text: string) => readClauses(text).map((clause) => writeClause(clause));
  const planted = clausesOf(Deno.readTextFileSync(path).match(/(?<=^# ).* :- .*$/gm)!.join("\n"));
  const learned = clausesOf(program);
  return `${planted.filter((rule) => learned.includes(rule)).length} of ${planted.length}`;
}

/** Times long runs on one thread and on two. */
export function benchJobs(setup: Setup): void {
  const graph = dataset(setup, "knowledge-graph", ...TENFOLD_EXAMPLES);
  const bare = ["--reduction", "none", "--check", "none"];
  const problems = {
    "2 million facts": [dataset(setup, "knowledge-graph")],
    "the same with 60,000 examples and three literals, construction": [
      graph,
      "--metarules",
      LONG_CHAIN,
      ...bare,
    ],
    "14x14 grid, construction": [dataset(setup, "grid-world", "--size", "14"), ...bare],
  };
  heading("run", "`--jobs 1`", "`--jobs 2`", "speed-up");
  for (const [name, problem] of Object.entries(problems)) {
    const command = [setup.binary, "learn", ...problem, "--jobs"];
    const [one, two] = timeInTurn(
      ["1", "2"].map((jobs) => ({ command: [...command, jobs], runs: longRuns(setup) })),
    );
    const gain = one.output === two.output ? ratio(one.seconds, two.seconds) : "outputs differ";
    row(name, cost(one), cost(two), gain);
  }
}
