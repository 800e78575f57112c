import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import deno from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import { bundle } from "../../scripts/bundle.ts";
import { filesUnder } from "../../scripts/project.ts";
import RUNTIME_FLAGS from "../../scripts/runtime_flags.json" with { type: "json" };
import { inFolder, ROOT, spawn } from "../support/cli.ts";

Deno.test("deno.json and package.json name the same version, packages and tasks", () => {
  assertEquals(deno.version, npm.version);
  assertEquals(
    Object.entries(deno.imports).filter(([, to]) => to.startsWith("npm:")),
    Object.entries(npm.devDependencies).map(([name, version]) => [name, `npm:${name}@${version}`]),
  );
  const run = Object.values(npm.scripts).map((script) => script.split(" ").at(-1));
  assertEquals(run.toSorted(), Object.keys(deno.tasks).sort());
  // The npm route splits a task at its spaces, with no shell.
  for (const task of Object.values(deno.tasks)) assertMatch(task, /^deno [\w ./=,-]+$/);
});

Deno.test("deno compile is told of every worker, and of the files that are read as text", () => {
  const workers = filesUnder("lib").filter((path) => path.endsWith("_worker.ts"));
  // `plugins new` copies the declarations in plugin.ts.
  assertEquals(deno.compile.include, ["examples", "lib/plugin/plugin.ts", ...workers].sort());
});

Deno.test("the start task has the executable's heap", () => {
  const [heap] = /--max-old-space-size=\d+/.exec(RUNTIME_FLAGS.join())!;
  assertStringIncludes(deno.tasks.start, `--v8-flags=${heap} `);
});

Deno.test("a missing permission is named by its flag", () =>
  inFolder({}, async (cwd) => {
    await bundle(["main.ts"], cwd);
    const learn = ["learn", join(ROOT, "examples", "grandparent.yaml")];
    for (
      const [granted, words, flag] of [
        ["-R", learn, "--allow-env"],
        ["-E", learn, "--allow-read"],
        ["-RE", [...learn, "--output", "p.pl"], "--allow-write"],
        ["-RE", ["init"], "--allow-write"],
      ]
    ) {
      const args = ["run", "--no-config", "--no-prompt", granted, "main.js", ...words];
      const { code, stderr } = await spawn(Deno.execPath(), { args, cwd });
      assertEquals(code, 2, stderr);
      assertStringIncludes(stderr, flag);
    }
  }));
