// Runs a task of deno.json for `npm run`: on the Deno and the packages that npm installed, with the
// adapters in this folder in the place of JSR. Usage: node task.js TASK [ARGUMENT...]
import { createRequire } from "node:module";
import process from "node:process";
import { runDeno } from "../../bin/run_deno.js";

const require = createRequire(import.meta.url);
const [task, ...args] = process.argv.slice(2);
// Each task is a plain list of words that starts with `deno`.
const [, subcommand, ...words] = require("../../deno.json").tasks[task].split(" ");
const flags = ["--import-map=scripts/npm_only/import_map.json"];
// `deno doc` needs no npm package, and does not take this flag.
if (subcommand !== "doc") flags.push("--node-modules-dir=manual");
runDeno([subcommand, ...flags, ...words, ...args]);
