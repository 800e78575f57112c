import { assertEquals } from "@std/assert";
import { LEARNERS } from "../../lib/learn/mod.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";

const SELECTORS = [
  "pick([],[],_). pick([H|T],[H|R],F) :- call(F,H), pick(T,R,F). " +
  "pick([H|T],R,F) :- \\+ call(F,H), pick(T,R,F).",
  "pick([],[],_). pick([H|T],L,F) :- (call(F,H) -> L = [H|R] ; L = R), pick(T,R,F).",
  "pick(A,B,F) :- include(F,A,B).",
  "pick(A,B,F) :- only(F,A,B), maplist(F,B). only(F,A,B) :- partition(F,A,B,_).",
];

Deno.test("each predicate is tried for a parameter, however the background calls it", async () => {
  for (const selector of SELECTORS) {
    const yaml = JSON.stringify({
      background: `vowel(a). vowel(e). stop(t). stop(p). ${selector}`,
      positives: ["t([t,e,a],[e,a])"],
      negatives: ["t([a,t],[a,t])"],
      metarules: ["P(x,y) :- Q(x,y,F)"],
    });
    for (const learner of LEARNERS) {
      const rules = rulesOf(await learnYaml(yaml, { learner }));
      assertEquals(rules, ["t(A,B):-pick(A,B,vowel)."], `${learner}: ${selector}`);
    }
  }
});

Deno.test("search fills a parameter that no proof calls, and obeys the negatives", async () => {
  const yaml = JSON.stringify({
    background: "cat(tom). fish(nemo). dog(rex). either(X,F,_) :- call(F,X). " +
      "either(X,_,G) :- call(G,X).",
    positives: ["t(rex)"],
    negatives: ["t(tom)", "t(nemo)"],
    metarules: ["P(x) :- Q(x,F,G)"],
  });
  assertEquals(rulesOf(await learnYaml(yaml, { learner: "search" })), ["t(A):-either(A,dog,dog)."]);
});
