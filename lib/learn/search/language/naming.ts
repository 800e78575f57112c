/** Names for invented predicates, and for the parts that a program repeats. */
import type { Clause } from "../../../logic/clause.ts";
import { variablesOf } from "../../../logic/copy.ts";
import { variantKey } from "../../../logic/compare.ts";
import { predicateOf } from "../../../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  nameOf,
  type Term,
} from "../../../logic/term.ts";
import { type Alphabet, programBits } from "../../evaluate/program_length.ts";
import type { Task } from "../../task/task.ts";

/** Starts the name of an invented predicate until its program is finished. No reader produces it. */
export const INVENTED = "\uffffinvented";

/** Some clauses with other names for some predicates. */
export function renamed(clauses: readonly Clause[], names: ReadonlyMap<string, string>): Clause[] {
  const goal = (term: Term): Callable => {
    const name = nameOf(term as Callable), args = argsOf(term as Callable);
    return callable(
      names.get(name) ?? name,
      name === "\\+" || name === "," ? args.map(goal) : [...args],
    );
  };
  return clauses.map(({ head, body }) => ({ head: goal(head), body: body.map(goal) }));
}

/** A program whose invented predicates are called `target_1`, `target_2` and so on. */
export function withFinalNames({ targets, problem }: Task, clauses: readonly Clause[]): Clause[] {
  const taken = new Set([...targets, ...problem.background.procedures()].map(({ name }) => name));
  const names = new Map<string, string>();
  let suffix = 0;
  for (const { name } of clauses.map(({ head }) => predicateOf(head))) {
    while (name.startsWith(INVENTED) && !names.has(name)) {
      if (!taken.has(`${targets[0].name}_${++suffix}`)) {
        names.set(name, `${targets[0].name}_${suffix}`);
      }
    }
  }
  return renamed(clauses, names);
}

/** Goals that stand together in a body, and the variables that they share with the rest of its clause. */
interface Fragment {
  readonly clause: number;
  readonly start: number;
  readonly goals: readonly Term[];
  readonly shared: Term[];
}

/** Gives a name to each run of goals that recurs, for as long as that shortens the program. */
export function withFragmentsNamed(
  task: Task,
  alphabet: Alphabet,
  clauses: readonly Clause[],
): readonly Clause[] {
  const name = `${INVENTED} part ${clauses.length}`;
  const alike = Map.groupBy(fragmentsOf(task, clauses), ({ goals, shared }) => {
    return variantKey(new Compound("fragment", [callable(name, shared), ...goals]));
  });
  let best = clauses, least = programBits(alphabet, clauses);
  for (const fragments of alike.values()) {
    if (fragments.length < 2) continue;
    const [{ goals, shared }] = fragments,
      folded = [...clauses, { head: callable(name, shared), body: goals }];
    let last: Fragment | undefined;
    for (const fragment of fragments.toReversed()) {
      const { clause, start } = fragment, { head, body } = folded[clause];
      if (last?.clause === clause && last.start < start + goals.length) continue;
      folded[clause] = {
        head,
        body: body.toSpliced(start, goals.length, callable(name, fragment.shared)),
      };
      last = fragment;
    }
    const bits = programBits(alphabet, folded);
    if (bits < least) [best, least] = [folded, bits];
  }
  return best === clauses ? clauses : withFragmentsNamed(task, alphabet, best);
}

function fragmentsOf(task: Task, clauses: readonly Clause[]): Fragment[] {
  const variables = (terms: readonly Term[]) => variablesOf(new Compound("terms", [...terms]));
  return clauses.flatMap(({ head, body }, clause) => {
    const found: Fragment[] = [];
    for (let start = 0; start < body.length; start++) {
      for (let end = start + 2; end <= body.length; end++) {
        const goals = body.slice(start, end),
          outside = variables([head, ...body.toSpliced(start, end - start)]);
        if (goals.some((goal) => task.isTarget(predicateOf(goal as Callable)))) break;
        found.push({
          clause,
          start,
          goals,
          shared: variables(goals).filter((each) => outside.includes(each)),
        });
      }
    }
    return found;
  });
}
