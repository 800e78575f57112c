/** Builds what the npm package ships, in `dist/package`: bundles for Deno and Node, and types. */
import { dirname, join } from "@std/path";
import { rmSync } from "node:fs";
import ts from "typescript";
import { bundle } from "./bundle.ts";
import { ROOT } from "./project.ts";

const FOLDER = join(ROOT, "dist", "package");

/** Lets the shim, which is CommonJS, load Node's own modules from within an ES module. */
const REQUIRE = `import { createRequire as makeRequire } from "node:module";
const require = makeRequire(import.meta.url);`;

function writeDeclarations(): void {
  const program = ts.createProgram([join(ROOT, "mod.ts")], {
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    strict: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ESNext,
    types: [],
    rootDir: ROOT,
    outDir: join(FOLDER, "types"),
  });
  const { diagnostics } = program.emit(undefined, (path, text) => {
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text.replace(/("\.\.?\/[^"]+)\.ts"/g, '$1.js"'));
  });
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

rmSync(FOLDER, { recursive: true, force: true });
await bundle(["main.ts", "mod.ts"], join(FOLDER, "deno"));
await bundle(["mod.ts"], join(FOLDER, "node"), {
  inject: ["scripts/node_shim.ts"],
  banner: { js: REQUIRE },
});
writeDeclarations();
