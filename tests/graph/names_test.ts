import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import {
  isRankingText,
  oneCell,
  rankingText,
  readRanking,
  tripleKey,
} from "../../lib/graph/format/ranking.ts";
import { clauseWriter, isRuleText, readRules, ruleLine } from "../../lib/graph/format/rules.ts";
import { Vocabulary } from "../../lib/graph/names.ts";
import { X, Y } from "../../lib/graph/rule.ts";
import { Random } from "../../lib/logic/random.ts";
import { withFiles } from "./support.ts";

const PIECES = [
  ...'aX(),"\\# \t\n\r\v\f\u0085\u00a0\u2028\u2029\ufeff',
  "<=",
  "), ",
  "me_myself_i",
];

Deno.test("names of any characters are read back from rules and from rankings", () => {
  const random = new Random(0), counts = { predictions: 3, support: 2 };
  const name = () =>
    Array.from({ length: random.below(5) }, () => PIECES[random.below(PIECES.length)]).join("");
  for (let round = 0; round < 3000; round++) {
    const names = new Vocabulary(),
      triple = [name(), name(), name()],
      message = JSON.stringify(triple);
    const relation = names.relations.add(triple[1]);
    const [one, other] = [triple[0], triple[2]].map((entity) => names.entities.add(entity));
    for (
      const atoms of [[relation, X, one, relation, other, X], [
        relation,
        one,
        Y,
        relation,
        Y,
        other,
        relation,
        other,
        Y,
      ]]
    ) {
      const text = ruleLine(counts, clauseWriter(names)(atoms));
      assert(isRuleText(text), message);
      assertEquals(readRules(text, "rules", names), [{ atoms, ...counts }], message);
    }
    const list = { entities: triple, scores: [3, 2, 1] };
    const text = rankingText(triple, { heads: list, tails: list });
    assert(isRankingText(text), message);
    const read = readRanking(text, "ranking").get(tripleKey(triple));
    assertEquals(read?.tails, { ...list, entities: triple.map(oneCell) }, message);
  }
});

Deno.test("a name with a line or paragraph separator works in every command", async () => {
  for (const gap of ["\t", ",", " "]) {
    const town = "Old\u2028Town", has = "has\u2029key";
    const rows = [1, 2, 3].flatMap((
      i,
    ) => [[`p${i}`, has, town], ...i < 3 ? [[`p${i}`, "in", town]] : []]);
    await withFiles({ "g.txt": rows.map((row) => row.join(gap)).join("\n") }, async (run) => {
      await run("mine @g.txt --output @rules");
      const { predictions } = JSON.parse((await run("predict @g.txt @rules --json")).stdout);
      assertEquals(predictions.map(({ proof }) => proof), [[["p3", has, town]]]);
      for (const query of [`in(?,${town})`, `? in ${town}`]) {
        assertStringIncludes(
          (await run(["rank", "@g.txt", "@rules", "--query", query])).stdout,
          "p3\t",
        );
      }
    });
  }
});

Deno.test("a lone quote is part of a name, and joins no triples", async () => {
  const cases = [
    [["nail", "size", '"long'], ["bolt", "size", "short"], ["pipe", "size", '12"'], [
      "nut",
      "size",
      "m4",
    ]],
    [["nail", "size", '"long'], ['7"', "size", "short"], ["nut", "size", "m4"]],
    [['"Tis', "size", "a"], ['"Twas', "size", "b"], ["nut", "size", "m4"]],
    [["nut", "size", "m4"], ["nail", "size", '"long'], ["bolt", "size", "short"]],
  ];
  for (const rows of cases) {
    for (const gap of ["\t", ",", ";", " "]) {
      const text = rows.map((row) => `${row.join(gap)}\n`).join("");
      await withFiles({ "g.txt": text }, async (run) => {
        const { stdout, stderr } = await run(
          "predict @g.txt - --json",
          "2 2 0.5 is(X,Y) <= size(X,Y)",
        );
        assertEquals(JSON.parse(stdout).predictions.map(({ proof }) => proof[0]), rows, text);
        assertEquals(stderr.includes("a lone quote"), ",;".includes(gap), text);
      });
    }
  }
});
