import { InputError } from "../logic/input_error.ts";
import { EXIT } from "./command.ts";
import { LimitReached } from "./monitor.ts";
import type { Output } from "./output.ts";

/** How V8 words a request for more memory, or for a larger value, than it can give. */
const EXHAUSTED =
  /allocation failed|out of memory|maximum size exceeded|invalid (typed array|array|array buffer|string) length/i;

/** Whether the operating system or the sandbox refused something, as when a disk is full. */
function isSystemError(error: unknown): error is Error {
  return error instanceof Deno.errors.NotCapable ||
    error instanceof Error && /\(os error \d+\)/.test(error.message);
}

/** Says why a run failed and gives its exit status. Only a fault of our own shows a stack. */
export function reportFailure(error: unknown, output: Output): number {
  if (isSystemError(error)) {
    const mend = "check the free space, and the permissions, where the run reads and writes";
    error = new InputError(`cannot read or write: ${error.message}`, mend);
  }
  if (error instanceof InputError) {
    output.note(error.message, "error");
    return EXIT.badInput;
  }
  if (error instanceof LimitReached) {
    output.note(`${error.message}, before there was any result`, "stopped");
    return EXIT.limit;
  }
  if (error instanceof RangeError && EXHAUSTED.test(error.message)) {
    output.note(`out of memory (${error.message})`, "stopped");
    return EXIT.limit;
  }
  const detail = error instanceof Error ? error.stack ?? error.message : String(error);
  output.note(`this is a bug in topmil; please report it with the input\n${detail}`, "error");
  return EXIT.bug;
}
