import { Random } from "../../logic/random.ts";
import type { Graph } from "../graph.ts";
import { Matcher } from "../matcher.ts";
import { A, bestFirst, confidence, type MinedRule, rowsOf, X } from "../rule.ts";
import { Chains, WalkCounts } from "./chains.ts";
import { ConstantCounter, mineConstants } from "./constants.ts";
import { count } from "./count.ts";
import { generalise, type Shape } from "./generalise.ts";
import type { MineOptions, Template } from "./options.ts";
import { Instances } from "./templates.ts";

/** The rules of one relation. */
export interface Mined {
  /** The rules, best first. */
  readonly rules: MinedRule[];
  /** How many facts the relation has. */
  readonly facts: number;
  /** Whether `effort` ended some search before it had seen every fact. */
  readonly isSampled: boolean;
  /** Whether `maxRules` left some rules out. */
  readonly isCapped: boolean;
}

const [P, Q] = [A - 1, A - 2];

/** Distinct variables never predict that an entity is related to itself. These shapes do. */
const REFLEXIVE: readonly Template[] = [
  { atoms: [P, X, X, Q, X, A], open: [P, Q] },
  { atoms: [P, X, X, Q, A, X], open: [P, Q] },
];

/** Makes the function that mines one relation. Its result depends on no earlier call. */
export function miner(
  graph: Graph,
  options: MineOptions,
  poll: () => void,
): (relation: number) => Mined {
  const matcher = new Matcher(graph), counts = new WalkCounts(graph);
  const { templates, maxLength, minSupport, minConfidence, effort, seed } = options;
  let constants: ConstantCounter | undefined;
  return (relation) => {
    const facts = graph.pairs(2 * relation, new Random(seed, relation));
    const domains = [0, 1].map((side) => graph.domain(2 * relation + side));
    const mineShape = (shape: Shape) => {
      const { proposals, ...limits } = generalise(shape, facts, options, poll);
      const rules = proposals.map((proposal) => {
        poll();
        return count(proposal, matcher, domains, effort / proposals.length);
      }).filter((rule) => rule.support >= minSupport && confidence(rule) >= minConfidence);
      return { rules, ...limits };
    };
    const instances = (template: Template) =>
      mineShape(new Instances(template, relation, matcher.solutions, counts));
    const parts = templates?.map(instances) ?? [
      ...Array.from(
        { length: maxLength },
        (_, i) => mineShape(new Chains(graph, relation, i + 1, counts)),
      ),
      ...[0, 1].map((side) =>
        mineConstants(
          constants ??= new ConstantCounter(graph, poll),
          2 * relation + side,
          options,
          poll,
        )
      ),
      ...facts.some(([from, to]) => from === to) ? REFLEXIVE.map(instances) : [],
    ];
    const rules = parts.flatMap(({ rules }) => rules);
    return {
      rules: bestFirst(templates === undefined ? rules : distinct(rules)),
      facts: facts.length,
      isSampled: parts.some(({ isSampled }) => isSampled),
      isCapped: parts.some(({ isCapped }) => isCapped),
    };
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
