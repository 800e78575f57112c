/**
 * Under `--confine`, no link leads out of the problem's folder. The test is made where files are
 * opened, so it holds for every command and format, and for paths that the user gave as well.
 */
import type { AsyncLocalStorage } from "node:async_hooks";
import { ProblemFolder } from "./problem_folder.ts";

/** The folder of the run in hand. One process may have several runs under way. */
let folders: AsyncLocalStorage<ProblemFolder> | undefined;

/** Runs `action`. With `confine`, all that it reads is held to the folder of `problem`. */
export async function withConfinement<T>(
  problem: string,
  { confine }: { readonly confine?: boolean },
  action: () => T | Promise<T>,
): Promise<T> {
  if (!confine) return await action();
  const { AsyncLocalStorage } = await import("node:async_hooks");
  // A pipe has no folder, so the working folder stands in.
  const start = /^(?:-|\/dev\/stdin|\/dev\/fd\/\d+)$/.test(problem) ? "." : problem;
  folders ??= new AsyncLocalStorage();
  return await folders.run(new ProblemFolder(start, true, () => {}), action);
}

/** Refuses a path that enters a confined folder and is led out again. Call it before a file is opened. */
export function refuseEscape(path: string): void {
  const folder = folders?.getStore();
  if (folder?.isEnteredBy(path)) folder.check(path, { file: path });
}
