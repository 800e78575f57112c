// Judges subsets of a program by brute force, in the notation of brute_force.ts.
import { Random } from "../../lib/logic/random.ts";
import { atomText, leastModel, ruleText } from "./brute_force.ts";

const METARULES = [
  "P(x,y) :- Q(y,x)",
  "P(x,y) :- Q(x,z), P(z,y)",
  "P(x,y) :- P(x,z), Q(z,y)",
  "P(x,y) :- Q(x,z), R(z,y)",
];

/** A small problem on a random graph, whose Top program is often recursive and inconsistent. */
export function graphProblem(seed) {
  const random = new Random(seed);
  const constants = [..."abcd"];
  const atoms = (name) =>
    random.shuffled(constants.flatMap((x) => constants.map((y) => [name, x, y])));
  const background = ["e", "f"].flatMap((name) => atoms(name).slice(0, 2 + random.below(3)))
    .map((atom) => [atom]);
  const examples = atoms("t");
  const positives = examples.splice(0, 2 + random.below(4));
  const negatives = examples.slice(0, 1 + random.below(3));
  const yaml = JSON.stringify({
    background: background.map(ruleText).join("\n"),
    positives: positives.map(atomText),
    negatives: negatives.map(atomText),
    metarules: ["identity", ...random.shuffled(METARULES).slice(0, 1 + random.below(3))],
  });
  return { yaml, constants, background, positives, negatives };
}

/** The positives that a program misses and the negatives that it entails, as text. */
export function errorsOf({ background, constants, positives, negatives }, program) {
  const model = leastModel([...background, ...program], constants);
  return {
    positives: positives.map(atomText).filter((text) => !model.has(text)),
    negatives: negatives.map(atomText).filter((text) => model.has(text)),
  };
}

/** Every subset of `items`, smallest first. */
export function subsets(items) {
  return items.reduce((all, item) => [...all, ...all.map((some) => [...some, item])], [[]])
    .sort((a, b) => a.length - b.length);
}

/** The fewest facts of a correct subset of some rules and the positives, then its fewest rules. */
export function smallestSize(problem, rules) {
  const facts = problem.positives.map((atom) => [atom]);
  let best = [facts.length, 0];
  for (const some of subsets(rules)) {
    if (errorsOf(problem, [...some, ...facts]).negatives.length > 0) continue;
    const needed = subsets(facts).filter(({ length }) => length < best[0])
      .find((given) => errorsOf(problem, [...some, ...given]).positives.length === 0);
    if (needed !== undefined) best = [needed.length, some.length];
    if (best[0] === 0) break;
  }
  return best;
}

/**
 * A set cover that no simple bound settles. Each line of the 27-point affine space over three
 * elements is a positive, and each point is a predicate that holds for the lines through it.
 */
export function affineCoverYaml() {
  const points = [...Array(27).keys()];
  const digit = (point, weight) => Math.floor(point / weight) % 3;
  const lines = points.flatMap((a) => points.flatMap((b) => points.map((c) => [a, b, c])))
    .filter(([a, b, c]) => a < b && b < c)
    .filter((line) => [1, 3, 9].every((w) => line.reduce((s, p) => s + digit(p, w), 0) % 3 === 0));
  return JSON.stringify({
    background: lines.flatMap((line, i) => line.map((point) => `p${point}(${i}).`)).join("\n"),
    positives: lines.map((_, i) => `met(${i})`),
    metarules: ["P(x) :- Q(x)"],
  });
}
