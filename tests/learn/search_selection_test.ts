/** The choice of a program among scored clauses. */
import { assertEquals } from "@std/assert";
import { select, Theory } from "../../lib/learn/search/clauses/selection.ts";
import { times } from "../support/concepts.ts";

const POSITIVES = 20;

/** A clause of some length that covers the positives from `first` up to `end`. */
function clause(bits, first, end) {
  const none = new Int32Array(0), positives = Int32Array.of(2 ** end - 2 ** first);
  const counts = { positives: end - first, negatives: 0, sampled: 0 };
  return { bits, counts, definitions: [], covered: { positives, negatives: none, sampled: none } };
}

Deno.test("two short clauses are chosen though many longer ones each do better alone", () => {
  const language = { budget: { spend() {} }, limits: {}, alphabet: { definitionBits: () => 0 } };
  const concept = {
    counts: { positives: POSITIVES, negatives: 0, sampled: 0 },
    dataBits: ({ positives }) => 8 * (POSITIVES - positives),
  };
  const halves = [clause(15, 0, 10), clause(15, 10, 20)];
  const long = times(8, (i) => clause(40 + i, 0, POSITIVES));
  const work = select(new Theory(language, concept, []), [...long, ...halves]);
  let turn = work.next();
  while (!turn.done) turn = work.next();
  assertEquals([turn.value[0].bits, new Set(turn.value[0].clauses)], [30, new Set(halves)]);
});
