/** On varied problems, SWI-Prolog gives each example the verdict that the program's header counts. */
import { assert, assertEquals } from "@std/assert";
import { LEARNERS, programText, REDUCTIONS } from "../../lib/learn/mod.ts";
import { writeTerm } from "../../lib/logic/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { learnUnadvised, problemOf } from "../support/learn.ts";
import { runInSwi } from "../support/swipl_runs.ts";
import { variedProblem } from "../support/varied_problems.ts";

const FIRST = Number(Deno.env.get("TOPMIL_FIRST_SEED") ?? 0);
const SEEDS = Number(Deno.env.get("TOPMIL_SEEDS") ?? 30);
const BATCH = 50;

/** A run is stopped once it has asked this often whether to, which unlike a clock is repeatable. */
const MOST_POLLS = 3000;

const METARULES = [
  undefined,
  "auto",
  "h22",
  ["identity", "chain", "tailrec", "P(x) :- Q(x)", "P(x) :- Q(x,y), R(y)"],
  ["identity", "chain", "P(x,y) :- Q(x,y), \\+ R(y)", "P(x) :- Q(x,y), \\+ R(y)"],
];

const EXTRAS = [{ maxError: 1 }, { fold: true }, { inventExamples: true }, {
  check: "report",
}] as const;

async function learnFrom(seed: number) {
  const parts = variedProblem(seed), random = new Random(seed, 1);
  const metarules = METARULES[random.below(METARULES.length)];
  const options = {
    learner: LEARNERS[seed % LEARNERS.length],
    reduction: REDUCTIONS[Math.floor(seed / LEARNERS.length) % REDUCTIONS.length],
    budget: 20_000,
    ...EXTRAS[random.below(2 * EXTRAS.length)],
  };
  const yaml = JSON.stringify({ ...parts, metarules });
  const problem = await problemOf(yaml);
  let polls = 0;
  const monitor = { limit: () => ++polls > MOST_POLLS ? "timeout" as const : undefined };
  const result = await learnUnadvised(problem, options, { monitor });
  const { falseNegatives, falsePositives, undecided } = result.score!;
  const texts = (atoms) => new Set<string>(atoms.map((atom) => writeTerm(atom)));
  const entailed = texts(problem.positives).difference(texts(falseNegatives)).union(
    texts(falsePositives),
  );
  const goals = [
    ...texts([...problem.positives, ...problem.negatives]).difference(texts(undecided)),
  ];
  const text = programText(result);
  assertEquals(text.includes("undecided"), undecided.length > 0);
  return {
    seed,
    yaml: `${yaml}\n${JSON.stringify(options)}`,
    text,
    goals,
    entailed,
    files: [parts.background, text],
    rules: result.rules.length,
  };
}

Deno.test("no header is false in SWI-Prolog", async () => {
  const faults: string[] = [], count = { withRules: 0, warned: 0, undecided: 0, incomplete: 0 };
  for (let from = FIRST; from < FIRST + SEEDS; from += BATCH) {
    const runs = [];
    for (let seed = from; seed < Math.min(from + BATCH, FIRST + SEEDS); seed++) {
      runs.push(await learnFrom(seed));
    }
    const results = await runInSwi(runs);
    for (const [i, { seed, yaml, text, goals, entailed, rules }] of runs.entries()) {
      const { loads, endings } = results[i], warned = /^% Warning: .*SWI-Prolog/m.test(text);
      const wrong = goals.map((goal, at) => `${goal}: ${endings[at]}`)
        .filter((_, at) => endings[at] !== (entailed.has(goals[at]) ? "yes" : "no"));
      if (!loads) wrong.unshift("the program does not load");
      if (wrong.length > 0 && !warned) {
        faults.push(`seed ${seed}: ${wrong.join("; ")}\n${yaml}\n${text}`);
      }
      count.withRules += +(rules > 0);
      count.warned += +warned;
      count.undecided += +text.includes("undecided");
      count.incomplete += +text.includes("% Incomplete");
    }
  }
  console.log({ problems: SEEDS, falseHeaders: faults.length, ...count });
  assert(faults.length === 0, faults.join("\n"));
  assert(count.withRules > SEEDS / 3 && count.warned < SEEDS / 10 + 1);
});
