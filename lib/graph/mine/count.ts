import type { Matcher } from "../matcher.ts";
import type { MinedRule } from "../rule.ts";
import type { Proposal } from "./generalise.ts";

/** One entity may take this many times a rule's budget before its answers are cut short. */
const OVERDRAFT = 20;

/**
 * A count that cannot be finished may stop at a quarter of its budget, with this many errors seen.
 */
const ENOUGH_WRONG = 300;

/**
 * Counts a clause's right and wrong predictions, from each entity at which its body can start. If
 * `budget` runs out, the wrong ones are scaled up from the entities so far, which are a random
 * sample. `domains` mark the known subjects and objects of its relation.
 */
export function count(
  proposal: Proposal,
  matcher: Matcher,
  domains: readonly Uint8Array[],
  budget: number,
): MinedRule {
  const { atoms } = proposal, { graph, answers } = matcher;
  const [subjects, objects] = [0, 1].map((side) =>
    atoms[1 + side] < 0 ? matcher.givens(atoms, side) : undefined
  );
  const side = (subjects?.length ?? Infinity) <= (objects?.length ?? Infinity) ? 0 : 1;
  const starts = side === 0 ? subjects! : objects!;
  const question = matcher.question(atoms, side), { head } = question;
  const isFunctional = graph.functionalStep(atoms[0]) === head;
  let right = 0, wrong = 0, pcaWrong = 0, done = 0, isCut = false;
  for (const before = matcher.steps; done < starts.length;) {
    const spent = matcher.steps - before, willFinish = spent * starts.length <= budget * done;
    if (!willFinish && (spent > budget || (spent > budget / 4 && wrong >= ENOUGH_WRONG))) break;
    const given = starts[done++], found = matcher.ask(question, given, OVERDRAFT * budget);
    isCut ||= matcher.isCut;
    const isKnown = domains[side][given] === 1;
    for (let i = 0; i < found; i++) {
      const isPlausible = domains[1 - side][answers[i]] === 1;
      if (isKnown && isPlausible && graph.has(given, head, answers[i])) right++;
      else {
        wrong++;
        if (isFunctional ? isKnown : isPlausible) pcaWrong++;
      }
    }
  }
  const exact = done === starts.length && !isCut, scale = starts.length / done;
  const support = exact ? right : Math.max(right, proposal.support);
  // A sample that shows no wrong prediction does not prove that there is none.
  const scaled = (wrong + 1) * scale - 1;
  // It also tends to miss the few hubs that make most of them, which the guess allows for.
  const errors = exact ? wrong : Math.max(scaled, support / proposal.precision - support);
  const predictions = support + Math.round(errors);
  const pcaPredictions = support +
    Math.round(exact ? pcaWrong : errors * (pcaWrong + 1) / (wrong + 1));
  return { atoms, predictions, support, pcaPredictions, exact };
}
