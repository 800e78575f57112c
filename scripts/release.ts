/** Compiles executables into `dist/release`, with checksums. Usage: `release.ts [TARGET...]`. */
import { join } from "@std/path";
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { VERSION } from "../lib/cli/version.ts";
import { compile } from "./compile.ts";
import { fail, ROOT } from "./project.ts";

const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
];

const targets = Deno.args.length > 0 ? Deno.args : TARGETS;
for (const target of targets) {
  if (!TARGETS.includes(target)) fail(`no target ${target}; choose from ${TARGETS.join(", ")}`);
}
if (Deno.env.get("DENORT_BIN") && targets.length > 1) {
  fail("DENORT_BIN is the runtime of one target; name that target, or unset DENORT_BIN");
}

const folder = join(ROOT, "dist", "release");
rmSync(folder, { recursive: true, force: true });
let checksums = "";
for (const target of targets) {
  const name = `topmil-${VERSION}-${target}${target.includes("windows") ? ".exe" : ""}`;
  const path = join(folder, name);
  await compile(path, target).catch((error: Error) => fail(error.message));
  checksums += `${createHash("sha256").update(Deno.readFileSync(path)).digest("hex")}  ${name}\n`;
  console.error(`Wrote ${path}`);
}
Deno.writeTextFileSync(join(folder, "SHA256SUMS"), checksums);
