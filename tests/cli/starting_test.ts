import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { filesIn } from "../../lib/cli/files_in.ts";
import { inFolder, ROOT, topmil } from "../support/cli.ts";

Deno.test("init writes a problem that learns, and replaces nothing", () =>
  inFolder({ "mine.yaml": "mine" }, async (folder) => {
    const [fresh, mine] = [join(folder, "new", "p.yaml"), join(folder, "mine.yaml")];
    assertEquals((await topmil(["init", fresh])).code, 0);
    assertStringIncludes(
      (await topmil(["learn", fresh])).stdout,
      "commutes_to(A,B) :- works_at(A,C), located_in(C,B).",
    );
    assertEquals((await topmil(["init", mine])).code, 2);
    assertEquals(Deno.readTextFileSync(mine), "mine");
  }));

Deno.test("examples lists each with its first sentence, and prints one", async () => {
  assertMatch((await topmil(["examples"])).stdout, /^ {2}even-odd +Two targets .* numbers\.$/m);
  assertEquals(
    (await topmil(["examples", "ancestor"])).stdout,
    Deno.readTextFileSync(join(ROOT, "examples", "ancestor.yaml")),
  );
});

Deno.test("examples --write copies them all, or none if one has been edited", () =>
  inFolder({}, async (folder) => {
    const write = async () => (await topmil(["examples", "--write", folder])).code;
    assertEquals([await write(), await write()], [0, 0]);
    assertEquals(filesIn(folder), filesIn(join(ROOT, "examples")));
    Deno.removeSync(join(folder, "ancestor.yaml"));
    Deno.writeTextFileSync(join(folder, "grandparent.yaml"), "edited");
    assertEquals(await write(), 2);
    assertEquals(filesIn(folder).includes("ancestor.yaml"), false);
  }));

Deno.test("the shipped schema is current", async () => {
  assertEquals(
    JSON.parse(Deno.readTextFileSync(join(ROOT, "problem.schema.json"))),
    JSON.parse((await topmil(["schema"])).stdout),
    "run: npm start -- schema --output problem.schema.json",
  );
});
