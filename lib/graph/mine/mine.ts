import { Random } from "../../logic/random.ts";
import type { Graph } from "../graph.ts";
import { Matcher } from "../matcher.ts";
import { A, bestFirst, confidence, type MinedRule, rowsOf, X } from "../rule.ts";
import { Chains, WalkCounts } from "./chains.ts";
import { ConstantCounter, mineConstants } from "./constants.ts";
import { count } from "./count.ts";
import { generalise, type RuleShape } from "./generalise.ts";
import type { GraphTemplate, MineOptions, Shortfall } from "./options.ts";
import { MetaruleInstances } from "./templates.ts";

/** The rules of one relation, or of one of its shapes. */
export interface Mined extends Shortfall {
  readonly rules: MinedRule[];
  /** How many facts the relation has. */
  readonly facts: number;
}

const [P, Q] = [A - 1, A - 2];

/** Distinct variables never predict that an entity is related to itself. These shapes do. */
const REFLEXIVE: readonly GraphTemplate[] = [
  { atoms: [P, X, X, Q, X, A], open: [P, Q] },
  { atoms: [P, X, X, Q, A, X], open: [P, Q] },
];

/** How many shapes are mined for each relation: the templates, or the chains and three others. */
export function shapeCount({ templates, maxLength }: MineOptions): number {
  return templates?.length ?? maxLength + 3;
}

/**
 * Makes the function that mines one shape for one relation. Its task is the relation times
 * {@linkcode shapeCount}, plus the shape. Its result depends on no earlier call.
 */
export function miner(
  graph: Graph,
  options: MineOptions,
  poll: () => void,
): (task: number) => Mined {
  const matcher = new Matcher(graph), counts = new WalkCounts(graph), shapes = shapeCount(options);
  const { templates, maxLength, effort, seed } = options;
  let constants: ConstantCounter | undefined;
  return (task) => {
    const relation = Math.floor(task / shapes), shape = task % shapes, side = shape - maxLength;
    const facts = graph.pairs(2 * relation, new Random(seed, relation));
    const domains = [0, 1].map((side) => graph.domain(2 * relation + side));
    const mineShape = (shape: RuleShape): Mined => {
      const { proposals, ...limits } = generalise(shape, facts, options, poll);
      const rules = proposals.map((proposal) => {
        poll();
        return count(proposal, matcher, domains, effort / proposals.length);
      });
      return { rules, facts: facts.length, ...limits };
    };
    const instances = (template: GraphTemplate) =>
      mineShape(new MetaruleInstances(template, relation, matcher.solutions, counts));
    if (templates !== undefined) return instances(templates[shape]);
    if (side < 0) return mineShape(new Chains(graph, relation, shape + 1, counts));
    if (side > 1) {
      return combined(
        facts.some(([from, to]) => from === to) ? REFLEXIVE.map(instances) : [],
        options,
      );
    }
    constants ??= new ConstantCounter(graph, poll);
    return { ...mineConstants(constants, 2 * relation + side, options, poll), facts: facts.length };
  };
}

/** The rules of some shapes of one relation together, best first, without those that are too weak. */
export function combined(parts: readonly Mined[], options: MineOptions): Mined {
  const { templates, minSupport, minConfidence } = options;
  const rules = parts.flatMap(({ rules }) => rules)
    .filter((rule) => rule.support >= minSupport && confidence(rule) >= minConfidence);
  return {
    rules: bestFirst(templates === undefined ? rules : distinct(rules)),
    facts: parts.reduce((most, { facts }) => Math.max(most, facts), 0),
    isSampled: parts.some(({ isSampled }) => isSampled),
    isCapped: parts.some(({ isCapped }) => isCapped),
  };
}

/** Two metarules may give one clause, and one metarule may give a body in two orders. */
function distinct(rules: readonly MinedRule[]): MinedRule[] {
  const key = ({ atoms }: MinedRule) => {
    const [head, ...body] = rowsOf(atoms).map(String);
    return [head, ...new Set(body.sort())].join(" ");
  };
  return [...Map.groupBy(rules, key).values()].map(([first]) => first);
}
