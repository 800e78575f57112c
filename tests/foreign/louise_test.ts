import { assertEquals } from "@std/assert";
import { topmil } from "../support/cli.ts";
import { learned, refuses, TOP } from "../support/foreign.ts";
import { readFiles } from "../support/problems.ts";

const LINE = `
:- module(line, [background_knowledge/2, metarules/2, positive_example/2, negative_example/2]).
:- use_module(project_root(configuration)).
background_knowledge(far/2, [next/2]).
positive_example(far/2, far(A,B)) :- next(A,C), next(C,B).
negative_example(far/2, far(A,B)) :- next(A,B).
next(1,2). next(2,3). next(3,4).
`;
const file = (more: string) => ({ "line.pl": `${LINE}${more}\n` });
const CHAIN = "far(A,B):-next(A,C),next(C,B).";

Deno.test("generators give the examples, and the interface stays out of the background", async () => {
  const read = await readFiles(file("metarules(far/2, [chain])."));
  assertEquals(read.positives, ["far(1,3)", "far(2,4)"]);
  assertEquals(read.negatives, ["far(1,2)", "far(2,3)", "far(3,4)"]);
  assertEquals(read.background, ["next(1,2).", "next(2,3).", "next(3,4)."]);
  assertEquals([read.predicates, read.warnings], [["next/2"], []]);
});

Deno.test("a metarule is built in, or declared in either syntax", async () => {
  for (
    const text of [
      "metarules(far/2, [chain]).",
      "metarules(far/2, [xy_xz_zy]).",
      "metarules(far/2, [mine]). configuration:mine metarule 'P(x,y):- Q(x,z), R(z,y)'.",
      "metarules(far/2, [inverse]). configuration:inverse metarule 'P(x,y):- Q(x,z), Q(z,y)'.",
      "metarules(far/2, [old]). configuration:metarule(old,P,Q,R) :- m(P,X,Y), m(Q,X,Z), m(R,Z,Y).",
    ]
  ) assertEquals(await learned(file(text), TOP), [CHAIN], text);
});

Deno.test("a variable in an old metarule's head is a constant to find", async () => {
  const text = `metarules(far/2, [via]).
    configuration:metarule(via,P,Q,Z) :- m(P,X,Y), m(Q,X,Z), m(Q,Z,Y).`;
  assertEquals(await learned(file(text), TOP), [
    "far(A,B):-next(A,2),next(2,B).",
    "far(A,B):-next(A,3),next(3,B).",
  ]);
});

Deno.test("matrix metarules, or none, ask for auto", async () => {
  for (const text of ["", "metarules(far/2, [meta_dyadic]).", "metarules(far/2, [2])."]) {
    assertEquals((await readFiles(file(text))).metarules, ["auto"]);
  }
});

Deno.test("metarule_constraints/2 is run on each metasubstitution", async () => {
  const both = "metarules(far/2, [identity, chain, twin]).\n" +
    "configuration:twin metarule 'P(x,y):- R(z,y), Q(x,z)'.\n";
  const top = (constraints: string) => learned(file(both + constraints), TOP);
  const twin = "far(A,B):-next(C,B),next(A,C).";
  assertEquals(await top(""), ["far(A,B):-far(A,B).", CHAIN, twin]);
  assertEquals(await top("configuration:metarule_constraints(m(_,P,P), fail)."), [CHAIN, twin]);
  assertEquals(
    await top(`configuration:metarule_constraints(M, differ(Q,R)) :- M =.. [m,_,_,Q,R].
      differ(X,Y) :- X \\== Y.`),
    ["far(A,B):-far(A,B)."],
  );
  // The clause stays while one of its two names allows it.
  assertEquals((await top("metarule_constraints(m(twin,_,_,_), fail).")).includes(CHAIN), true);
});

Deno.test("settings become options, and flags override them", async () => {
  const set = (...pairs: string[]) =>
    pairs.map((pair) => `:- auxiliaries:set_configuration_option(${pair}).`).join("\n");
  const cases: [string, object][] = [
    [set("clause_limit, [0]", "max_invented, [2]", "reduction, [plotkins]"), {}],
    [set("clause_limit, [3]"), { learner: "dynamic", maxClauses: 3, maxInvented: 0 }],
    [set("max_invented, [2]"), { learner: "dynamic", maxInvented: 2 }],
    [set("reduction, [none]", "reduction, [subhypothesis]"), { reduction: "subhypothesis" }],
    [set("max_error, [5,2]"), { maxError: 2 }],
    [set("fold_recursive, [true]", "unfold_invented, [true]"), { fold: true, unfold: true }],
    ["configuration:learning_predicate(learn_dynamic/1).", { learner: "dynamic", maxInvented: 1 }],
    ["configuration:learning_predicate(learn_with_examples_invention/2).", {
      inventExamples: true,
    }],
  ];
  for (const [text, settings] of cases) {
    const { problem, warnings } = await readFiles(file(text));
    assertEquals([problem.settings, warnings], [settings, []], text);
  }
  const { problem } = await readFiles(file(set("reduction, [none]")), { reduction: "mdl" });
  assertEquals(problem.settings, { reduction: "mdl" });
});

Deno.test("what is not honoured is named", async () => {
  const { warnings } = await readFiles(file(`:- debug(learn).
:- set_configuration_option(resolutions, [50]).
configuration:theorem_prover(tp).`));
  assertEquals(warnings, [
    "line.pl:8: the directive debug(learn) is ignored",
    "line.pl:9: the setting resolutions(50) is ignored",
    "line.pl:10: the setting theorem_prover(tp) is ignored",
  ]);
});

Deno.test("--target picks among several targets, which may call each other", async () => {
  const two = file(`metarules(far/2, [chain]). metarules(back/2, [inverse]).
    background_knowledge(back/2, [far/2, gone/1]).
    positive_example(back/2, (back(B,A) :- far(A,B))).
    far(1,3).`);
  const all = await readFiles(two);
  assertEquals([all.positives, all.predicates], [["far(1,3)", "far(2,4)", "back(3,1)"], [
    "next/2",
  ]]);
  assertEquals(all.warnings, [
    "line.pl: far/2, back/2 are learned together; --target picks among them",
    "line.pl: bodies cannot call gone/1, which nothing defines",
  ]);
  assertEquals(await learned(two, [], ["--target", "back/2"]), ["back(A,B):-far(B,A)."]);
  await refuses(two, "did you mean back/2?", { target: ["bakc/2"] });
});

Deno.test("grammars, operators and loaded files survive conversion", async () => {
  const files = {
    "main.txt": `:- use_module(words).
      background_knowledge(s/2, [greeting//0, name//0]).
      metarules(s/2, [chain]).
      positive_example(s/2, s(Words,[])) :- phrase((greeting, name), Words).`,
    "words.pl": `:- module(words, [op(700, xfx, of)]). :- ['main.txt'].
      :- dynamic title/1. :- table name//0.
      greeting --> ["hi: #1\\n"].
      name --> ['Zoë' of 'A b'], {\\+ title(_)}.`,
  };
  assertEquals(await learned(files), ["s(A,B):-greeting(A,C),name(C,B)."]);
});

Deno.test("faults name the place and the mend", async () => {
  await refuses(file("metarules(far/2, [chian])."), "line.pl:8: unknown metarule chian\n  did you");
  await refuses(file("metarules(far/2, chain)."), "metarules/2 gives chain for far/2");
  await refuses(
    file("metarules(far/2, [m]). metarule(m,P) :- p(P)."),
    "cannot read the metarule m",
  );
  await refuses(file("positive_example(far/2, E) :- lost(E)."), "unknown predicate lost/1");
  await refuses(file("positive_example(far/2, 7)."), "7 cannot be an example");
  await refuses({ "a.pl": "background_knowledge(_,_)." }, "has no target");
  await refuses({ "a.pl": "background_knowledge(p/1,[])." }, "gives no example of p/1");
  await refuses({ "a.pl": "background_knowledge(p,[])." }, "p names no predicate");
  await refuses({ "a.pl": "edge(a,b)." }, "poses no problem");
  await refuses(
    file(":- use_module(library(clpb)).\npositive_example(far/2, E) :- sat(E)."),
    "library(clpb)",
  );
});

Deno.test("YAML that mentions another system's words is still YAML", async () => {
  const { positives } = await readFiles({
    "p.pl": "background: |\n  positive_example(a,b).\n  learn(a,b).\npositives: [p(a)]\n",
  });
  assertEquals(positives, ["p(a)"]);
  const json = await readFiles({ "p": '{"options":{},"positives":["learn(a,b)"]}' });
  assertEquals(json.positives, ["learn(a,b)"]);
});

Deno.test("an experiment file may be piped in", async () => {
  const { stdout } = await topmil(["learn", "-"], { stdin: `${LINE}metarules(far/2, [chain]).` });
  assertEquals(stdout.replaceAll(" ", "").includes(CHAIN), true);
});
