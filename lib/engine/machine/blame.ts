import { ValuesChoice } from "./choice.ts";
import type { Frame } from "./frame.ts";
import type { Routine } from "./linker.ts";
import { type Machine, ROOT } from "./machine.ts";

/** A predicate that adds this many levels to a proof is taken to be looping. */
const SUSPICIOUS_DEPTH = 32;

/** The predicate that accounts for the most levels of a frame's depth, if they are many. */
function mostRecursive(frame: Frame): Routine | undefined {
  const levels = new Map<Routine | undefined, number>();
  let worst: Routine | undefined;
  let most = SUSPICIOUS_DEPTH;
  for (; frame !== ROOT; frame = frame.parent) {
    const total = (levels.get(frame.owner) ?? 0) + frame.depth - frame.parent.depth;
    levels.set(frame.owner, total);
    if (total >= most && frame.owner !== undefined) [worst, most] = [frame.owner, total];
  }
  return worst;
}

/** The predicate whose call of a built-in such as `between/3` has been open the longest. */
function oldestGenerator(machine: Machine): Routine | undefined {
  let found: Routine | undefined;
  for (let choice = machine.choice; choice !== undefined; choice = choice.previous) {
    if (choice instanceof ValuesChoice) found = choice.caller.owner ?? found;
  }
  return found;
}

/** The user's predicate that most likely used up the steps of a proof. */
export function blame(machine: Machine): Routine | undefined {
  return mostRecursive(machine.deepest) ?? oldestGenerator(machine) ??
    machine.schedule.largest()?.routine ?? machine.caller.owner;
}
