/** Writes tasks with held-out examples larger than the given ones. Usage: `unseen.ts FOLDER SEED`. */
import { fail } from "./project.ts";
import { writeTasks } from "./unseen/write.ts";

const [folder, seed] = Deno.args;
if (Deno.args.length !== 2 || !/^\d+$/.test(seed)) fail("usage: unseen.ts FOLDER SEED");
writeTasks(folder, +seed);
