import { assertEquals, assertRejects } from "@std/assert";
import { measureProgram } from "../../lib/learn/evaluate/coverage.ts";
import { trainingScore } from "../../lib/learn/evaluate/score.ts";
import { REDUCTIONS } from "../../lib/learn/mod.ts";
import { reductionOf } from "../../lib/learn/select/reductions.ts";
import { withDefaults } from "../../lib/learn/task/options.ts";
import { Task } from "../../lib/learn/task/task.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { InputError, readClauses } from "../../lib/logic/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { liftClause, parseMetarule, printMetarule } from "../../lib/metarules/mod.ts";
import { includes, subsumes } from "../../lib/metarules/subsumes.ts";
import { learnYaml, problemOf, rulesOf } from "../support/learn.ts";

const BOXES = `
background: |
  box(b1). box(b2). box(b3). box(b4). box(b5). box(b6). box(b7).
  holds(b1,e1). holds(b1,e2). holds(b2,e3). holds(b3,e1). holds(b3,e4). holds(b4,e5).
  holds(b7,e3). holds(b7,e5).
  fresh(e1). fresh(e2). fresh(e3). sealed(b1). sealed(b4). sealed(b5).
`;
const AGES = `
background: |
  age(a,3). age(b,12). age(c,16). age(d,20). age(e,41). age(f,60). age(g,70). age(h,90).
  at_least(X,Y) :- X >= Y.
`;

function yaml(background, positives, negatives, metarule, more = "") {
  const atoms = (names) => names.split(" ").map((name) => `p(${name}).`).join(" ");
  return `${background}positives: ${atoms(positives)}\nnegatives: ${atoms(negatives)}\n` +
    `metarules: ['${metarule}']\n${more}`;
}

const CASES = [
  [BOXES, "b2 b3 b6 b7", "b1 b4 e1 e4", "P(x) :- Q(x), \\+ R(x)", "box(A),\\+sealed(A)"],
  [BOXES, "b5 b6", "b1 b2 b3", "P(x) :- \\+ Q(x,y)", "\\+holds(A,_)"],
  [BOXES, "b1 b2 b5", "b3 b4 b7", "P(x) :- \\+ (Q(x,y), \\+ R(y))", "\\+(holds(A,B),\\+fresh(B))"],
  [BOXES, "b2 b4 b5 b7", "b1 b3", "P(x) :- \\+ Q(x,C)", "\\+holds(A,e1)"],
  [AGES, "d e f g h", "a b c", "P(x) :- Q(x,y), y >= T", "age(A,B),B>=18"],
  [AGES, "a b c", "d e f", "P(x) :- Q(x,y), T > y", "age(A,B),18>B"],
  [AGES, "d e f g h", "a b c", "P(x) :- Q(x,y), R(y,T)", "age(A,B),at_least(B,18)"],
  [AGES, "d e f", "a b c g h", "P(x) :- Q(x,y), y > L, y < H", "age(A,B),B>18,B<65"],
  [AGES, "a b c", "d e f", "P(x) :- \\+ (Q(x,y), y > T)", "\\+(age(A,B),B>18)"],
];

Deno.test("a metarule's negations and thresholds are filled from the examples", async () => {
  for (const [background, positives, negatives, metarule, body] of CASES) {
    const text = yaml(background, positives, negatives, metarule);
    for (const reduction of ["subhypothesis", "minimal", "mdl"]) {
      const result = await learnYaml(text, { reduction });
      assertEquals(rulesOf(result), [`p(A):-${body}.`], `${metarule} ${reduction}`);
    }
    for (const options of [{}, { learner: "dynamic" }]) {
      const { score, facts } = await learnYaml(text, options);
      assertEquals([score.accuracy, facts], [1, []], metarule);
    }
  }
});

Deno.test("constraints turn negation and thresholds off", async () => {
  for (const [background, positives, negatives, metarule] of CASES) {
    const off = `constraints: {${background === AGES ? "thresholds" : "negation"}: false}`;
    const { rules } = await learnYaml(yaml(background, positives, negatives, metarule, off));
    assertEquals(rules.filter(({ text }) => /[<>+]|at_least/.test(text)), [], metarule);
  }
});

Deno.test("types and modes see inside a negation", async () => {
  for (const limit of ["modes: ['holds(in,in)']", "types: ['p(egg)', 'holds(box,egg)']"]) {
    const { rules } = await learnYaml(yaml(...CASES[1].slice(0, 4), `constraints: {${limit}}`));
    assertEquals(rules.filter(({ text }) => text.includes("holds")), [], limit);
  }
});

Deno.test("search refuses a negation, and no learner negates a target", async () => {
  const search = () => learnYaml(yaml(...CASES[1].slice(0, 4)), { learner: "search" });
  await assertRejects(search, InputError, "cannot fill a negation");
  const own = () => learnYaml(yaml(BOXES, "b1", "b2", "P(x) :- Q(x,y), \\+ p(y)"));
  await assertRejects(own, InputError, "negates what is no background predicate");
});

Deno.test("negations and comparisons are lifted, printed and read back", () => {
  for (
    const [clause, metarule] of [
      ["p(A) :- q(A), not(r(A,_)).", "P(x) :- Q(x), \\+ R(x,y)"],
      ["p(A) :- forall(q(A,B), r(B)).", "P(x) :- \\+ (Q(x,y), \\+ R(y))"],
      ["p(A) :- \\+ (q(A,B), B > 7.5).", "P(x) :- \\+ (Q(x,y), y>X)"],
    ]
  ) {
    assertEquals(printMetarule(liftClause(readClauses(clause)[0])), metarule);
    assertEquals(printMetarule(parseMetarule(metarule)), metarule);
  }
});

Deno.test("binding a variable inside a negation gives no special case", () => {
  const [none, notSelf, fixed] = ["\\+ Q(x,y)", "\\+ Q(x,x)", "\\+ edge(x,z)"]
    .map((body) => parseMetarule(`P(x) :- ${body}`));
  assertEquals([subsumes(none, notSelf), includes(none, fixed)], [false, true]);
});

Deno.test("every reduction keeps the whole definition of a negated invented predicate", async () => {
  const problem = await problemOf(`
background: n(a). n(b). n(c). n(d). n(e). edge(a,b). edge(b,c). edge(d,e). pit(c).
positives: safe(d). safe(e).
negatives: safe(a). safe(b). safe(c).
`);
  const clauses = readClauses(`safe(A) :- n(A), \\+ falls(A).
    falls(A) :- pit(A). falls(A) :- edge(A,B), falls(B).`);
  for (const reduction of REDUCTIONS) {
    const task = new Task(problem, withDefaults({ reduction }), new Watch());
    const candidates = measureProgram(task, clauses);
    assertEquals([[...candidates[0].positives], [...candidates[0].negatives]], [[0, 1], []]);
    const { rules, facts } = await reductionOf(task).reduce(task, candidates);
    assertEquals([rules.length, facts], [3, []], reduction);
    assertEquals(trainingScore(task, { rules, facts }).accuracy, 1);
  }
});

Deno.test("a range is found among numbers that fit a few positives by chance", async () => {
  const random = new Random(5), names = Array.from({ length: 300 }, (_, i) => `x${i}`);
  const facts = names.map((name, i) => `heat(${name},${i}). tag(${name},${random.below(200)}).`);
  const [positives, negatives] = [names.slice(100, 200), names.toSpliced(100, 100)];
  const metarule = "P(x) :- Q(x,y), y >= L, y =< H";
  const text = yaml(
    `background: ${facts.join(" ")}\n`,
    positives.join(" "),
    negatives.join(" "),
    metarule,
  );
  for (const reduction of ["plotkin", "mdl"]) {
    assertEquals(rulesOf(await learnYaml(text, { reduction })), ["p(A):-heat(A,B),B>=100,B=<199."]);
  }
});
