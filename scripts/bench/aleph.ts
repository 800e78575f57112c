/** Default runs on Aleph problems, beside an existing checkout of friguzzi/aleph. */
import { basename, dirname, join, resolve } from "@std/path";
import { writeAtom } from "../../lib/logic/writer.ts";
import type { Setup } from "./setup.ts";
import { cost, heading, ratio, row, timeInTurn } from "./timing.ts";

/** Writes `NAME.b`, `NAME.f` and `NAME.n` as the one file that this Aleph reads, and gives its command. */
function alephCommand(checkout: string, path: string, folder: string): string[] {
  const read = (ending: string) => Deno.readTextFileSync(path.replace(/b$/, ending));
  const { directives = [], clauses = [] } = Object.groupBy(
    read("b").split("\n"),
    (line) => line.startsWith(":-") ? "directives" : "clauses",
  );
  const section = (name: string, text: string) => `:- begin_${name}.\n${text}\n:- end_${name}.`;
  const file = join(folder, "aleph_problem.pl"), library = resolve(checkout, "prolog", "aleph");
  const lines = [
    `:- use_module(${writeAtom(library)}).\n:- aleph.\n:- aleph_set(verbosity,0).`,
    ...directives,
    section("bg", clauses.join("\n")),
    section("in_pos", read("f")),
    section("in_neg", read("n")),
  ];
  Deno.writeTextFileSync(file, `${lines.join("\n")}\n`);
  return ["swipl", "-q", "-g", "induce(_)", "-t", "halt", file];
}

/** Times each problem given with `--fold`. */
export function benchAleph({ binary, aleph, folds, runs, louiseRuns, scratch }: Setup): void {
  heading("Aleph problem", "default", ...aleph ? ["Aleph", "speed-up"] : []);
  for (const path of folds) {
    const [ours, theirs] = timeInTurn([
      { command: [binary, "learn", path], runs },
      ...aleph ? [{ command: alephCommand(aleph, path, scratch), runs: louiseRuns }] : [],
    ]);
    const name = [dirname(dirname(path)), dirname(path)].map((each) => basename(each)).join("/");
    row(name, cost(ours), ...theirs ? [cost(theirs), ratio(theirs.seconds, ours.seconds)] : []);
  }
}
