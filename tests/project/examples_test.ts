import { assert, assertEquals, assertMatch } from "@std/assert";
import { exampleNames, examplePath } from "../../lib/api/example_files.ts";
import { topmil } from "../support/cli.ts";

for (const name of exampleNames()) {
  Deno.test(`the example ${name} learns`, async () => {
    assertMatch(name, /^[a-z0-9]+(-[a-z0-9]+)*$/);
    assertMatch(Deno.readTextFileSync(examplePath(name)), /^# \S/);
    const { code, stdout, stderr } = await topmil(["learn", `example:${name}`, "--json"]);
    assertEquals(code, 0, stderr);
    assert(JSON.parse(stdout).rules.length > 0);
  });
}
