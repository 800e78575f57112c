import type { Clause } from "../../logic/clause.ts";
import { readClauses } from "../../logic/reader.ts";

/** A draw is a hash of the seed and the steps taken so far, so that a run can be repeated. */
const TEXT = String.raw`
'$draw'(Bound, X) :-
  '$steps'(Steps), '$seed'(Seed), M = 0xffffffff,
  A is ((Steps + Seed * 0x9e3779b9) * 0x85ebca6b) /\ M,
  B is ((A xor (A >> 15)) * 0xc2b2ae35) /\ M,
  C is ((B xor (B >> 13)) * 0x85ebca6b) /\ M,
  X is (C xor (C >> 16)) mod Bound.
set_random(_).
random(X) :- '$draw'(0x100000000, N), X is N / 4294967296.0.
random(Low, High, X) :- integer(Low), integer(High), !, Top is High - 1, random_between(Low, Top, X).
random(Low, High, X) :- random(F), X is Low + F * (High - Low).
random_between(Low, High, X) :- High >= Low, N is High - Low + 1, '$draw'(N, I), X is Low + I.
random_member(X, List) :- random_select(X, List, _).
random_select(X, List, Rest) :- length(List, N), random_between(1, N, I), nth1(I, List, X, Rest).
random_permutation(List, Shuffled) :-
  findall(Key, (member(_, List), random(Key)), Keys),
  pairs_keys_values(Pairs, Keys, List), keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).
randseq(K, N, List) :-
  findall(I, between(1, N, I), All), random_permutation(All, Shuffled),
  length(List, K), append(List, _, Shuffled).
randset(K, N, Set) :- randseq(K, N, List), sort(List, Set).
maybe :- '$draw'(2, 0).
`;

/** SWI-Prolog's `library(random)`, for goals that make examples. */
export function randomLibrary(seed: number): Clause[] {
  return readClauses(`'$seed'(${seed}).${TEXT}`);
}
