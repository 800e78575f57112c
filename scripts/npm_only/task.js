// Runs a task of deno.json for `npm run`: on the Deno and the packages that npm installed, with the
// adapters in this folder in the place of JSR. Usage: node task.js TASK [ARGUMENT...]
import { createRequire } from "node:module";
import process from "node:process";
import { runDeno } from "../../bin/run_deno.js";

const require = createRequire(import.meta.url);
const [task, ...args] = process.argv.slice(2);
// Each task is a plain list of words that starts with `deno`.
const [, subcommand, ...words] = require("../../deno.json").tasks[task].split(" ");
runDeno([subcommand, ...require("./flags.json"), ...words, ...args]);
