/** With no flag, each kind of program is learned, and labels unseen examples rightly. */
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { programText } from "../../lib/learn/mod.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { CONCEPTS, longLists } from "../support/concepts.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";

/** How often a search may read its clock. Most programs are found long before a search would end. */
const READINGS = 400;

/** The programs that are found late. */
const LATE = {
  "two recursive calls on numbers": 1200,
  "heads that take a list apart": 1200,
  "a filter with two recursive clauses": 1200,
  "an invented union": 4000,
  "a string transformation from positives alone": 1200,
  "a closure of a union": 4000,
};

/** What the program's text must also show, where the unseen examples cannot tell. */
const SHOWS = {
  "a mirrored tree, with no background":
    /mirror\(n\(A,B,C\),n\(D,B,E\)\) :- mirror\(A,E\), mirror\(C,D\)\./,
  "a range with the background's comparison": /^[^<>]*under\(/,
  "an invented union": /third_1\(A,B\) :- mum\(A,B\)/,
};

for (const [name, make] of Object.entries(CONCEPTS)) {
  Deno.test(`the search learns ${name}`, async () => {
    const text = programText(await assertGeneralises(make(), {}, LATE[name] ?? READINGS));
    assert(SHOWS[name]?.test(text) ?? true, text);
  });
}

Deno.test("the search learns from lists of 1,000 items", async () => {
  await assertGeneralises(longLists(1000));
});

Deno.test("a learned function gives one answer", async () => {
  const { parts } = CONCEPTS["a function that builds a list"]();
  const program = programText(await searchFor(parts, {}, READINGS));
  const files = { "problem.yaml": JSON.stringify(parts), "program.pl": program };
  const { stdout } = await inFolder(files, (folder) => {
    const paths = Object.keys(files).map((name) => join(folder, name));
    return topmil(["query", ...paths, "shorten([1,2,3],X)"]);
  });
  assertEquals(stdout.match(/shorten\(.*\)/g), ["shorten([1,2,3],[1,2])"]);
});

for (
  const [name, constraints, banned] of [
    ["a negation", { negation: false }, /\\\+/],
    ["a threshold", { thresholds: false }, /[<>]/],
    ["an invented union", { invention: false }, /third_\d/],
    ["a range", { max_body: 2 }, /:-.*, .*, /],
    ["a search of a tree, in three clauses", { recursion: false }, /:-.*holds/],
  ]
) {
  Deno.test(`${name} is ruled out by ${JSON.stringify(constraints)}`, async () => {
    const { rules } = await searchFor({ ...CONCEPTS[name]().parts, constraints }, {}, 200);
    assert(rules.length > 0);
    assertEquals(rules.filter(({ text }) => banned.test(text)), []);
  });
}
