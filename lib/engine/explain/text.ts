import type { Explanation } from "../explain.ts";
import type { Attempt, Failure } from "./attempts.ts";
import type { Proof } from "./proof.ts";

const REMARKS = {
  "rule": "",
  "fact": "",
  "built-in": "  % built in",
  "lemma": "  % proved elsewhere",
};

function treeLines({ goal, by, premises }: Proof, first: string, rest: string): string[] {
  const below = premises.flatMap((premise, i) =>
    i + 1 < premises.length
      ? treeLines(premise, `${rest}├─ `, `${rest}│  `)
      : treeLines(premise, `${rest}└─ `, `${rest}   `)
  );
  return [first + goal + REMARKS[by], ...below];
}

/** The proofs of one answer as indented trees, a line for each goal. */
export function proofLines(proofs: readonly Proof[]): string[] {
  return proofs.flatMap((proof) => treeLines(proof, "", ""));
}

function attemptLines({ clause, proved, failed, note }: Attempt): string[] {
  return [
    `  ${clause}`,
    ...proved.map((goal) => `    holds: ${goal}`),
    `    fails: ${failed}${note === undefined ? "" : `  % ${note}`}`,
  ];
}

/** How far each clause got, as lines of text. */
export function failureLines({ attempts, unmatched }: Failure): string[] {
  const lines = attempts.flatMap(attemptLines);
  if (unmatched === 0) return lines.length > 0 ? lines : ["  its predicate has no clauses"];
  const clauses = `${unmatched}${lines.length > 0 ? " other" : ""} clause`;
  return [...lines, `  ${clauses}${unmatched === 1 ? " does" : "s do"} not match`];
}

/** An explanation as text that ends in a line feed. It leaves the outcome to the caller. */
export function explanationText({ goal, answers, failure, outcome }: Explanation): string {
  const blocks = answers.map(({ proofs }) => proofLines(proofs));
  if (failure !== undefined) {
    const verdict = outcome.status === "complete" ? "fails" : "was not proved";
    blocks.push([`${goal} ${verdict}:`, ...failureLines(failure)]);
  }
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
