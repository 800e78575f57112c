/**
 * Runs tasks against the real `@std` packages in a checkout of denoland/std, with no JSR.
 * Usage: `with_std.ts CHECKOUT [TASK...]`; the default tasks are `check` and `test`.
 */
import { join, resolve, toFileUrl } from "@std/path";
import { existsSync } from "node:fs";
import { fail, ROOT } from "./project.ts";

const PACKAGES = ["assert", "cli", "internal", "path", "yaml"];

/** The import-map entries for everything that a package exports. */
function entriesOf(checkout: string, name: string): [string, string][] {
  const manifest = join(checkout, name, "deno.json");
  if (!existsSync(manifest)) fail(`${manifest} is missing; give a checkout of denoland/std`);
  const { exports }: { exports: Record<string, string> } = JSON.parse(
    Deno.readTextFileSync(manifest),
  );
  return Object.entries(exports).map(([key, path]) => [
    `@std/${name}${key.slice(1)}`,
    toFileUrl(join(checkout, name, path)).href,
  ]);
}

const [given = fail("give the path of a denoland/std checkout"), ...tasks] = Deno.args;
const checkout = resolve(Deno.env.get("INIT_CWD") ?? ".", given);
const imports = Object.fromEntries(PACKAGES.flatMap((name) => entriesOf(checkout, name)));
imports.topmil = toFileUrl(join(ROOT, "mod.ts")).href;

const map = join("dist", "std_import_map.json");
Deno.mkdirSync(join(ROOT, "dist"), { recursive: true });
Deno.writeTextFileSync(join(ROOT, map), JSON.stringify({ imports }));
for (const task of tasks.length > 0 ? tasks : ["check", "test"]) {
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: ["task", task],
    cwd: ROOT,
    env: { IMPORT_MAP: `--import-map=${map}` },
  }).spawn().status;
  if (code !== 0) Deno.exit(code);
}
