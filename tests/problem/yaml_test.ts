import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { parse, stringify } from "@std/yaml";
import { InputError, Random } from "../../lib/logic/mod.ts";
import { parseYaml, problemFromYaml } from "../../lib/problem/mod.ts";
import { writeYaml } from "../../lib/problem/yaml/write_yaml.ts";
import { mutate } from "../support/random_terms.ts";

Deno.test("unquoted Prolog stays whole", () => {
  for (
    const [text, expected] of [
      ["[path(a,b), path(a, c).]", ["path(a,b)", "path(a, c)."]],
      ["[p([1,2|T],{x}), p(007,1.0),\n  p(a,\n b), # c, d\n]", [
        "p([1,2|T],{x})",
        "p(007,1.0)",
        "p(a,\n b)",
      ]],
      [`['co-occurs'(a,'b, ]'), p("x: #y"), p(0',), 'q', "r"]`, [
        "'co-occurs'(a,'b, ]')",
        'p("x: #y")',
        "p(0',)",
        "q",
        "r",
      ]],
      ["[chain, P(x,y) :- Q(x,z), R(z,y), P(x) :- Q(x), h22]", [
        "chain",
        "P(x,y) :- Q(x,z), R(z,y)",
        "P(x) :- Q(x)",
        "h22",
      ]],
      ["[p(X) :- q(X), r(X)., q(a)]", ["p(X) :- q(X), r(X).", "q(a)"]],
      ["[p(_,_) :- p(_,_), _]", ["p(_,_) :- p(_,_), _"]],
      ["{generate: p(X) :- q(X), X > 1, file: bob's.pl}", {
        generate: "p(X) :- q(X), X > 1",
        file: "bob's.pl",
      }],
      ["{types: [head(list,element)], modes: [head(+,-)]}", {
        types: ["head(list,element)"],
        modes: ["head(+,-)"],
      }],
      ["- 'co-occurs'/2\n- p('a: b', 'c #d') # e\n- 007", [
        "'co-occurs'/2",
        "p('a: b', 'c #d')",
        "007",
      ]],
      ["P(x,y) :- Q(x,y): {Q: [a]}", { "P(x,y) :- Q(x,y)": { Q: ["a"] } }],
      ["a:\n  p(a). % one\n  % two: c\n  p(b).\nb: 1", {
        a: "p(a). % one\n  % two: c\n  p(b).",
        b: 1,
      }],
      ["a: >\n  p(a). % one\n  p(b).\n", { a: "p(a). % one\np(b).\n" }],
    ]
  ) assertEquals(parseYaml(text).value, expected, text);
});

Deno.test("YAML that a program wrote reads as plain YAML does", () => {
  const random = new Random(7);
  const texts = [
    "p(a,b).",
    "a: b",
    "- x",
    "[",
    "it's",
    '"q"',
    "a #b",
    "x\ny\n",
    " x\n\n y",
    "",
    "é",
    "007",
    "'a'(b)",
    "a :- b, c",
    "{a}",
    "a,b",
  ];
  const value = (depth) => {
    const kind = random.below(depth === 0 ? 2 : 4);
    if (kind < 2) return [...texts, 1, 2.5, true, null][random.below(texts.length + 4)];
    const parts = Array.from({ length: random.below(4) }, () => value(depth - 1));
    return kind === 2 ? parts : Object.fromEntries(parts.map((part, i) => [`k${i}`, part]));
  };
  for (let i = 0; i < 1500; i++) {
    const data = { top: value(3) };
    for (
      const text of [
        stringify(data),
        stringify(data, { flowLevel: 2 }),
        JSON.stringify(data, null, i % 2),
      ]
    ) {
      assertEquals(parseYaml(text).value, parse(text), text);
    }
  }
});

Deno.test("anchors mean what YAML says, whichever parser reads them", () => {
  for (
    const [text, expected] of [
      ["&k a: 1\nb: *k", { a: 1, b: "a" }],
      ["- &k a: 1\n  b: 2\n- *k", [{ a: 1, b: 2 }, "a"]],
      ["a: &m\n  &k b: 1\nc: *m\nd: *k", { a: { b: 1 }, c: { b: 1 }, d: "b" }],
      ["&k a: 1\nb: &k 2\nc: *k", { a: 1, b: 2, c: 2 }],
      ["a: &x # c\n  p(a).\nb: *x", { a: "p(a).", b: "p(a)." }],
      ["a: &x\n- 1\nb: *x", { a: [1], b: [1] }],
      ["a: &x\nb: *x", { a: null, b: null }],
    ]
  ) assertEquals(parseYaml(text).value, expected, text);
});

Deno.test("what topmil writes as YAML reads back as it was", () => {
  const texts = ["p(a,b)", "a: b", "no", "Null", "007", "", "x\ny", "é\x85\u2028", "a/2", "- #"];
  const data = {
    texts,
    keys: Object.fromEntries(texts.map((text) => [text, [{ n: 1.5, list: [], more: {} }, [true]]])),
  };
  assertEquals(parse(writeYaml(data)), data);
  assertEquals(parseYaml(writeYaml(data)).value, data);
  assertEquals(writeYaml({ a: ["e/2", "P(x)"] }), 'a:\n  - e/2\n  - "P(x)"\n');
});

Deno.test("values are located", () => {
  const { locate } = parseYaml('---\na:\n- x\n- k: &n [y,\n    {m: "z"}]\nb: |\n\n   t\n', "f");
  const at = (path, part) => `${locate(path, part).line}:${locate(path, part).column}`;
  const places = [at(["a", 0]), at(["a", 1, "k"], "key"), at(["a", 1, "k", 1, "m"]), at(["b"])];
  assertEquals(places, ["3:3", "4:3", "5:10", "7:4"]);
});

Deno.test("broken YAML is refused with its line and cause", () => {
  const bomb = Array.from(
    { length: 12 },
    (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`,
  );
  for (
    const [text, line, cause] of [
      ["a: [p(x,y), p(y,z)]\nb:\n  - c\n d: e\n", 4, "indentation"],
      ["a: 1\nb: [p(a,b), p(c]\nc: 1\n", 2, "never closed"],
      ["a: 1\nb: 2\na: 3\n", 3, "twice"],
      ["a:\n\t- b\n", 2, "tab"],
      ["a: 1\nb: [x,,y]\n", 2, "no item comes before this comma"],
      ["a: {, b: 1}\n", 1, "no item comes before this comma"],
      ["a: [x] b: 1\n", 1, "follows a value that has ended"],
      ['a: "x" y\n', 1, "follows a value that has ended"],
      ['a: 1\nb: "\\q"\n', 2, "backslash starts no escape"],
      ["a: 1\n---\nb: 2\n", 2, "more than one"],
      ["```yaml\na: 1\n```\n", 1, "Markdown"],
      ["a: 1\nb:\xa02\nc: 3\n", 2, "no-break space"],
      [`a: ${"[".repeat(100_000)}`, 1, "nested"],
      ["- ".repeat(100_000), 1, "nested"],
      [`a0: &a0 x\n${bomb.join("\n")}`, 2, "aliases"],
    ]
  ) {
    const error = assertThrows(() => parseYaml(text, "f.yaml"), InputError, `f.yaml:${line}:`);
    assertStringIncludes(error.message, cause);
  }
});

Deno.test("a faulty problem is refused with its place and mend", async () => {
  const base = "background: edge(a,b).\npositives: [path(a,b)]\n";
  for (
    const [text, place, mend] of [
      [`${base}negative: []`, "3:1", "did you mean negatives?"],
      [`${base}reduction: none`, "3:1", "under options"],
      [`${base}options: {maxError: 1}`, "3:11", "did you mean max-error?"],
      [`${base}options:\n  reduction: plotkn`, "4:14", "did you mean plotkin?"],
      [`${base}options: {seed: -1}`, "3:17", "whole number"],
      [`${base}options: [json]`, "3:10", "keys such as"],
      [`${base}constraints: {recursive: false}`, "3:15", "did you mean recursion?"],
      [`${base}predicates: [edge/2, egde/2]`, "3:22", "did you mean edge/2?"],
      [`${base}predicates: edge/2, edge/3`, "3:21", "did you mean edge/2?"],
      [`${base}negatives: {flie: n.pl}`, "3:13", "did you mean file?"],
      [`${base}negatives: {file:n.pl}`, "3:13", "space after the colon"],
      [`${base}negatives: [{file: n.pl, headr: true}]`, "3:26", "did you mean header?"],
      [`${base}negatives: {file: no-such.pl}`, "3:19", "check the path"],
      [`${base}negatives: neg.pl`, "3:12", "{file: neg.pl}"],
      [`${base}negatives: [path(b,a), 7]`, "3:24", "Prolog text"],
      [`${base}negatives: [path(b,a), path(b a)]`, "3:31", "comma"],
      [`${base}negatives: |\n  path(b,a).\n  path(b a).`, "5:10", "comma"],
      [`${base}negatives:\n  - path(X,X) :- edge(X,_)`, "4", "generate"],
      [`${base}negatives: {generate: "path(X,X) :- egde(X,_)"}`, "3:24", "mend the rule"],
      [`${base}negatives: {generate: "path(X,X) :- repeat, fail"}`, "3:24", "--budget"],
      [`${base}options: {target: pth/2}`, "3:11", "did you mean path/2?"],
      ["background: edge(a,b).\npositives:", "2:1", "edge/2"],
      ["just words", "1:1", "keys such as"],
    ]
  ) {
    const error = await assertRejects(
      () => problemFromYaml(text, "f.yaml"),
      InputError,
      `f.yaml:${place}: `,
    );
    assertStringIncludes(error.mend, mend);
  }
});

Deno.test("damaged problems give a result or a positioned error", async () => {
  const text =
    `background:\n  - |\n    e(a,'b c').\n  - &x e(b,[1,2])\npositives: [p(a,b), "p(b,c)"] # c
negatives:\n- p(c,a)\n- *x\nmetarules: [chain, {plugin: x, n: 1}]\noptions: {seed: 1, target: p/2}\n`;
  const pieces = [..."[]{}(),:-'\"#&*!|>?%\t\n \\\0", ": ", "- ", "\n  ", "---\n", "!!int "];
  const random = new Random(8);
  let read = 0;
  for (let i = 0; i < 2500; i++) {
    const damaged = mutate(text, pieces, random);
    try {
      await problemFromYaml(damaged, "f.yaml");
      read++;
    } catch (error) {
      assert(error instanceof InputError && error.place.line >= 1, `${damaged}: ${error.stack}`);
    }
  }
  assert(read > 100, `${read} read`);
});
