import type { Predicate } from "../../logic/predicate.ts";
import { writePredicate } from "../../logic/writer.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { printMetarule } from "../../metarules/print.ts";
import type { Task } from "../task/task.ts";

/** A metarule with its head fixed to one target, ready to join. */
export interface Template {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The target. */
  readonly target: Predicate;
  /** For each body literal, the predicates it may stand for, when constraints rule some out. */
  readonly allowed: readonly (readonly Predicate[] | undefined)[];
}

/** The templates of `metarules` for each target that their heads fit. */
export function templates(task: Task, metarules: readonly Metarule[]): Template[] {
  const { constraints } = task.problem;
  const usable = [...task.predicates, ...task.targets];
  return metarules.flatMap((metarule) =>
    task.targets.filter((target) => fits(metarule.head, target)).map((target) => {
      const allowed = metarule.body.map((literal, i) => {
        const all = usable.filter(({ arity }) => arity === literal.args.length);
        const some = all.filter((each) => constraints?.allows(metarule, target, i, each) ?? true);
        return some.length < all.length ? some : undefined;
      });
      return { metarule, target, allowed };
    })
  );
}

/** Whether a metarule's literal can stand for a predicate. */
export function fits({ symbol, args }: MetaLiteral, { name, arity }: Predicate): boolean {
  return args.length === arity && (typeof symbol !== "string" || symbol === name);
}

/** Targets that no metarule can define with the predicates at hand. */
export function misfits(task: Task, metarules: readonly Metarule[]): string[] {
  if (task.problem.findMetarules) return [];
  const usable = [...task.predicates, ...task.targets];
  const fillable = ({ body }: Metarule) =>
    body.every((literal) =>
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
    return `the metarules that fit ${name}, such as ${
      printMetarule(fitting[0])
    }, need predicates of ` +
      "an arity that `predicates` does not have; try --metarules auto";
  });
}
