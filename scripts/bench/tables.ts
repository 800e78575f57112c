/** Growth of `learn --label` and `predict` with the rows of a table. */
import { join } from "@std/path";
import { Random } from "../../lib/logic/mod.ts";
import { longRuns, type Setup } from "./setup.ts";
import { cost, heading, ratio, row, run, timeInTurn } from "./timing.ts";

const SIZES = [10_000, 100_000];

/** Makes the 29 cells of a row, and its label. */
type RowMaker = (random: Random) => (string | number)[];

/** Numbers from 0 to 100, nearly all distinct. */
function numbers(random: Random, count: number): number[] {
  return Array.from({ length: count }, () => random.below(100_000_000) / 1_000_000);
}

const TABLES: Record<string, RowMaker> = {
  "3 planted rules, mixed columns, 5% noise": (random) => {
    const x = numbers(random, 19);
    const groups = [2, 3, 4, 5, 8, 12, 50, 300, 5000].map((size) => random.below(size));
    const day = new Date(Date.UTC(2020, 0, 1 + random.below(1500))).toISOString().slice(0, 10);
    const fits = [
      x[0] > 70 && groups[2] === 1,
      x[1] < 20 && x[2] > 35,
      groups[6] % 7 === 0 && x[3] > 50,
      true,
    ];
    const label = random.next() < 0.05 ? random.below(fits.length) : fits.indexOf(true);
    const cells = x.map((value) => random.next() < 0.02 ? "" : value);
    return [...cells, ...groups.map((group) => `g${group}`), day, label];
  },
  "10 classes from a sum of 5 numbers": (random) => {
    const x = numbers(random, 29);
    return [...x, Math.floor((x[0] + x[1] + (x[2] + x[3] + x[4]) / 3) / 30)];
  },
  "That sum as an amount": (random) => {
    const x = numbers(random, 29);
    return [...x, x[0] + x[1] + (x[2] + x[3] + x[4]) / 3];
  },
};

function writeTable(path: string, rows: number, make: RowMaker, seed: number): string {
  const random = new Random(seed);
  const header = [...Array.from({ length: 29 }, (_, i) => `x${i}`), "label"];
  const lines = [header, ...Array.from({ length: rows }, () => make(random))];
  Deno.writeTextFileSync(path, `${lines.join("\n")}\n`);
  return path;
}

/** Times learning and predicting on tables of 30 columns, and tests the rules on fresh rows. */
export function benchTables(setup: Setup): void {
  const { binary, scratch } = setup;
  heading(
    "table",
    "rows",
    "`learn`",
    "time ÷ row above",
    "rules",
    "unseen rows: accuracy or R²",
    "`predict`",
    "its processor time",
  );
  const program = join(scratch, "rules.pl"), few = longRuns(setup);
  for (const [name, make] of Object.entries(TABLES)) {
    const unseen = writeTable(join(scratch, "unseen.csv"), SIZES[0], make, 1);
    let before: number | undefined;
    for (const size of SIZES) {
      const table = writeTable(join(scratch, "table.csv"), size, make, 0);
      const [learning] = timeInTurn([{
        command: [binary, "learn", table, "--label", "label", "--json"],
        runs: few,
      }]);
      const learned = JSON.parse(learning.output);
      Deno.writeTextFileSync(program, learned.program);
      const [predicting] = timeInTurn([{
        command: [binary, "predict", table, program],
        runs: few,
      }]);
      const { accuracy, r2 } = JSON.parse(run([binary, "eval", unseen, program, "--json"]).output);
      const growth = before === undefined ? "" : ratio(learning.seconds, before);
      row(
        name,
        size.toLocaleString("en"),
        cost(learning),
        growth,
        String(learned.rules.length),
        (accuracy ?? r2).toFixed(3),
        cost(predicting),
        `${predicting.processor.toFixed(2)} s`,
      );
      before = learning.seconds;
    }
  }
}
