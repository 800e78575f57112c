import { assertEquals } from "@std/assert";
import { folderTasks, readText } from "../../scripts/suites/task.ts";
import { writeShapeTasks } from "../../scripts/unseen/write.ts";
import { inFolder } from "../support/cli.ts";
import { runInSwi } from "../support/swipl_runs.ts";

const FILES = [
  ["pos.pl", 10, "yes"],
  ["neg.pl", 10, "no"],
  ["test-pos.pl", 100, "yes"],
  ["test-neg.pl", 100, "no"],
];

Deno.test("SWI-Prolog gives each shape task's examples their labels, by its answer", () =>
  inFolder({}, async (root) => {
    writeShapeTasks(root, 1);
    const runs = folderTasks(root).map(({ folder }) => ({
      files: [readText(folder, "bk.pl"), readText(folder, "target.pl")],
      goals: FILES.flatMap(([file]) => readText(folder, file).trim().split("\n")),
    }));
    const endings = FILES.flatMap(([, count, ending]) => Array(count).fill(ending));
    assertEquals(await runInSwi([...runs, { files: [readText(root, "worked.pl")], goals: [] }]), [
      ...Array(8).fill({ loads: true, endings }),
      { loads: true, endings: [] },
    ]);
    for (const { goals } of runs) assertEquals(new Set(goals).size, goals.length);
  }));
