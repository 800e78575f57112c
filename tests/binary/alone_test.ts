import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { exampleNames } from "../../lib/api/example_files.ts";
import { filesIn } from "../../lib/cli/files_in.ts";
import { BINARY, inFolder, ROOT, spawn, topmil } from "../support/cli.ts";

const ignore = BINARY === undefined;

/** Copies the executable to an empty folder, where it runs with nothing on the PATH. */
function alone(action) {
  return inFolder({}, (cwd) => {
    const copy = join(cwd, "topmil");
    Deno.copyFileSync(BINARY!, copy);
    const env = { PATH: cwd, HOME: cwd };
    return action((...args) => spawn(copy, { args, cwd, env, clearEnv: true }), cwd);
  });
}

Deno.test("the executable is under 110 MB", { ignore }, () => {
  assert(Deno.statSync(BINARY!).size < 110e6);
});

Deno.test(
  "alone, it learns every example as the source does",
  { ignore },
  () =>
    alone(async (run) => {
      for (const name of exampleNames()) {
        const words = ["learn", `example:${name}`];
        const { code, stdout, stderr } = await run(...words);
        assertEquals([code, stdout], [0, (await topmil(words)).stdout], stderr);
      }
    }),
);

Deno.test(
  "alone, it writes out the examples unchanged",
  { ignore },
  () =>
    alone(async (run, cwd) => {
      assertEquals((await run("examples", "--write", "out")).code, 0);
      const contents = (folder) =>
        filesIn(folder).map((path) => [path, Deno.readTextFileSync(join(folder, path))]);
      assertEquals(contents(join(cwd, "out")), contents(join(ROOT, "examples")));
    }),
);

Deno.test(
  "alone, it starts, learns, scores and queries a problem",
  { ignore },
  () =>
    alone(async (run) => {
      await run("init");
      assertEquals((await run("learn", "problem.yaml", "--output", "p.pl")).code, 0);
      assertStringIncludes((await run("eval", "problem.yaml", "p.pl")).stdout, "accuracy 1.0000");
      const { stdout } = await run("query", "problem.yaml", "p.pl", "commutes_to(cho,X)");
      assertEquals(stdout, "commutes_to(cho,hull).\n");
    }),
);

Deno.test("a message names an example as the user did", { ignore: !BINARY }, async () => {
  const args = ["learn", "example:grandparent", "--label", "age"];
  const { code, stderr } = await spawn(BINARY!, { args });
  assertEquals([code, /^error: [^/\n]*?(?=:\d)/.exec(stderr)?.[0]], [
    2,
    "error: example:grandparent",
  ]);
});
