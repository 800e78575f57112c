/**
 * Times the executable, beside Louise and Aleph when their checkouts are given. It prints Markdown
 * tables. docs/performance.md describes the parts and the flags.
 */
import { parseArgs } from "node:util";
import { join } from "@std/path";
import { benchAleph } from "./bench/aleph.ts";
import { benchProblems, benchStart } from "./bench/problems.ts";
import { benchJobs, benchLoad, benchScale } from "./bench/scale.ts";
import { benchSynthesis } from "./bench/searches.ts";
import { benchTables } from "./bench/tables.ts";
import type { Setup } from "./bench/setup.ts";
import { fail, ROOT } from "./project.ts";

const PARTS: Record<string, (setup: Setup) => void | Promise<void>> = {
  problems: benchProblems,
  start: benchStart,
  aleph: benchAleph,
  synthesis: benchSynthesis,
  load: benchLoad,
  scale: benchScale,
  jobs: benchJobs,
  tables: benchTables,
};

const text = { type: "string" } as const;
const { positionals: parts, values: flags } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    "louise": text,
    "aleph": text,
    "cases": text,
    "fold": { ...text, multiple: true },
    "tasks": text,
    "binary": text,
    "runs": text,
    "louise-runs": text,
  },
});
const unknown = parts.find((part) => !(part in PARTS));
if (unknown !== undefined) fail(`no part is called ${unknown}; choose from ${Object.keys(PARTS)}`);

const setup: Setup = {
  binary: flags.binary ?? join(ROOT, "dist", "topmil"),
  louise: flags.louise,
  aleph: flags.aleph,
  cases: flags.cases,
  folds: flags.fold ?? [],
  tasks: flags.tasks,
  runs: Number(flags.runs ?? 9),
  louiseRuns: Number(flags["louise-runs"] ?? 3),
  scratch: Deno.makeTempDirSync({ prefix: "topmil-bench-" }),
};
try {
  for (const part of parts.length > 0 ? parts : Object.keys(PARTS)) await PARTS[part](setup);
} finally {
  Deno.removeSync(setup.scratch, { recursive: true });
}
