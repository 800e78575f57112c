import { argsOf, Compound, deref, hasFunctor, isCallable, nameOf } from "../../logic/term.ts";
import type { Term } from "../../logic/term.ts";
import { isInlineControl, NEGATION_HELD } from "../control_constructs.ts";
import { hasLibrary } from "../library/mod.ts";
import {
  APPLY,
  BRANCH,
  CALL,
  COMMIT,
  CUT,
  END,
  Instruction,
  NO_SLOT,
  SKIP,
  SOFT_COMMIT,
} from "./goal.ts";
import type { Pattern } from "./pattern.ts";

/** Where a body gets its patterns and slots from. */
export interface BodyContext {
  /** The pattern for an argument. */
  pattern(term: Term): Pattern;
  /** A new slot of the environment. */
  slot(): number;
  /** Called once for each goal, so that a cyclic body runs out of steps. */
  count(): void;
}

/** An instruction still to be filled in from `term`; it already has its `next`. */
interface PendingInstruction {
  readonly term: Term;
  readonly goal: Instruction;
  /** The slot of the condition that a cut here is local to. */
  readonly condition: number;
  readonly library: boolean;
}

/** Compiles a body. With `library`, its calls prefer the library's definitions to the user's. */
export function compileBody(body: Term, library: boolean, context: BodyContext): Instruction {
  const first = new Instruction(SKIP, END);
  const tasks: PendingInstruction[] = [{ term: body, goal: first, condition: NO_SLOT, library }];
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    context.count();
    fill(task, tasks, context);
  }
  return first;
}

function fill(task: PendingInstruction, tasks: PendingInstruction[], context: BodyContext): void {
  const { goal } = task;
  const given = deref(task.term);
  const term = isCallable(given) ? given : new Compound("call", [given]);
  const name = nameOf(term);
  const args = argsOf(term);
  if (name === "call" && args.length > 0) {
    goal.op = APPLY;
    goal.closure = context.pattern(args[0]);
    goal.args = args.slice(1).map((arg) => context.pattern(arg));
  } else if (!isInlineControl(name, args.length)) {
    goal.op = CALL;
    goal.name = name;
    goal.args = args.map((arg) => context.pattern(arg));
    goal.library = task.library;
  } else if (name === "!") {
    goal.op = CUT;
    goal.slot = task.condition;
  } else if (name === ":") {
    tasks.push({ ...task, term: args[1], library: task.library || hasLibrary(deref(args[0])) });
  } else if (name === ",") {
    goal.next = later(task, args[1], goal.next, tasks);
    tasks.push({ ...task, term: args[0] });
  } else if (name === "\\+") {
    const held = new Compound(NEGATION_HELD, [args[0]]);
    branch(task, new Compound("->", [args[0], "fail"]), held, tasks, context);
  } else if (name === ";" || name === "|") branch(task, deref(args[0]), args[1], tasks, context);
  else if (name !== "true") branch(task, term, "fail", tasks, context);
}

/** Queues `term` to run before `next`, and returns its first instruction. */
function later(
  task: PendingInstruction,
  term: Term,
  next: Instruction,
  tasks: PendingInstruction[],
  condition = task.condition,
): Instruction {
  const goal = new Instruction(SKIP, next);
  tasks.push({ term, goal, condition, library: task.library });
  return goal;
}

function branch(
  task: PendingInstruction,
  left: Term,
  right: Term,
  tasks: PendingInstruction[],
  context: BodyContext,
): void {
  const { goal } = task;
  const after = goal.next;
  goal.op = BRANCH;
  goal.otherwise = later(task, right, after, tasks);
  if (hasFunctor(left, "->", 2) || hasFunctor(left, "*->", 2)) {
    const op = left.name === "->" ? COMMIT : SOFT_COMMIT;
    const commit = new Instruction(op, later(task, left.args[1], after, tasks));
    goal.slot = commit.slot = context.slot();
    goal.next = later(task, left.args[0], commit, tasks, goal.slot);
  } else goal.next = later(task, left, after, tasks);
}
