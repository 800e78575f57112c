import type { Candidate } from "../task/candidate.ts";
import { neededFacts } from "./needed_facts.ts";
import { plotkin } from "./plotkin.ts";
import { repair, type Repaired } from "./repair.ts";
import type { Task } from "../task/task.ts";

/** A finished program, still in the terms of its task. */
export interface Reduced extends Repaired {
  /** The places of the positives that stay as facts. */
  readonly facts: readonly number[];
  /** Whether it is proved smallest, for the reduction that tries to. */
  readonly provedSmallest?: boolean;
}

/** Line 3 of Algorithm 2, after the check: repairs the candidates and shrinks them to a program. */
export async function reduce(task: Task, candidates: readonly Candidate[]): Promise<Reduced> {
  const { check, reduction } = task.options;
  // These two search among all the candidates, and check each program that they consider.
  if (reduction === "minimal") {
    return (await import("./minimal.ts")).minimal(task, candidates);
  }
  if (reduction === "mdl") {
    return { ...(await import("./mdl.ts")).mdl(task, candidates), leftOut: [] };
  }
  const checked = check === "repair"
    ? repair(task, candidates)
    : { rules: candidates, leftOut: [] };
  if (reduction === "subhypothesis") {
    const { subhypothesis } = await import("./subhypothesis.ts");
    return { ...checked, ...subhypothesis(task, checked.rules) };
  }
  if (reduction === "none" && check !== "repair") return { ...checked, facts: [] };
  const rules = reduction === "none" ? checked.rules : plotkin(task, checked.rules);
  // What a dropped flat rule covers is still entailed, though only repair vouches for Prolog's proof.
  const dropped = check === "repair" ? [] : checked.rules.filter(({ flat }) => flat);
  const facts = neededFacts(task, [...new Set([...dropped, ...rules])]);
  return { ...checked, rules, facts };
}
