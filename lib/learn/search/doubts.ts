/** The doubts that the score raises: a program that saves nothing, a close rival, a search cut short. */
import { plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { argsOf, callable } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import { holds } from "../../score/bitset.ts";
import { FEW_EXAMPLES } from "../evaluate/program_length.ts";
import { quote } from "../task/faults.ts";
import { defines, type Language } from "./language/language.ts";
import { idleArguments } from "./language/rule.ts";
import { withFinalNames } from "./language/naming.ts";
import type { ClauseSearch } from "./search.ts";
import type { Concept, Row } from "./target/concept.ts";
import { isSupported, savedBits, sharesErrors } from "./target/evidence.ts";
import { type Hypothesis, RELATION_BITS, type Target } from "./target/judge.ts";

/** A flaw that affects more than this share of the atoms deserves a doubt. */
export const NOTABLE_SHARE = 0.15;
/** A rival within so many bits is about a third as likely, and so a reason for doubt. */
const CLOSE_BITS = 1.5;

/** A sentence for each doubt about the programs of a search's targets. */
export function scoreDoubts(search: ClauseSearch, hypotheses: readonly Hypothesis[]): string[] {
  const doubts = hypotheses.flatMap((hypothesis, i) =>
    hypothesis.clauses.length > 0 && doubtAbout(search.language, search.targets[i], hypothesis) ||
    []
  );
  if (!search.isHurried) return doubts;
  return [
    ...doubts,
    "The time limit ended the search, so a longer --timeout may give another program.",
  ];
}

/** The gravest doubt about one target's program, if there is any. */
export function doubtAbout(
  language: Language,
  target: Target,
  hypothesis: Hypothesis,
): string | undefined {
  const { concept } = target,
    { counts, predicate, outputs } = concept,
    name = writePredicate(predicate);
  const examples = counts.positives + counts.negatives;
  if (!isSupported(concept, hypothesis)) {
    const [size, saved] = [hypothesis.size, savedBits(concept, hypothesis)].map(Math.round);
    return `The rules for ${name} take ${size} bits to write and save only ${saved} on the ` +
      "examples. Rules that long can fit any labels.";
  }
  if (sharesErrors(concept, hypothesis, language.task.options.maxError)) {
    return `Each rule for ${name} keeps within --max-error, but together they entail ` +
      `${hypothesis.counts.negatives} negatives. One rule may have been split for that alone.`;
  }
  if (counts.negatives === 0 && hypothesis.counts.sampled > counts.sampled * 3 / 4) {
    return `No negative limits ${name}, and its rules hold of most atoms like the positives.`;
  }
  const own = hypothesis.clauses.find(isAboutOne);
  if (own !== undefined) {
    return "One rule is about a single named individual, so it says nothing of others: " +
      writeClause(
        withFinalNames(language.task, [own])[0],
        language.task.problem.background.operators,
      );
  }
  const inputs = concept.positives.map((row) =>
    `${row.filter((_, place) => !outputs.includes(place))}`
  );
  const isFunction = inputs.length >= FEW_EXAMPLES && new Set(inputs).size === inputs.length;
  if (isFunction && hypothesis.outputBits > RELATION_BITS + NOTABLE_SHARE * inputs.length) {
    return `The rules give ${name} several outputs for some inputs, and no example does. If it is a ` +
      "function, say so with `functional: true` under `constraints`.";
  }
  const [idle] = idleArguments(hypothesis.clauses.filter((clause) => defines(clause, predicate)));
  if (idle !== undefined && concept.lacksNegatives) {
    return `The rules ignore argument ${idle + 1} of ${name}, and there are too few negatives to ` +
      "show that they may.";
  }
  // With so few labels, the score says little about which of the programs that fit them is meant.
  const areFew = examples < FEW_EXAMPLES, rival = rivalOf(language, target, hypothesis, areFew);
  if (!areFew || rival !== undefined) return rival;
  const test = unlabelled(language, concept, (at) => holds(hypothesis.sampled, at));
  return test &&
    `${examples} examples are too few to rule out other programs. These rules also entail ${test}, ` +
      "whose label would help.";
}

/** Whether a rule's head names the individual whose facts it looks up, as in `p(ann,A) :- q(ann,A)`. */
function isAboutOne({ head, body }: Clause): boolean {
  const [subject] = argsOf(head);
  return (typeof subject === "number" || typeof subject === "string") &&
    plainGoals(body).some((goal) => argsOf(goal)[0] === subject);
}

/** Names a program that fits about as well, and the atom whose label would choose between the two. */
function rivalOf(
  language: Language,
  { concept, judge }: Target,
  hypothesis: Hypothesis,
  areFew: boolean,
): string | undefined {
  const { task } = language,
    texts = ({ clauses }: Hypothesis) =>
      withFinalNames(task, clauses).map((clause) =>
        writeClause(clause, task.problem.background.operators)
      );
  for (const rival of judge.ranking) {
    const isDisputed = (at: number) => holds(rival.sampled, at) !== holds(hypothesis.sampled, at);
    const disputed = concept.sampled.filter((_, at) => isDisputed(at)).length;
    const isRival = areFew
      ? rival.counts.positives >= hypothesis.counts.positives
      : rival.bits < hypothesis.bits + CLOSE_BITS &&
        disputed > NOTABLE_SHARE * concept.counts.sampled;
    const test = isRival && rival.clauses.length > 0 && unlabelled(language, concept, isDisputed);
    if (!test) continue;
    const other = texts(rival).find((text) => !texts(hypothesis).includes(text));
    return `Another program fits about as well and disagrees on atoms such as ${test}, whose label ` +
      `would help. It has ${other ?? "fewer rules."}`;
  }
}

/** The first sampled atom that passes a test and is no example, as text. */
function unlabelled({ terms }: Language, concept: Concept, passes: (at: number) => boolean) {
  const labelled = new Set([...concept.positives, ...concept.negatives].map(String));
  const row = concept.sampled.find((row: Row, at) => passes(at) && !labelled.has(`${row}`));
  return row && quote(callable(concept.predicate.name, row.map((id) => terms.term(id))));
}
