/**
 * Builds the executable. Usage: `compile.ts [OUTPUT]`; the default is `dist/topmil`.
 *
 * Of the runtime flags, `--no-lazy` makes the first run compile every function and save the result
 * in the temporary folder for later runs. The optimising compiler starts late, as it would only slow
 * down runs of under a second. The young generation stays small: memory that is used again is far
 * cheaper than memory that is touched for the first time.
 */
import { join, resolve } from "@std/path";
import { bundle } from "./bundle.ts";
import { fail, ROOT } from "./project.ts";
import RUNTIME_FLAGS from "./runtime_flags.json" with { type: "json" };

const NO_RUNTIME = `deno compile could not download its runtime, denort ${Deno.version.deno}.
  Where Deno's site is out of reach, set DENORT_BIN to the path of that runtime and try again.
  Behind a proxy with its own certificates, try DENO_TLS_CA_STORE=system.`;

/** Compiles the executable, for this machine unless `target` names another. */
export async function compile(output: string, target?: string): Promise<void> {
  // Away from node_modules, which deno compile would embed.
  const folder = Deno.makeTempDirSync({ prefix: "topmil-bundle-" });
  try {
    const includes = await bundle(["main.ts"], folder);
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      cwd: folder,
      args: [
        ...["compile", "--no-check", ...RUNTIME_FLAGS],
        ...includes.map((path) => `--include=${path}`),
        ...(target === undefined ? [] : [`--target=${target}`]),
        ...[`--output=${resolve(output)}`, "main.js"],
      ],
    }).output();
    if (success) return;
    const report = new TextDecoder().decode(stderr);
    const isDownload = /denort-.*\.zip|dl\.deno\.land/.test(report);
    throw new Error(isDownload ? NO_RUNTIME : `deno compile failed\n${report}`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

if (import.meta.main) {
  const output = Deno.args[0] ?? join(ROOT, "dist", "topmil");
  await compile(output).catch((error: Error) => fail(error.message));
  console.error(`Wrote ${output}`);
}
