import { InputError } from "../logic/input_error.ts";
import { missingPermission } from "../problem/file_system.ts";
import { limitOf, LimitReached } from "../run/limits.ts";
import { EXIT } from "./command.ts";
import type { Output } from "./output.ts";

/** A refusal by Deno or by the operating system, as when a disk is full, as a fault of the setup. */
function refusal(error: unknown): InputError | undefined {
  if (!(error instanceof Error)) return undefined;
  const flag = missingPermission(error);
  if (flag !== undefined) {
    const access = error.message.replace(/^Requires |, (?:run again|specify the) .*/gs, "");
    return new InputError(`Deno refused ${access}`, `give Deno ${flag}, or -A for all permissions`);
  }
  if (!/\(os error \d+\)/.test(error.message)) return undefined;
  const mend = "check the free space, and the permissions, where the run reads and writes";
  return new InputError(`cannot read or write: ${error.message}`, mend);
}

/** Says why a run failed and gives its exit status. Only a fault of our own shows a stack. */
export function reportFailure(error: unknown, output: Output): number {
  error = refusal(error) ?? error;
  if (error instanceof InputError) {
    output.note(error.message, "error");
    return EXIT.badInput;
  }
  if (error instanceof LimitReached) {
    output.note(`${error.message}, before there was any result`, "stopped");
    return EXIT.limit;
  }
  if (error instanceof Error && limitOf(error) === "memory") {
    output.note(`out of memory (${error.message})`, "stopped");
    return EXIT.limit;
  }
  const detail = error instanceof Error ? error.stack ?? error.message : String(error);
  output.note(`this is a bug in topmil; please report it with the input\n${detail}`, "error");
  return EXIT.bug;
}
