/** Where SWI-Prolog would refuse or change a program or its background, the program mends it or says so. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Database } from "../../lib/engine/mod.ts";
import { programText } from "../../lib/learn/mod.ts";
import { isProtected } from "../../lib/learn/report/protected.ts";
import { fitToSwiProlog } from "../../lib/learn/report/swi_prolog.ts";
import { predicatesOf } from "../../lib/logic/predicate.ts";
import { readClauses, readTerm } from "../../lib/logic/reader.ts";
import { learnYaml } from "../support/learn.ts";
import { consultInSwi } from "../support/swipl.ts";
import { runInSwi } from "../support/swipl_runs.ts";

/** The directives and caveats of a program beside some files. Its examples name its targets. */
function fit(files, program, examples) {
  const background = new Database(), atoms = examples.map((text) => readTerm(text));
  files.forEach((text, i) => background.consult(text, { file: `${i}.pl` }));
  const clauses = readClauses(program, { operators: background.operators });
  return fitToSwiProlog(background, clauses, predicatesOf(atoms), atoms).swiProlog;
}

const WALK = "e(p,q). e(p,r). e(q,s). e(r,s). e(u,v). e(v,u). " +
  "walk(X,Y) :- e(X,Y). walk(X,Y) :- e(X,Z), walk(Z,Y). ";
const COUNT = `${WALK} routes(X,N) :- findall(Y, walk(X,Y), L), length(L,N).`;

/** The background, the program, a goal that holds and one that does not. */
const MENDED = {
  "a target that the standard names": ["q(a).", "throw(X) :- q(X).", "throw(a)", "throw(b)"],
  "an invented predicate that the standard names": [
    "q(a).",
    "t(X) :- nl(X). nl(X) :- q(X).",
    "t(a)",
    "t(b)",
  ],
  "a private predicate": [
    ":- module(m1, [p/1]). p(a). q(b).",
    "t(X) :- p(X). t(X) :- \\+ q(X).",
    "t(c)",
    "t(b)",
  ],
  "a private operator": [
    ":- module(m2, [(is_a)/2]). :- op(700,xfx,is_a). a is_a b.",
    "t(X) :- X is_a b.",
    "t(a)",
    "t(b)",
  ],
  "a module's cycle": [
    `:- module(m3, [far/1]). ${WALK} far(X) :- walk(X,s).`,
    "t(X) :- far(X).",
    "t(p)",
    "t(u)",
  ],
  "a target imported by name": [
    ":- use_module(library(lists), [last/2]).",
    "last(a,b).",
    "last(a,b)",
    "last([a],a)",
  ],
  "a multifile target": [":- multifile t/1. t(z).", "t(a).", "t(a)", "t(z)"],
  "a target left with no clause": ["t(z).", ":- dynamic t/1. s(a).", "s(a)", "t(z)"],
  "recursion through an invented predicate and a negation": [
    `${WALK} end(s).`,
    "t(X) :- \\+ safe(X), X \\== z. safe(X) :- end(X). safe(X) :- step(X). step(X) :- e(X,Y), safe(Y).",
    "t(u)",
    "t(p)",
  ],
  "recursion through a call": [WALK, "t(s). t(X) :- e(X,Y), call(t, Y).", "t(p)", "t(u)"],
  "recursion through the background": [
    `${WALK} via(X) :- e(X,Y), t(Y).`,
    "t(s). t(X) :- via(X).",
    "t(p)",
    "t(u)",
  ],
  "a cycle under a negation and a comparison": [
    `${WALK} n(p,1). n(u,2).`,
    "t(X) :- n(X,N), N > 0, \\+ walk(X,s).",
    "t(u)",
    "t(p)",
  ],
  "a cycle under include/3": [
    `${WALK} ends(X) :- walk(X,s). kept(L,K) :- include(ends,L,K).`,
    "t(L,K) :- kept(L,K).",
    "t([p,u],[p])",
    "t([u],[u])",
  ],
  "a count that needs no table": [COUNT, "t(X,N) :- routes(X,N).", "t(p,4)", "t(p,3)"],
  "a table that would never be full": [
    "nat(0). nat(N) :- nat(M), N is M+1.",
    "t(X) :- X > 0, nat(Y), Y*Y > X.",
    "t(9)",
    "t(0)",
  ],
};

Deno.test("directives make a program work in SWI-Prolog, and topmil reads them back", async () => {
  const runs = Object.entries(MENDED).map(([name, [background, program, ...goals]]) => {
    const { directives, caveats } = fit([background], program, goals);
    assertEquals(caveats, [], name);
    const text = [...directives, program].join("\n"), again = new Database();
    again.consult(text);
    assertEquals(again.warnings, [], name);
    return { files: [background, text], goals };
  });
  const results = await runInSwi(runs);
  Object.keys(MENDED).forEach((name, i) => {
    assertEquals(
      results[i],
      { loads: true, endings: ["yes", "no"] },
      `${name}\n${runs[i].files[1]}`,
    );
  });
});

const SCALE = "scale(N,A,B) :- maplist([X,Y]>>(Y is X*N), A, B).";

/** The files of the background, the program, its examples, and what the one caveat must say. */
const WARNED = [
  [
    ["close(a,b)."],
    "t(X) :- close(X,_).",
    ["t(a)"],
    /close\/2.*redefine_system_predicate\(close\(_,_\)\)/,
  ],
  [["number(one). odd(X) :- number(X)."], "t(X) :- odd(X).", ["t(one)"], /its own number\/1/],
  [["p(a).", "p(b)."], "t(X) :- p(X).", ["t(a)"], /multifile p\/1/],
  [[":- table p(_,min). p(a,1). p(a,2)."], "t(X) :- p(X,2).", ["t(a)"], /table modes of p\/2/],
  [["term_expansion(p(X), q(X)). p(a)."], "t(X) :- p(X).", ["t(a)"], /term_expansion\/2/],
  [
    [`:- use_module(library(yall)). ${SCALE}`],
    "t(A,B) :- scale(2,A,B).",
    ["t([1],[2])"],
    /scale\/3.*\{N\}\//,
  ],
  [[COUNT], "t(X,Y) :- walk(X,Y). t(p,N) :- routes(p,N).", ["t(p,4)", "t(u,p)"], /walk\/2/],
];

Deno.test("what no directive can mend gets a caveat that names SWI-Prolog", () => {
  for (const [files, program, examples, pattern] of WARNED) {
    const { caveats } = fit(files, program, examples);
    assertEquals(caveats.length, 1, program);
    assertMatch(caveats[0], pattern);
    assertMatch(caveats[0], /SWI-Prolog/);
  }
});

Deno.test("there is no caveat where the background follows its advice, or is not called", () => {
  const backgrounds = [
    [":- redefine_system_predicate(close(_,_)). close(a,b). p(X) :- close(X,_)."],
    ["close(a,b). p(a)."],
    [":- multifile p/1. p(a).", ":- multifile p/1. p(b)."],
    [`${SCALE} p(_) :- scale(2,[1],_).`],
    [":- use_module(library(yall)). p(N) :- maplist({N}/[X]>>(X = N), [_]), _ is 4 >> N."],
  ];
  for (const files of backgrounds) assertEquals(fit(files, "t(X) :- p(X).", ["t(1)"]).caveats, []);
});

Deno.test("every predicate that SWI-Prolog protects is known", async () => {
  const swi = await consultInSwi("iso(N,A) :- predicate_property(system:H, iso), functor(H,N,A).");
  const all = swi.answers("iso(N,A)").map((text) => readTerm(text).args);
  assert(all.length > 120);
  assertEquals(all.filter(([name, arity]) => !isProtected({ name, arity })), []);
});

Deno.test("a caveat stands in the header and among the warnings", async () => {
  const result = await learnYaml(
    "background: sort(a,fruit). sort(b,tree).\npositives: t(a,fruit). t(b,tree).",
  );
  assertMatch(programText(result), /^% Warning: SWI-Prolog refuses the background's sort\/2/m);
  assert(result.warnings.some((warning) => warning.startsWith("SWI-Prolog refuses")));
});

Deno.test("a tabled function still gives its outputs to setof/3", async () => {
  const background = "tl([_|T],T). nil([]). zero(0). inc(X,Y) :- Y is X+1.";
  const result = await learnYaml(JSON.stringify({
    background,
    positives: ["f([],0)", "f([a],1)", "f([b,a],2)"],
    negatives: ["f([],1)", "f([a],0)", "f([a],2)"],
    metarules: ["P(x,y) :- nil(x), zero(y)", "P(x,y) :- tl(x,z), P(z,u), inc(u,y)"],
  }));
  const goals = ["numlist(1,200,L), setof(N, f(L,N), [200])"];
  const [{ endings }] = await runInSwi([{ files: [background, programText(result)], goals }]);
  assertEquals(endings, ["yes"]);
});
