/** The report on a relational program. */
import type { Failure, Proof } from "../engine/explain.ts";
import { counted } from "../logic/counted.ts";
import { type Content, figures, firstOf, keyed, markup, page, ruleCard, section } from "./page.ts";
import { bar } from "./pictures.ts";
import { percent } from "./words.ts";

/** The most facts, or wrong examples of one sort, that a page shows. */
export const MOST_EXAMPLES = 30;

/** A rule, with the examples that it proves and one proof that starts with it. */
export interface ProvedRule {
  readonly clause: string;
  /** Whether it is for a predicate with no examples of its own. */
  readonly isHelper?: boolean;
  /** How many positives and negatives it proves, unless it is a helper's or they could not be counted. */
  readonly covers?: { readonly positives: number; readonly negatives: number };
  readonly proof?: Proof;
}

/** An example that the program gets wrong. The first few have their proof, or why there is none. */
export interface WrongExample {
  readonly atom: string;
  /** Whether an error or the budget left it open. */
  readonly isUndecided: boolean;
  readonly proofs?: readonly Proof[];
  readonly failure?: Failure;
}

/** All that the page shows. */
export interface ProblemFindings {
  readonly file: string;
  readonly program: string;
  readonly targets: readonly string[];
  readonly positives: number;
  readonly negatives: number;
  /** Whether every atom but the positives is false. */
  readonly isComplete?: boolean;
  readonly accuracy: number;
  readonly rules: readonly ProvedRule[];
  readonly facts: readonly string[];
  /** For each predicate of the program, those that its rules call. */
  readonly calls: ReadonlyMap<string, readonly string[]>;
  readonly missed: readonly WrongExample[];
  readonly wronglyProved: readonly WrongExample[];
  readonly doubts: readonly string[];
}

const REMARKS = { rule: "", fact: "fact", "built-in": "built in", lemma: "proved elsewhere" };

function proofTree(proofs: readonly Proof[]): Content {
  return proofs.length > 0 &&
    markup`<ul class="proof">${
      proofs.map(({ goal, by, premises }) =>
        markup`<li><code>${goal}</code> <small>${REMARKS[by]}</small>${proofTree(premises)}</li>`
      )
    }</ul>`;
}

function ruleContent({ clause, isHelper, covers, proof }: ProvedRule, most: number): Content {
  return [
    markup`<p><code class="name">${clause}</code></p>`,
    covers === undefined
      ? markup`<p class="counts">${
        isHelper
          ? "A helper, with no examples of its own."
          : "An error or the budget stopped the count of its examples."
      }</p>`
      : [
        bar(covers.positives, covers.negatives, most),
        markup`<p class="counts">${
          keyed("right", `proves ${counted(covers.positives, "positive")}`)
        }
        ${keyed("wrong", `and ${counted(covers.negatives, "negative")}`)}</p>`,
      ],
    proof === undefined
      ? markup`<p class="note">No proof with this rule was found.</p>`
      : markup`<details open><summary>A proof</summary>${proofTree([proof])}</details>`,
  ];
}

function wrongExample(
  { atom, isUndecided, proofs, failure }: WrongExample,
  rules: readonly ProvedRule[],
): Content {
  const numberOf = (clause: string) => rules.findIndex((rule) => rule.clause === clause) + 1;
  const attempts = firstOf(
    failure?.attempts ?? [],
    3,
    ({ clause, failed, note }) =>
      markup`<p class="note">${
        numberOf(clause) > 0 ? `Rule ${numberOf(clause)}` : clause
      } stops at <code class="value">${failed}</code>${note && ` (${note})`}</p>`,
  );
  const reason = proofs?.length
    ? proofTree(proofs)
    : [markup`<code class="name">${atom}</code>${isUndecided && " is undecided."}`, attempts];
  return markup`<div class="miss">${reason}</div>`;
}

/** The page. */
export function problemPage(found: ProblemFindings): string {
  const { rules, facts, calls, positives, negatives, missed, wronglyProved } = found;
  const most = rules.reduce(
    (most, { covers }) => Math.max(most, (covers?.positives ?? 0) + (covers?.negatives ?? 0)),
    Math.max(positives, 1),
  );
  const chip = (name: string) =>
    markup`<code class="chip${calls.has(name) && " own"}">${name}</code>`;
  const callRows = [...calls].filter(([, called]) => called.length > 0).map(([caller, called]) =>
    markup`<div class="chips">${chip(caller)}</div><span>→</span><div class="chips">${
      called.map(chip)
    }</div>`
  );
  const explained = (example: WrongExample) => wrongExample(example, rules);
  const outOf = (count: number, all: number) => `${counted(count)} of ${counted(all)}`;
  return page({
    ...found,
    subject: found.targets.join(", "),
    summary: counted(rules.length, "rule") +
      (facts.length > 0 ? ` and ${counted(facts.length, "fact")}` : "") + ", checked on " +
      `${counted(positives + (found.isComplete ? 0 : negatives), "example")} of ${found.file}.`,
    figures: figures([
      [percent(found.accuracy), "of the examples come out right"],
      [outOf(positives - missed.length, positives), "positives, or true examples, are proved"],
      found.isComplete
        ? [counted(wronglyProved.length), "other atoms, which are false, are proved"]
        : [outOf(wronglyProved.length, negatives), "negatives, or false examples, are proved"],
    ]),
    sections: [
      section(
        "The rules",
        "Read :- as “if”, and a comma as “and”. In a proof, a line follows from those indented under it.",
        rules.map((rule, i) => ruleCard(i + 1, ruleContent(rule, most))),
      ),
      section(
        "Facts",
        "The program states these outright.",
        facts.length > 0 && markup`<div class="chips">${firstOf(facts, MOST_EXAMPLES, chip)}</div>`,
      ),
      section(
        "Which predicate calls which",
        "The program defines the blue ones. The others are given.",
        callRows.length > 0 && markup`<div class="calls">${callRows}</div>`,
      ),
      section(
        "Examples missed",
        missed.length > 0 && "These are true, but the program does not prove them.",
        missed.length > 0
          ? firstOf(missed, MOST_EXAMPLES, explained)
          : markup`<p class="lead">None.</p>`,
      ),
      section(
        "Negatives proved",
        "These are false, but the program proves them.",
        firstOf(wronglyProved, MOST_EXAMPLES, explained),
      ),
    ],
  });
}
