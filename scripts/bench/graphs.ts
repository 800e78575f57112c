/**
 * Measures `mine` and `rank` beside AnyBURL, on one thread each, and prints a Markdown table.
 *
 * Usage: `graphs.ts BINARY JAR FOLDER:SECONDS...`. Each folder has train.txt, valid.txt and test.txt.
 * AnyBURL learns for SECONDS of wall-clock time, so on a busy machine it gets less processor time.
 * It needs Java and GNU time.
 */
import { basename, join } from "@std/path";
import { heading, row, run } from "./timing.ts";

const [binary, jar, ...graphs] = Deno.args;
const scratch = Deno.makeTempDirSync({ prefix: "topmil-bench-" });
const own = (name: string) => join(scratch, name);

/** Runs a command, and gives its processor time. AnyBURL ends with status 1, so that is allowed. */
function processorTime(...command: string[]): number {
  const { code, stderr } = new Deno.Command("/usr/bin/time", { args: ["-f", "%U %S", ...command] })
    .outputSync();
  const report = new TextDecoder().decode(stderr).trim();
  if (code > (command[0] === "java" ? 1 : 0)) throw new Error(`${command.join(" ")}\n${report}`);
  return report.split("\n").at(-1)!.split(" ").reduce((sum, part) => sum + Number(part), 0);
}

function measure(folder: string, seconds: string): void {
  const [train, valid, test] = ["train", "valid", "test"].map((name) =>
    join(folder, `${name}.txt`)
  );
  const anyburl = (program: string, settings: Record<string, string>) => {
    const common = { PATH_TRAINING: train, PATH_VALID: valid, PATH_TEST: test, WORKER_THREADS: 1 };
    const lines = Object.entries({ ...common, ...settings }).map((pair) => `${pair.join(" = ")}\n`);
    Deno.writeTextFileSync(own("properties"), lines.join(""));
    return ["java", "-cp", jar, `de.unima.ki.anyburl.${program}`, own("properties")];
  };
  const rank = (
    file: string,
  ) => [binary, "rank", train, own(file), "--test", test, "--filter", valid, "--jobs", "1"];
  const report = (system: string, ranking: string, learning: number, applying: number) => {
    const figures = run([...rank(ranking), "--output", own("again")]).errors.match(/\d\.\d{4}$/gm)!;
    const theirs = run(anyburl("Eval", { PATH_PREDICTIONS: own(ranking), TOP_K: "100" })).output;
    const time = `${learning.toFixed(1)} + ${applying.toFixed(1)} s`;
    row(basename(folder), system, ...figures, theirs.trim().split(/\s+/).at(-1)!, time);
  };
  report(
    "topmil",
    "ours",
    processorTime(binary, "mine", train, "--jobs", "1", "--output", own("rules")),
    processorTime(...rank("rules"), "--output", own("ours")),
  );
  const applied = {
    PATH_RULES: own(`rules-${seconds}`),
    PATH_OUTPUT: own("theirs"),
    TOP_K_OUTPUT: "100",
  };
  report(
    "AnyBURL",
    "theirs",
    processorTime(...anyburl("Learn", { PATH_OUTPUT: own("rules"), SNAPSHOTS_AT: seconds })),
    processorTime(...anyburl("Apply", applied)),
  );
}

try {
  heading(
    "Graph",
    "System",
    "MRR",
    "Hits@1",
    "Hits@3",
    "Hits@10",
    "MRR by `Eval`",
    "Learn + apply",
  );
  for (const graph of graphs) measure(graph.replace(/:\d+$/, ""), graph.split(":").at(-1)!);
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
