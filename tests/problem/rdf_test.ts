import { assert, assertEquals } from "@std/assert";
import { learned, refuses } from "../support/foreign.ts";
import { readFiles } from "../support/problems.ts";

const PREFIXES = `@prefix : <http://example.org/> . @prefix other: <http://example.org/other#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n`;

/** Reads each of some files as background. */
function read(files: Record<string, string>) {
  const background = Object.keys(files).map((file) => ({ file }));
  return readFiles({ "p.yaml": JSON.stringify({ background, positives: "p(a)" }), ...files });
}

Deno.test("N-Triples and Turtle give the same rule, whatever the file is called", async () => {
  const triples = [1, 2, 3].flatMap((i) => [
    [`book${i}`, "writtenBy", `author${i}`],
    [`author${i}`, "speaks", `tongue${i}`],
    [`book${i}`, "writtenIn", `tongue${i}`],
  ]);
  const lines = (spell, gap = " ") => triples.map((t) => `${t.map(spell).join(gap)} .\n`).join("");
  const iri = (name) => `<http://example.org/${name}>`;
  const forms = {
    "kb.nt": lines(iri),
    "kb.tsv": lines(iri, "\t"),
    "kb.txt": `# Books\n${lines(iri)}`,
    "kb.ttl": PREFIXES + lines((name) => `:${name}`),
    "kb": `PREFIX e: <urn:example:>\n${lines((name) => `e:${name}`)}`,
  };
  for (const [file, text] of Object.entries(forms)) {
    assertEquals(
      await learned({ [file]: text }, [], ["--target", "writtenIn/2", "--metarules", "chain"]),
      [
        "writtenIn(A,B):-writtenBy(A,C),speaks(C,B).",
      ],
      file,
    );
  }
});

Deno.test("numbers stay numbers, and other literals are names", async () => {
  const { background, warnings } = await read({
    "a.ttl": `${PREFIXES}:Ann :has 41, -1.5, 1e3, "+07"^^xsd:int, 12345678901234567890, "41", true,
      "it's"@en, "2020-01-02"^^xsd:date, "many"^^xsd:integer, <http://example.org/New%20York/> .`,
  });
  const values = "41 -1.5 1000.0 7 12345678901234567890 '41' true 'it\\'s' '2020-01-02' many";
  const expected = [...values.split(" "), "'New York'"].map((value) => `has('Ann',${value}).`);
  assertEquals(background, expected);
  assertEquals(warnings.length, 1);
  assert(warnings[0].includes('"many" has a numeric type'));
});

Deno.test("no two resources get one name, in one file or in two", async () => {
  const { background, warnings } = await read({
    "a.ttl": `${PREFIXES}:ann :name :x ; other:name other:x ; :call _:n, [] .`,
    "b.ttl": `${PREFIXES}other:ann :knows :ann, :x, _:n, <https://example.org/x> .`,
  });
  assertEquals(background, [
    "'example.org/name'(ann,'example.org/x').",
    "'other#name'(ann,'other#x').",
    "'example.org/call'(ann,'_:n').",
    "'example.org/call'(ann,'_:#1@a.ttl').",
    "knows('other#ann',ann).",
    "knows('other#ann','example.org/x').",
    "knows('other#ann','_:n@b.ttl').",
    "knows('other#ann','https://example.org/x').",
  ]);
  assertEquals(warnings.map((warning) => /^(\S+) .* short name (\w+)/.exec(warning)?.slice(1)), [
    ["a.ttl:", "x"],
    ["a.ttl:", "name"],
    ["b.ttl:", "ann"],
  ]);
});

Deno.test("what is merged is named", async () => {
  const { warnings } = await read({ "a.trig": `${PREFIXES}:g { :ann :label "ann" . }` });
  assert(warnings[0].includes("named graphs") && warnings[1].includes("spelled alike"));
});

Deno.test("bad RDF is refused at its line", async () => {
  const target = { target: ["b/2"] };
  await refuses({ "a.ttl": `${PREFIXES}:a :b :c .\n:a no:b :c .` }, "a.ttl:4: this is not", target);
  await refuses({ "a.nt": "<a:a> <a:b> <a:c>" }, "not N-Triples or Turtle", target);
  await refuses({ "a.owl": '<?xml version="1.0"?>' }, "save it as Turtle", target);
  await refuses({ "a.ttl": `${PREFIXES}:a :b <<( :a :b :c )>> .` }, "itself a triple", target);
});
