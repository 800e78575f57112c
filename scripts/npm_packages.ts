/** Lets esbuild find the npm packages, whether npm installed them or Deno keeps them in its cache. */
import { join } from "@std/path";
import manifest from "../deno.json" with { type: "json" };
import { ROOT } from "./project.ts";

/** Whether this run takes its packages from `node_modules`, and so does not use JSR either. */
export const IS_NPM_ONLY: boolean = import.meta.resolve("@std/path").startsWith("file:");

/** Runs `action` with a folder whose `node_modules` has the project's npm packages. */
export async function withNodeModules<T>(action: (folder: string) => Promise<T>): Promise<T> {
  if (IS_NPM_ONLY) return await action(ROOT);
  const cwd = Deno.makeTempDirSync({ prefix: "topmil-packages-" });
  try {
    const packages = Object.entries(manifest.imports).filter(([, to]) => to.startsWith("npm:"));
    const config = { imports: Object.fromEntries(packages), nodeModulesDir: "auto", lock: false };
    Deno.writeTextFileSync(join(cwd, "deno.json"), JSON.stringify(config));
    const { success, stderr } = new Deno.Command(Deno.execPath(), { args: ["install"], cwd })
      .outputSync();
    if (!success) throw new Error(`deno install failed\n${new TextDecoder().decode(stderr)}`);
    return await action(cwd);
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}
