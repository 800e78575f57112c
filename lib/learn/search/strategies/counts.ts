/**
 * Finds what is worth counting, such as a house's bedrooms. Each count becomes a method that gives a
 * number, so "at most", "at least" and "exactly" are the usual tests on a number.
 */
import { Solver } from "../../../engine/solver.ts";
import { operands } from "../../../logic/clause.ts";
import { copyTerm, variablesOf } from "../../../logic/copy.ts";
import { argsOf, Compound, type Term, type Var } from "../../../logic/term.ts";
import { listingBits, remainingBits } from "../../evaluate/program_length.ts";
import { PROOF_STEPS, RIVALS } from "../language/tuning.ts";
import { fingerprint, mostSolutions } from "../clauses/bindings.ts";
import { Workspace } from "../clauses/counter.ts";
import { type Draft, refined, Refinement, rootDraft, solutionsOf } from "../clauses/draft.ts";
import { slotsOf } from "../clauses/prover.ts";
import { Refiner } from "../clauses/refinements.ts";
import type { Language } from "../language/language.ts";
import { type CallMode, type Method, solvedMethod } from "../language/method.ts";
import { type Literal, toClause } from "../language/rule.ts";
import type { Concept } from "../target/concept.ts";

/** Four literals reach "the rooms of a house with a large window". */
const BEAM = { width: 6, depth: 4, examples: 100 } as const;

/**
 * The methods that count the answers of a literal for which some further goals hold. A beam search
 * grows those goals as it would under a negation, which is only the test that a count is zero.
 */
export function* countMethods(language: Language, concept: Concept): Generator<void, Method[]> {
  const { budget, alphabet, comparisons, limits, isDeclared } = language;
  if (comparisons.length === 0 || isDeclared || concept.outputs.length > 0) return [];
  const working = [concept.positives, concept.negatives].map((r) => r.slice(0, BEAM.examples));
  const labels = Uint8Array.from(working.flatMap((some, label) => some.map(() => label)));
  const root = rootDraft(concept.args, working, []);
  const workspace = new Workspace(), seen = new Set<number>(), found: Draft[] = [];
  const best = (drafts: Draft[], most: number) =>
    drafts.sort((a, b) => b.gain - b.bits - (a.gain - a.bits)).slice(0, most);
  let drafts = working[1].length > 0 ? [root] : [];
  for (let level = 0; level < Math.min(BEAM.depth, limits.max_body ?? BEAM.depth); level++) {
    const offered: Refinement[] = [], next: Draft[] = [];
    const offer = (refinement: Refinement) => {
      const { parent, literal, manner, introduced, bits, covered } = refinement;
      if (parent.outer) offered.push(refinement);
      else if (manner === "plain" && introduced.length > 0 && !literal.method.mode.negated) {
        const opening = new Refinement(parent, literal, "opening", introduced, bits, covered);
        offered.push(refinement, opening);
      }
    };
    const search = { language, labels, workspace, offer, gain: () => 0, room: () => Infinity };
    for (const draft of drafts) yield* new Refiner(search, draft).run();
    for (const refinement of offered) {
      const most = mostSolutions(labels.length, BEAM.width);
      const bindings = solutionsOf(refinement, most, budget, workspace.lists);
      const draft = bindings && refined(refinement, bindings, 0, 1);
      yield;
      if (draft === undefined) continue;
      const key = fingerprint(draft.bindings) + (draft.outer?.depths.length ?? 0) / 64;
      if (seen.has(key)) continue;
      seen.add(key);
      const [gain, gainOfZero] = draft.outer ? gains(draft, labels, language) : [0, 0];
      // A literal with one answer at most has nothing to count.
      if (refinement.opensNegation && gain === -Infinity) continue;
      next.push({ ...draft, gain: Math.max(gain, gainOfZero) });
      if (gain > gainOfZero + alphabet.thresholdBits) found.push(next.at(-1)!);
    }
    // A literal that only brings in variables gains nothing yet, so it does not compete with tests.
    const kinds = Map.groupBy(next, ({ outer, lookahead }) => outer && lookahead > 0);
    drafts = [...kinds.values()].flatMap((alike) => best(alike, BEAM.width));
  }
  return best(found, RIVALS).map((draft) => countMethod(language, draft));
}

/**
 * The bits that the best test on a draft's count saves on the labels, and those that "some" or "none"
 * saves. The first is `-Infinity` if no count is above 1.
 */
function gains({ bindings, outer, goals }: Draft, labels: Uint8Array, { budget }: Language) {
  const { examples, columns: { length: given } } = outer!.bindings, origins = bindings.origins!;
  const counted = (goals[0] as Literal).outputs.filter((slot) => slot >= given)
    .map((slot) => bindings.columns[slot].values);
  const counts = new Int32Array(examples.length);
  // The solutions for one answer of the first literal stand together.
  origins.forEach((origin, row) => {
    const isNew = origin !== origins[row - 1] || counted.some((ids) => ids[row] !== ids[row - 1]);
    if (isNew) counts[origin]++;
  });
  const negatives = labels.reduce((sum, label) => sum + label, 0);
  const all = { positives: labels.length - negatives, negatives, sampled: 0 };
  const gain = (least: number, most: number) => {
    const covered = { positives: 0, negatives: 0, sampled: 0 };
    for (let row = 0, last = -1; row < examples.length; row++) {
      if (examples[row] === last || counts[row] < least || counts[row] > most) continue;
      covered[labels[last = examples[row]] === 0 ? "positives" : "negatives"]++;
    }
    budget.spend(20 + (examples.length >> 2));
    return listingBits(all) - remainingBits(all, covered);
  };
  const several = [...new Set(counts)].filter((count) => count > 1);
  return [
    Math.max(
      ...several.flatMap((n) => [gain(n, Infinity), gain(0, n - 1), gain(n, n), gain(1, 1)]),
    ),
    Math.max(gain(1, Infinity), gain(0, 0)),
  ];
}

/** The method that writes `aggregate_all(count, Room, (has(House,Room), bedroom(Room)), Count)`. */
function countMethod({ task, terms, budget }: Language, { goals, outer }: Draft): Method {
  const { columns } = outer!.bindings, used = goals.flatMap(slotsOf);
  const slots = [...columns.keys()].filter((slot) => used.includes(slot));
  const { head, body } = toClause(terms, { name: "", arity: columns.length }, [{ negated: goals }]);
  const given = argsOf(head), [goal] = (body[0] as Compound).args;
  const own = variablesOf(operands(goal, ",")[0]).filter((each) => !given.includes(each));
  const counted = (own as Term[]).reduce((left, right) => new Compound("-", [left, right]));
  const mode: CallMode = {
    inputs: slots.map((slot) => ({ type: columns[slot].type })),
    outputs: [{ type: "\uffffcount", constant: "may" }],
    write(inputs, [count]) {
      const values = new Map(slots.map((slot, i) => [given[slot] as Var, inputs[i]]));
      const parts = [counted, goal].map((part) => copyTerm(part, values));
      return new Compound("aggregate_all", ["count", ...parts, count]);
    },
  };
  const solver = new Solver(task.problem.background);
  return solvedMethod(mode, { solver, budget, steps: PROOF_STEPS });
}
