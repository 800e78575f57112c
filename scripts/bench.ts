/**
 * Times the executable, beside Louise when a checkout is given. It prints Markdown tables.
 *
 * Usage: `bench.ts [--louise DIR] [--cases DIR] [--binary FILE] [--runs N] [--louise-runs N] [PART…]`,
 * where a part is `problems`, `start`, `scale`, `jobs` or `tables`; the default is all.
 */
import { parseArgs } from "node:util";
import { join } from "@std/path";
import { benchProblems, benchStart } from "./bench/problems.ts";
import { benchJobs, benchScale } from "./bench/scale.ts";
import { benchTables } from "./bench/tables.ts";
import type { Setup } from "./bench/setup.ts";
import { fail, ROOT } from "./project.ts";

const PARTS: Record<string, (setup: Setup) => void | Promise<void>> = {
  problems: benchProblems,
  start: benchStart,
  scale: benchScale,
  jobs: benchJobs,
  tables: benchTables,
};

const text = { type: "string" } as const;
const { positionals: parts, values: flags } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { "louise": text, "cases": text, "binary": text, "runs": text, "louise-runs": text },
});
const unknown = parts.find((part) => !(part in PARTS));
if (unknown !== undefined) fail(`no part is called ${unknown}; choose from ${Object.keys(PARTS)}`);

const setup: Setup = {
  binary: flags.binary ?? join(ROOT, "dist", "topmil"),
  louise: flags.louise,
  cases: flags.cases,
  runs: Number(flags.runs ?? 9),
  louiseRuns: Number(flags["louise-runs"] ?? 3),
  scratch: Deno.makeTempDirSync({ prefix: "topmil-bench-" }),
};
try {
  for (const part of parts.length > 0 ? parts : Object.keys(PARTS)) await PARTS[part](setup);
} finally {
  Deno.removeSync(setup.scratch, { recursive: true });
}
