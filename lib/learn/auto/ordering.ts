import { FREE } from "../../engine/join/codec.ts";
import type { Clause } from "../../logic/clause.ts";
import { callable, Var } from "../../logic/term.ts";
import type { Task } from "../task/task.ts";
import type { Draft, Literal } from "./draft.ts";
import { admits } from "./lifting.ts";

/** A draft as a clause. */
export function clauseOf(task: Task, { head, body, values }: Draft): Clause {
  const { terms } = task.encapsulation.codec;
  const slots = values.map((value) => value === FREE ? new Var() : terms.term(value));
  const atom = ({ word, args }: Literal) =>
    callable(word.predicate.name, args.map((v) => slots[v]));
  return { head: atom(head), body: body.map(atom) };
}

/**
 * The orders of a draft's body that the constraints admit: the one that flows from the head's
 * inputs to its outputs, then the one in which it was found. Without modes, the last argument of
 * several is taken to be the output.
 */
export function orderings(task: Task, draft: Draft): Draft[] {
  const body = flow(draft);
  const isSame = body.every((literal, i) => literal === draft.body[i]);
  return (isSame ? [draft] : [{ ...draft, body }, draft])
    .filter((each) => admits(task, clauseOf(task, each)));
}

function flow({ head, body, values }: Draft): Literal[] {
  const isOutput = (i: number) =>
    head.word.modes ? head.word.modes[i] === "out" : i > 0 && i === head.args.length - 1;
  const bound = new Set(head.args.filter((_, i) => !isOutput(i)));
  values.forEach((value, v) => value !== FREE && bound.add(v));
  /** The lower, the sooner. */
  const rank = ({ word, args }: Literal): number => {
    const free = args.filter((v) => !bound.has(v));
    if (args.some((v, i) => word.modes?.[i] === "in" && !bound.has(v))) return 6;
    if (free.length === 0) return word.kind === "target" ? 2 : 0;
    if (args.every((v) => !bound.has(v) || values[v] !== FREE)) return 5;
    if (free.some((v) => head.args.includes(v))) return word.kind === "target" ? 4 : 3;
    return word.kind === "target" ? 2 : 1;
  };
  const left = [...body], ordered: Literal[] = [];
  while (left.length > 0) {
    const ranks = left.map(rank);
    const [next] = left.splice(ranks.indexOf(Math.min(...ranks)), 1);
    ordered.push(next);
    for (const v of next.args) bound.add(v);
  }
  return ordered;
}
