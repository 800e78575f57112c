#!/usr/bin/env node
// The `topmil` that npm installs: it runs the bundle on the Deno that is installed beside it.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";

const require = createRequire(import.meta.url);
const deno = require("deno/install_api.cjs").runInstall();
const flags = require("../scripts/runtime_flags.json");
const main = require.resolve("../dist/package/deno/main.js");

const child = spawn(deno, ["run", ...flags, main, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DENO_NO_PACKAGE_JSON: "1" },
});
// A terminal sends Ctrl-C to both processes, and to pass it on would count as a second one.
process.on("SIGINT", () => {});
process.on("SIGTERM", () => child.kill());
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
