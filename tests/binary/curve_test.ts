import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { existsSync, rmSync } from "node:fs";
import { colouredGraph, datasetYaml } from "../../lib/experiments/mod.ts";
import { BINARY, inFolder, ROOT, spawn } from "../support/cli.ts";

const FILES = {
  "p.yaml": `${datasetYaml(colouredGraph({ background: "small" }))}plugins: [./plugin.ts]\n`,
  "plugin.ts": `export default { version: 1, name: "mine",
    admits: (candidate: { values: { Q: string } }) => candidate.values.Q === "ancestor" };`,
};

const WORDS = ["p.yaml", "--repeats", "6", "--ratios", "0.1,0.2"];

function accuracies(cwd, folder) {
  const { trials } = JSON.parse(Deno.readTextFileSync(join(cwd, folder, "curve.json")));
  return trials.map(({ accuracy }) => accuracy);
}

/** Starts a curve and kills it once it has saved a few trials. If it ends first, it starts anew. */
async function killMidway(cwd, attempts = 10) {
  const args = ["curve", ...WORDS, "--jobs", "1", "--output", "killed"];
  const child = new Deno.Command(BINARY!, { args, cwd, stderr: "null" }).spawn();
  const journal = join(cwd, "killed", "trials.jsonl");
  let running = true;
  const ended = child.status.then(() => running = false);
  const saved = () => existsSync(journal) ? Deno.readTextFileSync(journal).split("\n").length : 0;
  while (running && saved() < 4) await new Promise((resolve) => setTimeout(resolve, 5));
  try {
    child.kill("SIGKILL");
  } catch {
    // It has ended already.
  }
  await ended;
  if (!existsSync(join(cwd, "killed", "curve.json")) && saved() >= 4) return;
  assert(attempts > 1, "the run always ended by itself");
  rmSync(join(cwd, "killed"), { recursive: true, force: true });
  await killMidway(cwd, attempts - 1);
}

Deno.test(
  "a killed curve and an array of shards agree with a whole one",
  { ignore: !BINARY },
  () =>
    inFolder(FILES, async (cwd) => {
      const run = async (program, args, env = {}) => {
        const { code, stderr } = await spawn(program, { args, cwd, env });
        assertEquals(code, 0, stderr);
        return stderr;
      };
      await run(BINARY, ["curve", ...WORDS, "--output", "whole"]);
      await killMidway(cwd);
      assertStringIncludes(await run(BINARY, ["curve", ...WORDS, "--output", "killed"]), "Resumed");
      assertEquals(accuracies(cwd, "killed"), accuracies(cwd, "whole"));
      const script = join(ROOT, "scripts", "cluster", "slurm_curve.sh");
      for (const task of ["1", "2", "3", "4"]) {
        const env = { TOPMIL: BINARY, SLURM_ARRAY_TASK_ID: task, SLURM_ARRAY_TASK_COUNT: "4" };
        await run("sh", [script, ...WORDS, "--output", "parts"], env);
      }
      await run(BINARY, ["merge", "parts", "--output", "parts"]);
      assertEquals(accuracies(cwd, "parts"), accuracies(cwd, "whole"));
    }),
);
