/** Checks a program against the atoms that closed-world negatives leave out. */
import { otherAtoms } from "../learn/evaluate/complete.ts";
import type { LearnResult } from "../learn/report/result.ts";
import { quote } from "../learn/task/faults.ts";
import type { Problem } from "../learn/task/problem.ts";
import { variantKey } from "../logic/compare.ts";
import { counted } from "../logic/counted.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Doubt } from "../score/doubt.ts";
import { closedWorlds } from "./closed_world.ts";

/** A doubt for each closed-world target of which a program derives atoms that the problem never lists. */
export function newFactDoubts(
  { rules }: Pick<LearnResult, "rules">,
  { background, positives, negatives, unlabelled = [] }: Problem,
  stops: () => boolean,
): Doubt[] {
  const worlds = closedWorlds(background);
  if (rules.length === 0 || worlds.length === 0) return [];
  const program = [
    ...positives.map((head) => ({ head, body: [] })),
    ...rules.map(({ clause }) => clause),
  ];
  const listed = new Set([...negatives, ...unlabelled].map(variantKey));
  const others = otherAtoms({ background: background.withInterrupt(stops), positives }, program);
  return worlds.flatMap(({ target, sampled, unlisted }) => {
    const isOwn = (atom: Callable) => predicateKey(predicateOf(atom)) === predicateKey(target);
    const news = others.falsePositives.filter((atom) =>
      isOwn(atom) && !listed.has(variantKey(atom))
    );
    const isOpen = others.undecided.some(isOwn), name = writePredicate(target);
    if (news.length === 0 && !isOpen) return [];
    const claim = news.length === 0
      ? `may derive atoms of ${name} that cannot be listed`
      : `predicts ${isOpen ? "at least " : ""}${counted(news.length, "new fact")} of ${name}, ` +
        `such as ${quote(news[0])}, beside the ${counted(positives.filter(isOwn).length)} known`;
    const check = sampled < unlisted
      ? `${counted(sampled)} of the ${counted(unlisted)} unlisted atoms`
      : "the atoms that combine the examples' values";
    const mine = target.arity === 2 && sampled < unlisted
      ? " If not, `topmil mine` gives each rule's confidence on the whole graph."
      : "";
    return `The program ${claim}, and was checked on only ${check}. ` +
      `If the positives are all the true atoms, say \`negatives: complete\`.${mine}`;
  });
}
