import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";

/** Runs the Deno that npm installed beside this package, and exits as it does. */
export function runDeno(args, env = {}) {
  const deno = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  const child = spawn(deno, args, {
    stdio: "inherit",
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", ...env },
  });
  // A terminal sends Ctrl-C to both processes, and to pass it on would count as a second one.
  process.on("SIGINT", () => {});
  process.on("SIGTERM", () => child.kill());
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
