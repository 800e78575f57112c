/**
 * Runs the executable on the example problems in existing checkouts of Aleph, Louise, Metagol and
 * Popper, one at a time, and prints Markdown tables. It fails if a run crashes or hangs.
 *
 * Usage: `compatibility.ts [--aleph DIR] [--louise DIR] [--metagol DIR] [--popper DIR]
 * [--binary FILE] [--timeout SECONDS] [--top] [NAME…]`. Only the systems that are given are run.
 * Names keep only the problems that contain one. `--top` compares Top programs with Louise's
 * instead, which needs `swipl`.
 */
import { parseArgs } from "node:util";
import { basename, dirname, join } from "@std/path";
import { heading, row } from "./bench/timing.ts";
import { compareTopPrograms } from "./compatibility/louise_top.ts";
import { type Verdict, verdictOn, VERDICTS } from "./compatibility/verdict.ts";
import { fail, ROOT } from "./project.ts";

const text = { type: "string" } as const;
const { positionals: names, values: flags } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    ...{ aleph: text, louise: text, metagol: text, popper: text, binary: text, timeout: text },
    top: { type: "boolean" },
  },
});
const runner = {
  binary: flags.binary ?? join(ROOT, "dist", "topmil"),
  seconds: Number(flags.timeout ?? 60),
};

/** The Prolog files and the folders in a folder. With `inside`, a folder gives its files that end so. */
function problemsIn(checkout: string | undefined, folder: string, inside?: string): string[] {
  if (checkout === undefined) return [];
  return [...Deno.readDirSync(join(checkout, folder))]
    .filter(({ name, isDirectory }) => isDirectory || name.endsWith(".pl"))
    .flatMap(({ name, isDirectory }) => {
      const path = join(checkout, folder, name);
      if (!isDirectory || inside === undefined) return [path];
      return Array.from(Deno.readDirSync(path), (entry) => join(path, entry.name))
        .filter((file) => file.endsWith(inside));
    })
    .filter((path) => names.length === 0 || names.some((part) => label(path).includes(part)))
    .sort();
}

/** Aleph's `.b` files repeat their names, so each is shown with its folder. */
function label(path: string): string {
  return path.endsWith(".b") ? join(basename(dirname(path)), basename(path)) : basename(path);
}

async function countSolved(systems: [string, string[]][]): Promise<boolean> {
  const counts: string[][] = [];
  const all: Verdict[] = [];
  for (const [system, problems] of systems) {
    const verdicts: Verdict[] = [];
    heading(system, "Verdict", "Seconds", "Result");
    for (const problem of problems) {
      const { verdict, seconds, detail } = await verdictOn(problem, runner, system === "Louise");
      row(label(problem), verdict, seconds.toFixed(1), detail);
      verdicts.push(verdict);
    }
    const tally = VERDICTS.map((kind) => verdicts.filter((verdict) => verdict === kind).length);
    counts.push([system, ...[problems.length, ...tally].map(String)]);
    all.push(...verdicts);
  }
  heading("System", "Problems", ...VERDICTS);
  for (const cells of counts) row(...cells);
  return !all.includes("crashed or hung");
}

const systems = Object.entries({
  Aleph: problemsIn(flags.aleph, "prolog/examples", ".b"),
  Louise: problemsIn(flags.louise, "data/examples"),
  Metagol: problemsIn(flags.metagol, "examples"),
  Popper: problemsIn(flags.popper, "examples"),
}).filter(([, problems]) => problems.length > 0);
if (systems.length === 0) fail("give a checkout, with --aleph, --louise, --metagol or --popper");
if (flags.top) {
  const checkout = flags.louise ?? fail("--top needs --louise");
  const agree = await compareTopPrograms(checkout, problemsIn(checkout, "data/examples"), runner);
  if (!agree) fail("some Top programs differ");
} else if (!await countSolved(systems)) fail("some runs crashed or hung");
