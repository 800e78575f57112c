import { assert, assertEquals, assertThrows } from "@std/assert";
import { CHANGES } from "../../scripts/ablation/changes.ts";
import { editedFiles } from "../../scripts/ablation/variant.ts";
import { ROOT } from "../../scripts/project.ts";
import { readText } from "../../scripts/suites/task.ts";

Deno.test("every change of the ablation still fits the source, and alters it", () => {
  for (const change of CHANGES) {
    const files = editedFiles(ROOT, [change]);
    assertEquals(files.size > 0, change.name !== "seed");
    for (const [path, text] of files) assert(text !== readText(ROOT, path), change.name);
  }
});

Deno.test("a change that no longer fits is refused, and not measured as having no effect", () => {
  const stale = { name: "stale", edits: [["learn.ts", "no such text", ""]] };
  assertThrows(() => editedFiles(ROOT, [stale]), Error, "0 times");
});
