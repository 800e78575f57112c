import type { Predicate } from "../../logic/predicate.ts";
import { writePredicate } from "../../logic/writer.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { printMetarule } from "../../metarules/print.ts";
import { plainLiterals } from "../../metarules/terms.ts";
import type { Task } from "../task/task.ts";
import { isComparison, isGuard, openConstant } from "./comparisons.ts";

/** A metarule with its head fixed to one target, ready to join. */
export interface Template {
  readonly metarule: Metarule;
  readonly target: Predicate;
  /** For each body literal, the predicates it may stand for, when constraints rule some out. */
  readonly allowed: readonly (readonly Predicate[] | undefined)[];
}

/** The templates of `metarules` for each target that their heads fit. Those with a guard have none. */
export function templates(task: Task, metarules: readonly Metarule[]): Template[] {
  return metarules.filter((metarule) => !hasTest(task, metarule)).flatMap((metarule) =>
    task.targets.filter((target) => fits(metarule.head, target)).map((target) => {
      const allowed = metarule.body.map((_, i) => allowedAt(task, metarule, target, i));
      return { metarule, target, allowed };
    })
  );
}

/** Whether a metarule has a guard: a negation, or a comparison with a constant to be found. */
export function hasTest(task: Task, metarule: Metarule): boolean {
  return metarule.body.some((literal) => isGuard(task, metarule, literal));
}

/** The predicates that a join may try for body literal `i`; `undefined` for all of its arity. */
export function allowedAt(
  task: Task,
  metarule: Metarule,
  target: Predicate,
  i: number,
): Predicate[] | undefined {
  const literal = metarule.body[i], isOpen = openConstant(metarule, literal) !== undefined;
  const all = [...task.predicates, ...task.targets].filter((p) => p.arity === literal.args.length);
  const some = all.filter((each) =>
    task.problem.constraints?.allows(metarule, target, i, each) !== false &&
    !(isOpen && isComparison(task, each))
  );
  return some.length < all.length ? some : undefined;
}

/** Whether a metarule's literal can stand for a predicate. */
export function fits({ symbol, args }: MetaLiteral, { name, arity }: Predicate): boolean {
  return args.length === arity && (typeof symbol !== "string" || symbol === name);
}

/** Advice for each target that no metarule can define with the predicates at hand. */
export function arityMismatches(task: Task, metarules: readonly Metarule[]): string[] {
  if (task.problem.findMetarules) return [];
  const usable = [...task.predicates, ...task.targets];
  const fillable = ({ body }: Metarule) =>
    plainLiterals(body).every((literal) =>
      typeof literal.symbol === "string" || usable.some((p) => fits(literal, p))
    );
  return task.targets.flatMap((target) => {
    const name = writePredicate(target);
    const fitting = metarules.filter(({ head }) => fits(head, target));
    if (fitting.length === 0) {
      return `no metarule has a head of arity ${target.arity}, so none fits ${name}; ` +
        "try --metarules auto, or add such a metarule";
    }
    if (fitting.some(fillable)) return [];
    return `the metarules that fit ${name}, such as ${printMetarule(fitting[0])}, need ` +
      "predicates of an arity that `predicates` does not have; try --metarules auto";
  });
}
