import { assert, assertEquals } from "@std/assert";
import { basename, join } from "@std/path";
import { inFolder, topmil } from "../support/cli.ts";
import { learned, refuses, TOP } from "../support/foreign.ts";
import { readFiles } from "../support/problems.ts";

const MODES = `:- modeh(1, keeper(+person)).
:- modeb(*, owns(+person,-pet)).
:- modeb(1, kind(+pet,#kind)).
`;
const DETERMINATIONS = ":- determination(keeper/1, owns/2), determination(keeper/1, kind/2).\n";
const FACTS = `owns(ann,rex). kind(rex,dog). owns(bob,tom). kind(tom,cat).
owns(cy,fido). kind(fido,dog). tall(ann). tall(cy).
`;
const problem = (extra = "", more = {}) => ({
  "pets.b": MODES + DETERMINATIONS + extra + "\n" + FACTS,
  "pets.f": "keeper(ann). keeper(cy).",
  "pets.n": "keeper(bob).",
  ...more,
});

async function parts(files) {
  const { positives, negatives, predicates, background, problem } = await readFiles(files);
  return { positives, negatives, predicates, background, constraints: problem.constraints };
}

Deno.test("the three files may differ in the case of their extensions", async () => {
  const { "pets.b": main, "pets.f": positives, "pets.n": negatives } = problem();
  for (
    const files of [
      { "pets.B": main, "pets.f": positives, "pets.N": negatives },
      { "pets.F": positives, "pets.b": main, "pets.n": negatives },
    ]
  ) assertEquals(await parts(files), await parts(problem()));
});

Deno.test("a .b file and the two beside it are one problem", async () => {
  const read = await readFiles(problem());
  assertEquals(read.positives, ["keeper(ann)", "keeper(cy)"]);
  assertEquals(read.negatives, ["keeper(bob)"]);
  assertEquals([read.predicates, read.metarules], [["owns/2", "kind/2"], ["auto"]]);
  assertEquals([read.warnings, read.problem.settings], [[], { reduction: "mdl" }]);
  assertEquals(read.problem.files.map((file) => basename(file)), ["pets.b", "pets.f", "pets.n"]);
  assertEquals(read.problem.constraints, {
    recursion: false,
    declarations: [
      "modeh(1,keeper(+person))",
      "modeb(*,owns(+person,-pet))",
      "modeb(1,kind(+pet,#kind))",
    ],
  });
});

Deno.test("every form of a problem reads the same", async () => {
  const files = problem(), expected = await parts(files);
  const forms = [
    { "pets.n": files["pets.n"], ...files },
    { "PETS.B": files["pets.b"], "PETS.F": files["pets.f"], "PETS.N": ":- keeper(bob)." },
    {
      "pets.pl": `:- use_module(library(aleph)).
        :- if(current_predicate(use_rendering/1)).\n:- use_rendering(prolog).\n:- endif.
        :- aleph.\n${MODES}${DETERMINATIONS}:- begin_bg.\n${FACTS}:- end_bg.
        :- begin_in_pos.\nkeeper(ann). keeper(cy).\n:- end_in_pos.
        :- begin_in_neg.\nkeeper(bob).\n:- end_in_neg.`,
    },
    {
      "progol.pl": `${MODES.replaceAll(".", "?")}${FACTS}keeper(ann). keeper(cy). :- keeper(bob).`,
    },
    { ...files, "pets.b": `${MODES}${DETERMINATIONS}:- [facts].`, "facts.pl": FACTS },
    {
      "pets.b": `${files["pets.b"]}:- set(train_pos, yes), set(train_neg, ['no.txt']).`,
      ...{ "yes": files["pets.f"], "no.txt": files["pets.n"] },
    },
  ];
  for (const form of forms) {
    assertEquals(await parts(form), expected, Object.keys(form)[0]);
    assertEquals((await readFiles(form)).warnings, []);
  }
});

Deno.test("the converted problem learns the same", async () => {
  const files = problem(`:- set(noise,0). :- modeb(1,(+kind)=(#kind)).
    :- modeb(1,not(tall(+person))). :- determination(keeper/1,(=)/2).`);
  assertEquals(await learned(files), ["keeper(A):-owns(A,B),kind(B,dog)."]);
});

Deno.test("declarations leave the Top program of given metarules alone", async () => {
  const choice = ["--metarules", "P(x) :- Q(x,y), R(z,y)"];
  const files = problem(":- set(clauselength,2).", { "pets.n": "keeper(rex2)." });
  assertEquals(await learned(files, TOP, choice), ["keeper(A):-owns(A,B),owns(_,B)."]);
});

Deno.test("settings bound the language and the noise, and the rest are named", async () => {
  const { problem: { constraints, settings }, warnings } = await readFiles(problem(
    `:- set(clauselength,9), set(clauselength,5). :- aleph_set(i,3). :- set(minpos,2).
    :- set(minacc,0.75). :- set(noise,4). :- set(nodes,500). :- set(depth,7).`,
  ));
  const { declarations: _, recursion: __, ...limits } = constraints;
  assertEquals(limits, { max_body: 4, max_depth: 3, min_positives: 2, min_precision: 0.75 });
  assertEquals(settings, { maxError: 4 });
  assertEquals(warnings, [
    "pets.b:6: the setting nodes(500) is ignored",
    "pets.b:6: the setting depth(7) is ignored",
  ]);
  assertEquals((await readFiles(problem(), { maxError: 1 })).problem.settings, { maxError: 1 });
});

Deno.test("a body predicate needs a modeb and a determination, and so does recursion", async () => {
  const cases: [string, string[], boolean | undefined][] = [
    [":- modeb(1,tall(+person)).", ["owns/2", "kind/2"], false],
    [":- determination(keeper/1,tall/1).", ["owns/2", "kind/2"], false],
    [
      ":- modeb(1,tall(+p)), determination(keeper/1,tall/1).",
      ["owns/2", "kind/2", "tall/1"],
      false,
    ],
    [":- mode(1,keeper(+person)).", ["owns/2", "kind/2"], false],
    [":- mode(1,keeper(+p)), determination(keeper/1,keeper/1).", ["owns/2", "kind/2"], undefined],
  ];
  for (const [extra, predicates, recursion] of cases) {
    const read = await parts(problem(extra));
    assertEquals([read.predicates, read.constraints.recursion], [predicates, recursion], extra);
  }
  const negated = await parts(problem(":- modeb(1,not tall(+p)), determination(keeper/1,not/1)."));
  assertEquals(negated.predicates, ["owns/2", "kind/2"]);
  assertEquals(negated.constraints.declarations?.at(-1), "modeb(1,not tall(+p))");
});

Deno.test("without determinations the modes decide, unless they allow no rule", async () => {
  const bodies = async (text) => (await parts(problem("", { "pets.b": text + FACTS }))).predicates;
  assertEquals(await bodies(MODES), ["owns/2", "kind/2"]);
  assertEquals(await bodies(":- modeh(1,keeper(+person)).\n"), ["owns/2", "kind/2", "tall/1"]);
});

Deno.test("classes give negatives, and a constraint can make the target a function", async () => {
  const files = (text) => ({
    "k.b": `:- modeh(1,is_a(+pet,-kind)). :- modeb(1,barks(+pet)). barks(rex).\n${text}`,
    "k.f": "is_a(rex,dog). is_a(tom,cat).",
  });
  const read = await parts(files(":- set(classes,[dog,cat]), set(dependent,2)."));
  assertEquals(read.negatives, ["is_a(rex,cat)", "is_a(tom,dog)"]);
  assertEquals(read.constraints.declarations?.[0], "modeh(1,is_a(+pet,#kind))");
  const functional = async (rule) => (await parts(files(rule))).constraints.functional;
  assertEquals(await functional("false :- is_a(X,Y), is_a(X,Z), Y \\= Z."), true);
  assertEquals(await functional("false :- is_a(X,Y), is_a(Z,Y), X \\= Z."), undefined);
});

Deno.test("what old files hold is read, and nothing is passed over in silence", async () => {
  const text = `${MODES}${DETERMINATIONS}:- unknown(_,fail). :- [gone].
    :- if(current_prolog_flag(dialect,yap)). owns(a,a). :- elif(1 < 2). owns(b,b).
    :- else. owns(c,c). :- endif.
    false :- keeper(X), kind(X,_).
    prune(_) :- fail. kind(ren\xe9,dog). owns(d,d) :- not kind(d,d).`;
  const { background, warnings } = await readFiles({
    "pets.b": Uint8Array.from(text, (letter) => letter.charCodeAt(0)),
    "pets.f": "keeper(ann).\nkeeper(ann).",
  });
  assertEquals(background.filter((clause) => !clause.startsWith("prune")), [
    "owns(b,b).",
    "owns(d,d) :- not(kind(d,d)).",
    "kind('rené',dog).",
  ]);
  const expected = [
    "unknown(",
    "no file gone",
    "Windows-1252",
    "no pets.n",
    "pets.f:2: this example",
  ];
  for (const part of [...expected, "pets.b:8: this integrity constraint", "prune/1"]) {
    assert(warnings.some((warning) => warning.includes(part)), `${part} in ${warnings}`);
  }
});

Deno.test("a program can be applied to a problem that has no examples", async () => {
  const files = {
    "new.b": MODES + FACTS,
    ...{ "bk.pl": FACTS, "bias.pl": "head_pred(keeper,1). body_pred(owns,2)." },
    "program.pl": "keeper(A) :- owns(A,B), kind(B,cat).",
  };
  await inFolder(files, async (folder) => {
    for (const data of ["new.b", "bias.pl"]) {
      const operands = [data, "program.pl"].map((file) => join(folder, file));
      const { stdout, stderr } = await topmil(["query", ...operands, "keeper(X)"]);
      assert(stdout.includes("bob") && !stdout.includes("ann"), stdout + stderr);
    }
  });
});

Deno.test("faults name their place and their mend", async () => {
  await refuses({ "pets.b": MODES + FACTS }, "there is no pets.f");
  await refuses({ "pets.f": "keeper(ann)." }, "pets.b");
  await refuses(
    problem(":- modeb(many,tall(+p))."),
    "pets.b:5: modeb(many,tall(+p)) has the recall",
  );
  await refuses(problem(":- determination(keeper,tall)."), "does not name two predicates");
  await refuses(problem(":- if(true)."), "pets.b:5: this :- if has no end");
  await refuses(problem(":- endif."), "no :- if comes before");
});
