import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { readProblem } from "../../lib/problem/mod.ts";
import { inFolder } from "../support/cli.ts";
import { learned, refuses } from "../support/foreign.ts";
import { readFiles } from "../support/problems.ts";
import { consultInSwi } from "../support/swipl.ts";

const HEAD = "head_pred(keeper,1).\n";
const folder = (bias: string, more = {}) => ({
  "bias.pl": bias,
  "bk.pl": "owns(ann,rex). owns(bob,tom). owns(cy,fido). dog(rex). dog(fido). cat(tom).",
  "exs.pl": "pos(keeper(ann)). pos(keeper(cy)). neg(keeper(bob)).",
  ...more,
});

Deno.test("a folder, or any of its files, is one problem", async () => {
  const files = folder(`${HEAD}body_pred(owns,2). body_pred(dog,1).`);
  await inFolder(files, async (path) => {
    for (const name of ["", ...Object.keys(files)]) {
      const { positives, negatives, predicates } = await readProblem(join(path, name));
      assertEquals([positives.length, negatives.length, predicates.length], [2, 1, 2]);
    }
  });
  assertEquals(await learned(files), ["keeper(A):-owns(A,B),dog(B)."]);
});

Deno.test("a folder's problem.yaml comes first", async () => {
  const files = folder(HEAD, { "problem.yaml": "positives: [p(a)]" });
  assertEquals((await inFolder(files, (path) => readProblem(path))).positives.length, 1);
});

Deno.test("the bias is read as an answer set program", async () => {
  const bodies = async (text: string) => (await readFiles(folder(HEAD + text))).predicates.sort();
  const cases: [string, string[]][] = [
    ["body_pred(dog,1).body_pred(cat,1).%body_pred(owns,2).", ["cat/1", "dog/1"]],
    ["%* body_pred(dog,1).\n body_pred(owns,2). *% body_pred(cat,1).", ["cat/1"]],
    ["body_pred(dog,1;owns,2).", ["dog/1", "owns/2"]],
    ["body_pred((dog;cat),1).", ["cat/1", "dog/1"]],
    ["body_pred(owns,2..2).", ["owns/2"]],
    ["kind(dog;cat). body_pred(P,1) :- not shy(P), kind(P). shy(cat).", ["dog/1"]],
    ["kind(dog;cat). body_pred(P,1) :- P != dog; kind(P), not unheard(P).", ["cat/1"]],
  ];
  for (const [text, expected] of cases) assertEquals(await bodies(text), expected, text);
});

Deno.test("types, directions, recursion and max_body become constraints", async () => {
  const bias = `${HEAD}body_pred(owns,2). body_pred(dog,1).
    type(keeper,(person,)). type(owns,(person,pet,)). type(dog,(pet,)). type(dog,(toy,)).
    type(cat,(pet,)). direction(keeper,(in,)). direction(owns,(in,out)).`;
  const { problem, metarules, warnings } = await readFiles(folder(bias));
  assertEquals(problem.constraints, {
    constants: false,
    max_vars: 6,
    relax: true,
    recursion: false,
    types: ["keeper(person)", "owns(person,pet)", "dog(any)"],
    modes: ["keeper(in)", "owns(in,out)"],
  });
  assertEquals([metarules, warnings], [["auto"], []]);
  const recursive = await readFiles(folder(`${bias} enable_recursion.`));
  assertEquals(recursive.problem.constraints.recursion, undefined);
  const flags = ["--metarules", "P(x) :- Q(x,y), R(y)"];
  assertEquals((await learned(folder(`${bias} max_body(2).`), [], flags))[0].includes(":-"), true);
  assertEquals(await learned(folder(`${bias} max_body(1).`), [], flags), [
    "keeper(ann).",
    "keeper(cy).",
  ]);
});

Deno.test("the bias may bound bodies, allow invention and ask for a function", async () => {
  const bk = "dog(rex). non_functional(keeper(_)) :- fail.";
  const files = folder(`${HEAD}body_pred(dog,1). max_body(3). enable_pi.`, { "bk.pl": bk });
  const { problem: { constraints: { max_body, invention, functional } }, warnings } =
    await readFiles(files);
  assertEquals([max_body, invention, functional, warnings], [3, true, true, []]);
});

Deno.test("a capitalised name in the bias is refused at its line", async () => {
  await refuses(folder(`${HEAD}body_pred(Owns,2).`), "bias.pl:2: Owns is a variable");
  await refuses(folder(`${HEAD}\ntype(owns,(person,Pet)).`), "lower case: write pet");
  await refuses(folder(`${HEAD}Body_pred(owns,2).`), "Body_pred must start in lower case");
});

Deno.test("a clause is kept to one variable of the head's type by modes", async () => {
  const { problem, warnings } = await readFiles(folder(`${HEAD}body_pred(owns,2). body_pred(dog,1).
    type(keeper,(person,)). type(owns,(person,pet)). type(dog,(pet,)). direction(dog,(in,)).
    :- clause(C), #count{V : var_type(C,V,person)} != 1.`));
  assertEquals([problem.constraints.modes?.toSorted(), warnings], [
    ["dog(in)", "owns(in,any)"],
    [],
  ]);
});

Deno.test("the bias bounds variables and clauses", async () => {
  const bias = `${HEAD}body_pred(dog,1). max_vars(3). max_clauses(2).`;
  const { max_vars, max_clauses } = (await readFiles(folder(bias))).problem.constraints;
  assertEquals([max_vars, max_clauses], [3, 2]);
});

Deno.test("what is not honoured is named", async () => {
  const { problem, warnings } = await readFiles(folder(`${HEAD}body_pred(owns,2). body_pred(fish,1).
:- clause(C),
   #count{V : var_type(C,V,pet)} != 1.
#const n = 3. #defined pet/1. non_datalog.
type(owns,(person,)).
shun(cat).
max_vars(4).`));
  assertEquals(warnings.map((warning) => warning.replace(/ is ignored.*/, "")), [
    `${problem.path}: bodies cannot call fish/1, which nothing defines`,
    "bias.pl: type(owns,person)",
    "bias.pl:3: :- clause(C), #count{V : var_type(C,V,pet)} != 1",
    "bias.pl:5: #const n = 3",
    "bias.pl:7: shun/1",
  ]);
});

Deno.test("examples may be rules, and those of other predicates are named", async () => {
  const exs = "pos(keeper(X)) :- owns(X,Y), dog(Y).\nneg(keeper(bob)).\npos(other(a)).";
  const read = await readFiles(folder(`${HEAD}body_pred(owns,2).`, { "exs.pl": exs }));
  assertEquals([read.positives, read.negatives], [["keeper(ann)", "keeper(cy)"], ["keeper(bob)"]]);
  assertEquals(read.warnings, [
    "exs.pl:3: the examples of other/1 are not used, as it is no head_pred",
  ]);
});

Deno.test("clpfd's comparisons agree with SWI-Prolog on calls that can be decided", async () => {
  const equations = ["X #= 2+3", "7 #= X+2", "2+X #= 7", "10-X #= 4", "X-1 #= 4", "-X #= 3"];
  const products = ["3*X #= 12", "X*3 #= 13", "2*(X+1) #= 8", "X = 2, X*X #= 4"];
  const tests = ["#=", "#\\=", "#<", "#>", "#=<", "#>="].map((op) => `between(1,3,X), X ${op} 1+1`);
  const bk = ":- use_module(library(clpfd)).\n" +
    [...equations, ...products, ...tests].map((goal, i) => `case(${i}-X) :- ${goal}.\n`).join("");
  const exs = "pos(keeper(X)) :- case(X).";
  const { positives, warnings } = await readFiles(folder(HEAD, { "bk.pl": bk, "exs.pl": exs }));
  const swi = await consultInSwi(`${bk}keeper(X) :- case(X).`);
  assertEquals(swi.holds(`findall(keeper(X), keeper(X), L), L == [${positives}]`), true);
  assertEquals(warnings[0].includes("library(clpfd) is available in part"), true);
});

Deno.test("a heading among the examples is named, and costs no example", async () => {
  const exs = "#first fold\npos(keeper(ann)).";
  const read = await readFiles(folder(`${HEAD}body_pred(dog,1).`, { "exs.pl": exs }));
  assertEquals(read.positives, ["keeper(ann)"]);
  assertEquals(read.warnings, ["exs.pl:1:1: #first fold is not Prolog, and is read as a comment"]);
});

Deno.test("faults name the place and the mend", async () => {
  await refuses(
    folder(`${HEAD}body_pred(owns,2)`),
    "bias.pl:2: body_pred(owns,2) has no full stop",
  );
  await refuses(folder(`${HEAD}\nbody_pred(owns 2).`), "bias.pl:3: cannot read body_pred(owns 2)");
  await refuses(folder("head_pred(kept,1)."), "no positive examples of kept/1");
  await refuses(folder(HEAD, { "exs.pl": "\npos(3)." }), "exs.pl:2: 3 cannot be an example");
  await refuses({ "bk.pl": "a.", "exs.pl": "pos(p(a))." }, "the folder has no bias.pl");
  await refuses(
    folder(HEAD, { "bk.pl": ":- use_module(library(clpfd)).\nsmall(X) :- X in 1..3." }),
    "library(clpfd)",
  );
});
