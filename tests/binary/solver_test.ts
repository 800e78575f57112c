import { assertEquals, assertStringIncludes } from "@std/assert";
import { BINARY, inFolder, spawn } from "../support/cli.ts";
import { affineCoverYaml } from "../support/subsets.ts";

Deno.test(
  "the executable carries the integer solver",
  { ignore: BINARY === undefined },
  () =>
    inFolder({ "cover.yaml": affineCoverYaml() }, async (cwd) => {
      const args = ["learn", "cover.yaml", "--reduction", "minimal"];
      const { code, stdout, stderr } = await spawn(BINARY!, { args, cwd });
      assertEquals(code, 0, stderr);
      assertStringIncludes(stdout, "% 18 rules and 0 facts, proved smallest.");
    }),
);
