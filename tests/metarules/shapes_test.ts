/** Extraction of whole programs. */
import { assertEquals, assertThrows } from "@std/assert";
import { dataflow } from "../../lib/metarules/dataflow.ts";
import { extractMetarules, extractShapes, parseShape } from "../../lib/metarules/mod.ts";
import { printMetarule } from "../../lib/metarules/print.ts";
import { InputError } from "../../lib/logic/mod.ts";
import { SHAPES_FILE, shapesText } from "../../scripts/shapes.ts";
import { consultInSwi } from "../support/swipl.ts";

const linesOf = (text) => extractShapes(text)[0].shape.trimEnd().split("\n");

Deno.test("a shape keeps a predicate with its helpers, and equal shapes are counted", () => {
  const shapes = extractShapes(
    `sum(L,S) :- sum(L,0,S).
     sum([],S,S). sum([X|T],A,S) :- add(A,X,B), sum(T,B,S).
     product([],P,P). product([X|T],A,P) :- times(A,X,B), product(T,B,P).
     colour(red). colour(blue).`,
    { file: "f.pl" },
  );
  assertEquals(
    shapes.map(({ shape, count, source }) => [shape.split("\n").length, count, source]),
    [
      [3, 2, "f.pl, line 2"],
      [4, 1, "f.pl, line 1"],
    ],
  );
});

Deno.test("if-then-else and cuts that only commit give metarules", () => {
  const { metarules, unliftable } = extractMetarules(
    "p(X) :- ( q(X) -> r(X) ; s(X) ). t(X,Y) :- u(Y,X), !.",
  );
  assertEquals(unliftable, []);
  assertEquals(metarules.map(({ metarule }) => printMetarule(metarule)), [
    "P(x) :- Q(x), R(x)",
    "P(x) :- \\+ Q(x), R(x)",
    "P(x,y) :- Q(y,x)",
  ]);
});

/** Programs that commit, each with goals whose last argument is the answer. */
const COMMITTING = [
  ["p(X,Y,X) :- X >= Y, !. p(_,Y,Y).", ["p(1,2,R)", "p(2,1,R)", "p(2,2,R)"]],
  ["p(0,1) :- !. p(N,F) :- M is N-1, p(M,G), F is N*G.", ["p(0,R)", "p(4,R)"]],
  ["p([X|T],[X|U]) :- X > 0, !, p(T,U). p(_,[]).", ["p([],R)", "p([1,0,2],R)", "p([1,2],R)"]],
  ["p(X,[X|_],yes) :- !. p(X,[_|T],R) :- p(X,T,R). p(_,[],no).", ["p(1,[1,1],R)", "p(3,[1],R)"]],
  ["p(X,R) :- ( X < 0 -> R = low ; ( X = 5 ; X > 9 ) -> R = odd ; R = high ).", [
    "p(-1,R)",
    "p(5,R)",
    "p(6,R)",
    "p(10,R)",
  ]],
  ["p(X,_) :- X < 0, !, fail. p(X,R) :- must_be(integer,X), R is 2*X.", ["p(-1,R)", "p(3,R)"]],
  ["p([],R) => R = 0. p([X|T],R), X > 1 => p(T,S), R is S+1. p([_|T],R) => p(T,R).", [
    "p([2,1,3],R)",
  ]],
];

Deno.test("a shape with no cut gives the answers of its source in SWI-Prolog, in either order", async () => {
  const versions = COMMITTING.flatMap(([source], i) =>
    [source, linesOf(source).join("\n"), linesOf(source).reverse().join("\n")]
      .map((text, version) => text.replaceAll(/\bp\(/g, `p${i}_${version}(`))
  );
  const swi = await consultInSwi(`:- style_check(-singleton).\n${versions.join("\n")}`);
  for (const [i, [source, goals]] of COMMITTING.entries()) {
    assertEquals(linesOf(source).filter((line) => /!|->|;/.test(line)), []);
    for (const goal of goals) {
      const [a, b, c] = [0, 1, 2].map((version) => goal.replace("p(", `p${i}_${version}(`));
      const same = `findall(R,${a},L), findall(R,${b},L), findall(R,${c},L)`;
      assertEquals(swi.holds(same), true, `${goal} in ${linesOf(source).join(" ")}`);
    }
  }
});

Deno.test("a goal that is passed in becomes a hole", () => {
  assertEquals(linesOf("m(_,[],[]). m(G,[X|T],[Y|U]) :- call(G,X,Y), m(G,T,U)."), [
    "m([],[]).",
    "m([A|B],[C|D]) :- goal(A,C), m(B,D).",
  ]);
});

Deno.test("a goal waits for the goal that gives its input, and an output needs a source", () => {
  const shape = "w(nil,L,L). w(t(A,X,B),L,R) :- w(A,L,[X|M]), w(B,M,R).";
  const [{ clauses: [, { steps }] }] = dataflow(parseShape({ shape }).clauses, [0, 2]);
  // The inputs have the slots 0 and 1, and the tree's parts A, X and B the next three.
  const subtree = ({ inputs }) => steps.find(({ outputs }) => outputs[0] === inputs[0]).inputs[0];
  assertEquals(steps.filter(({ kind }) => kind === "call").map(subtree), [4, 2]);
  assertEquals(dataflow(parseShape({ shape: "m(X,[X|_])." }).clauses, [0]), undefined);
});

Deno.test("a faulty shape is refused with its place", () => {
  for (
    const written of [{ shape: "p(X) :- q(X" }, { shape: "p(a)." }, { shape: "" }, {
      shape: "p(X,X).",
      count: 0,
    }]
  ) {
    assertThrows(
      () => parseShape(written, { file: "mine.yaml", line: 4 }),
      InputError,
      "mine.yaml:4",
    );
  }
});

Deno.test("the built-in shapes are those of the programs in plugins/programs", () => {
  assertEquals(Deno.readTextFileSync(SHAPES_FILE), shapesText(), "run the task shapes");
});
