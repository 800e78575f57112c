/**
 * Writes tasks with held-out examples larger than the given ones. With `--shapes`, it writes the
 * tasks that come with worked programs instead. Usage: `unseen.ts FOLDER SEED [--shapes]`.
 */
import { fail } from "./project.ts";
import { writeShapeTasks, writeTasks } from "./unseen/write.ts";

const operands = Deno.args.filter((word) => word !== "--shapes"), [folder, seed] = operands;
if (operands.length !== 2 || !/^\d+$/.test(seed)) fail("usage: unseen.ts FOLDER SEED [--shapes]");
(Deno.args.includes("--shapes") ? writeShapeTasks : writeTasks)(folder, +seed);
