/** Whole runs beside Louise, and start-up beside an empty program. */
import { join } from "@std/path";
import { readClauses, writeClause } from "../../lib/logic/mod.ts";
import { loadProblem } from "../../lib/plugin/mod.ts";
import { ROOT } from "../project.ts";
import { louiseCommands } from "./louise.ts";
import { dataset, problemsIn, type Setup } from "./setup.ts";
import { cost, heading, ratio, row, run, timeInTurn } from "./timing.ts";

/** Times construction and reduction of the 4x4 grid and of the cases, and construction of the 8x8. */
export async function benchProblems(setup: Setup): Promise<void> {
  const { cases, louise } = setup;
  const grid = (size: number) => dataset(setup, "grid-world", "--size", `${size}`);
  heading(
    "problem",
    "`--check none`",
    "default",
    "÷",
    ...louise ? ["Louise", "speed-up of the default"] : [],
  );
  await compare(setup, "4x4 grid", grid(4), "plotkin");
  await compare(setup, "8x8 grid, construction and check", grid(8), "none");
  for (const [name, path] of cases === undefined ? [] : problemsIn(cases)) {
    await compare(setup, name, path, "plotkin");
  }
}

async function compare(setup: Setup, name: string, path: string, reduction: "plotkin" | "none") {
  const { binary, runs, louiseRuns } = setup;
  const ours = (
    reduction: string,
    check: string,
  ) => [binary, "learn", path, "--reduction", reduction, "--check", check];
  const peer = await posedToLouise(setup, path);
  const [bare, checked, theirs] = timeInTurn([
    { command: ours(reduction, "none"), runs },
    { command: ours(reduction, "repair"), runs },
    ...peer ? [{ command: peer[reduction], runs: louiseRuns }] : [],
  ]);
  const cells = [name, cost(bare), cost(checked), ratio(checked.seconds, bare.seconds)];
  if (peer === undefined) return row(...cells);
  const theirTop = reduction === "none" ? theirs.output : run(peer.none).output;
  const same = canonical(theirTop) === canonical(run(ours("none", "none")).output);
  row(
    ...cells,
    cost(theirs),
    same ? ratio(theirs.seconds, checked.seconds) : "Top programs differ",
  );
}

async function posedToLouise({ louise, scratch }: Setup, path: string) {
  if (louise === undefined) return undefined;
  const { problem, close } = await loadProblem(path);
  close();
  return louiseCommands(louise, problem, scratch);
}

function canonical(program: string): string {
  return [...new Set(readClauses(program).map((clause) => writeClause(clause)))].sort().join("\n");
}

/** Times the smallest problem beside a compiled Deno program that does nothing. */
export function benchStart({ binary, scratch, runs }: Setup): void {
  const empty = join(scratch, "empty");
  Deno.writeTextFileSync(`${empty}.js`, "");
  run([Deno.execPath(), "compile", "--no-config", "--no-npm", "--output", empty, `${empty}.js`]);
  const [nothing, path] = timeInTurn([
    { command: [empty], runs: 10 * runs },
    { command: [binary, "learn", join(ROOT, "examples", "path.yaml")], runs: 10 * runs },
  ]);
  heading("problem", "default", "empty program", "÷");
  row("path", cost(path), cost(nothing), ratio(path.seconds, nothing.seconds));
}
