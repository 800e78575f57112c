import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { join } from "@std/path";
import { InputError } from "../../lib/logic/mod.ts";
import {
  LEARN_FLAGS,
  problemFromDocument,
  problemSchema,
  readExamplesFile,
  readProblem,
  readProgramFile,
  writeFileAtomic,
} from "../../lib/problem/mod.ts";
import { inFolder } from "../support/cli.ts";
import { readFiles } from "../support/problems.ts";

Deno.test("sources of every kind make one problem", async () => {
  const read = await readFiles({
    "p.yaml": `
background:
  - file: sub/bk.pl
  - |
    old(X,Y) :- X begat Y.
    digit --> [0].
  - begat(bob,cy)
positives: [{generate: "old(X,Y) :- old(X,Y)"}, old(ann,bob), "old(Z,eve). old(_,eve)"]
negatives:
unlabelled: old(ann,cy), old(cy,ann)
metarules: [chain, {plugin: extraction, from: sub/bk.pl, n: 2}]
`,
    "sub/bk.pl": ":- op(700, xfx, begat).\nann begat bob.\n:- initialization(main).\n",
  });
  assertEquals(read.positives, ["old(ann,bob)", "old(bob,cy)", "old(_,eve)"]);
  assertEquals([read.negatives, read.unlabelled], [[], ["old(ann,cy)", "old(cy,ann)"]]);
  assertEquals(read.predicates, ["begat/2", "digit/2"]);
  assertEquals(read.problem.metarules[1].args, { from: "sub/bk.pl", n: 2 });
  assertEquals(read.warnings.map((warning) => warning.split(" ")[0]), ["sub/bk.pl:3:"]);
});

Deno.test("predicates may be built in, grammar rules, or named without quotes or arity", async () => {
  const { predicates } = await readFiles({
    "p.yaml": `background: "'co-occurs'(a,b). s --> []. red(a)."\npositives: p(a)
predicates: [succ/2, co-occurs/2, "'co-occurs'/2", s//0, red, append/3, (<)/2, p/1]`,
  });
  assertEquals(predicates, ["succ/2", "'co-occurs'/2", "s/2", "red/1", "append/3", "(<)/2"]);
});

Deno.test("flags win over options, which win over the file's metarules", async () => {
  const files = {
    "p.yaml": `positives: [even(0), odd(1)]\nnegatives: [even(1), odd(0), evn(3)]
metarules: chain, P(x) :- Q(x,y), R(y)\nplugins: a.ts
options: {max-error: 2, seed: 3, target: even/1, plugin: [b.ts]}`,
  };
  const own = await readFiles(files);
  assertEquals([own.positives, own.negatives], [["even(0)"], ["even(1)"]]);
  assertEquals(own.metarules, ["chain", "P(x) :- Q(x,y), R(y)"]);
  assertEquals(
    own.problem.plugins,
    ["a.ts", "b.ts"].map((name) => join(own.problem.path, "..", name)),
  );
  assertEquals(own.warnings, [
    "p.yaml:2: the negatives of evn/1 are not used, as it has no positives; did you mean even/1?",
  ]);
  const flagged = await readFiles(files, {
    seed: 9,
    maxError: undefined,
    target: ["odd"],
    metarules: ["h22"],
  });
  const { seed, maxError } = flagged.problem.settings;
  assertEquals([seed, maxError, flagged.positives, flagged.metarules], [9, 2, ["odd(1)"], ["h22"]]);
});

Deno.test("without positives, the target's facts in the background are the positives", async () => {
  const read = await readFiles({ "p.yaml": "background: p(a). q(a). p(b)." }, { target: ["p/1"] });
  assertEquals([read.positives, read.predicates], [["p(a)", "p(b)"], ["q/1"]]);
});

Deno.test("a problem's output stays in its folder, and replaces none of its files", async () => {
  await inFolder({ "in/bk.pl": "q(a).", "elsewhere.pl": "" }, async (folder) => {
    Deno.symlinkSync(folder, join(folder, "in/up"));
    Deno.symlinkSync(join(folder, "elsewhere.pl"), join(folder, "in/link.pl"));
    const read = (output, settings) => {
      const document = { background: { file: "bk.pl" }, positives: "p(a)", options: { output } };
      return problemFromDocument(document, join(folder, "in/p.yaml"), settings);
    };
    assertEquals((await read("out.pl")).settings.output, join(folder, "in/out.pl"));
    assertEquals((await read("../x.pl", { output: "y.pl" })).settings.output, "y.pl");
    for (
      const output of [
        "../x.pl",
        join(folder, "x.pl"),
        "up/x.pl",
        "link.pl",
        ".profile",
        "bk.pl",
        "p.yaml",
        "",
      ]
    ) {
      await assertRejects(() => read(output), InputError, "--output");
    }
  });
});

Deno.test("a folder stands for its problem.yaml, and a mistyped file gets the nearest name", async () => {
  await inFolder({ "problem.yaml": "positives: p(a)" }, async (folder) => {
    assertEquals((await readProblem(folder)).positives.length, 1);
    await assertRejects(
      () => readProblem(join(folder, "problem.yml")),
      InputError,
      "problem.yaml?",
    );
  });
});

Deno.test("loading can be given up from the poll", async () => {
  await inFolder(
    { "t.tsv": "a\tr\tb\n".repeat(9), "p.yaml": "background: p(a). p(b). p(c)." },
    async (folder) => {
      for (const name of ["t.tsv", "p.yaml"]) {
        let calls = 0;
        const poll = () => {
          if (++calls === 3) throw new RangeError("enough");
        };
        await assertRejects(() => readProblem(join(folder, name), {}, poll), RangeError, "enough");
      }
    },
  );
});

Deno.test("programs and examples are read from files", async () => {
  await inFolder({ "a.pl": ":- dynamic p/1.\np(a).\np(X) :- q(X).\n" }, (folder) => {
    assertEquals(readProgramFile(join(folder, "a.pl")).map(({ body }) => body.length), [0, 1]);
    assertThrows(() => readExamplesFile(join(folder, "a.pl")), InputError, "a.pl:3: ");
  });
});

Deno.test("a write replaces the whole file or leaves it, and no draft stays behind", async () => {
  await inFolder({ "out.pl": "old" }, (folder) => {
    Deno.symlinkSync(join(folder, "out.pl"), join(folder, "link.pl"));
    writeFileAtomic(join(folder, "link.pl"), "new");
    assertThrows(
      () => writeFileAtomic(join(folder, "none/out.pl"), "x"),
      InputError,
      "cannot write",
    );
    assertEquals(Deno.readTextFileSync(join(folder, "out.pl")), "new");
    assertEquals(Array.from(Deno.readDirSync(folder), ({ name }) => name).sort(), [
      "link.pl",
      "out.pl",
    ]);
  });
});

Deno.test("the JSON Schema has every flag and forbids unknown keys", async () => {
  const text = JSON.stringify(await problemSchema());
  for (const key of [...Object.keys(LEARN_FLAGS), "closed-world", "generate", "left_recursion"]) {
    assertStringIncludes(text, `"${key}":`);
  }
  assert(text.includes('"additionalProperties":false'));
});
