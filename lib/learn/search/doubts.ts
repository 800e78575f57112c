/** The doubts that the score raises: a program that saves nothing, a close rival, a search cut short. */
import { callable } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import { idleArguments } from "../evaluate/program_length.ts";
import { quote } from "../task/faults.ts";
import {
  CHOSEN_POSITIVES,
  CLOSE_BITS,
  LEAST_DISAGREEMENT,
  MOST_OUTPUT_BITS,
  RELATION_BITS,
} from "../task/tuning.ts";
import { defines } from "./language/language.ts";
import { withFinalNames } from "./language/naming.ts";
import type { ClauseSearch } from "./search.ts";
import { holds } from "../../score/bitset.ts";
import { paysItsWay, savedBits, sharesErrors } from "./target/evidence.ts";
import type { Hypothesis } from "./target/judge.ts";

/** A sentence for each doubt about the programs of a search's targets. */
export function scoreDoubts(search: ClauseSearch, hypotheses: readonly Hypothesis[]): string[] {
  const doubts = hypotheses.flatMap((hypothesis, i) => {
    const { concept, judge } = search.targets[i], { counts, predicate } = concept;
    const name = writePredicate(predicate);
    if (hypothesis.clauses.length === 0) return [];
    if (!paysItsWay(concept, hypothesis)) {
      return `The rules for ${name} take ${
        Math.round(hypothesis.size)
      } bits to write and save only ` +
        `${
          Math.round(savedBits(concept, hypothesis))
        } on the examples. Rules that long can fit any labels.`;
    }
    if (sharesErrors(concept, hypothesis, search.language.task.options.maxError)) {
      return `Each rule for ${name} keeps within --max-error, but together they entail ` +
        `${hypothesis.counts.negatives} negatives. One rule may have been split for that alone.`;
    }
    if (counts.negatives === 0 && hypothesis.counts.sampled > counts.sampled * 3 / 4) {
      return `No negative limits ${name}, and its rules hold of most atoms like the positives.`;
    }
    const inputs = concept.positives.map((row) =>
      row.filter((_, place) => !concept.outputs.includes(place)).join()
    );
    if (
      hypothesis.outputBits > RELATION_BITS + MOST_OUTPUT_BITS * inputs.length &&
      inputs.length >= CHOSEN_POSITIVES &&
      new Set(inputs).size === inputs.length
    ) {
      return `The rules give ${name} several outputs for some inputs, and no example does. If it is a ` +
        "function, say so with `functional: true` under `constraints`.";
    }
    const [idle] = idleArguments(hypothesis.clauses.filter((clause) => defines(clause, predicate)));
    if (idle !== undefined && concept.lacksNegatives) {
      return `The rules ignore argument ${
        idle + 1
      } of ${name}, and there are too few negatives to show that they may.`;
    }
    for (const rival of judge.ranking.filter(({ bits }) => bits < hypothesis.bits + CLOSE_BITS)) {
      const disputed = concept.sampled.filter((_, at) =>
        holds(rival.sampled, at) !== holds(hypothesis.sampled, at)
      );
      if (rival.clauses.length === 0 || disputed.length <= LEAST_DISAGREEMENT * counts.sampled) {
        continue;
      }
      const { terms, task } = search.language,
        labelled = new Set([...concept.positives, ...concept.negatives].map(String));
      const unseen = disputed.find((row) => !labelled.has(String(row)));
      if (unseen === undefined) continue;
      const texts = new Set(
        withFinalNames(task, hypothesis.clauses).map((clause) => writeClause(clause)),
      );
      const clauses = withFinalNames(task, rival.clauses),
        other = clauses.find((clause) => !texts.has(writeClause(clause)));
      const atom = quote(callable(predicate.name, unseen.map((id) => terms.term(id))));
      return `Another program fits about as well and disagrees on atoms such as ${atom}, whose label would ` +
        `help. It has ${
          other === undefined
            ? "fewer rules."
            : writeClause(other, task.problem.background.operators)
        }`;
    }
    return [];
  });
  if (!search.isHurried) return doubts;
  return [
    ...doubts,
    "The time limit ended the search, so a longer --timeout may give another program.",
  ];
}
