#!/usr/bin/env node
// The `topmil` that npm installs: it runs the bundle on the Deno that is installed beside it.
import { createRequire } from "node:module";
import process from "node:process";
import { runDeno } from "./run_deno.js";

const require = createRequire(import.meta.url);
const flags = require("../scripts/runtime_flags.json");
const main = require.resolve("../dist/package/deno/main.js");
runDeno(["run", ...flags, main, ...process.argv.slice(2)], { DENO_NO_PACKAGE_JSON: "1" });
