import { assertEquals, assertThrows } from "@std/assert";
import { clauseText } from "../../lib/tabular/clause_text.ts";
import { frameOf } from "../../lib/tabular/frame.ts";
import { legendLines, readLegend } from "../../lib/tabular/legend.ts";
import { chancesOf } from "../../lib/tabular/outcome.ts";

const column = (name, kind, values) => ({
  name,
  predicate: name,
  kind,
  values,
  codes: new Int32Array([0, 1]),
});

function listOf(label, rules) {
  const columns = [
    column("paid", "number", [1, 2]),
    column("due", "number", [1, 2]),
    column("home", "category", ["a", "b"]),
    column("away", "category", ["a", "b"]),
  ];
  const data = { table: { name: "t", size: 2, columns }, label, joins: [] };
  return { data, frame: frameOf(data), rules };
}

const storedOutcomes = (list) => readLegend(legendLines(list).join("\n"), "p.pl").outcomes;

Deno.test("a rule's estimate and range are stored, and it may compare two columns", () => {
  const body = [
    { feature: 0, test: { is: "belowColumn", other: 1 }, negated: false },
    { feature: 2, test: { is: "equalsColumn", other: 3 }, negated: true },
  ];
  const outcome = { estimate: -2.5, low: -4, high: 1e21, rows: 45 };
  const list = listOf(column("fee", "number", [1, 2]), [{ body, outcome }]);
  assertEquals(
    clauseText(list, list.rules[0]),
    "fee(Row,Amount) :- paid(Row,A), due(Row,B), A < B, \\+ (home(Row,C), away(Row,D), C == D), !, Amount = -2.5.",
  );
  assertEquals(storedOutcomes(list), [outcome]);
  assertEquals(readLegend(legendLines(list).join("\n"), "p.pl").columns.length, 4);
});

Deno.test("a rule's counts are stored, whatever the classes are called", () => {
  const names = [-1, "1.0", "-", "it's\nodd", "[]", "007", "mod"];
  const outcome = { class: "-", counts: new Map(names.map((name, i) => [`${name}`, i + 0.5])) };
  const list = listOf(column("y", "category", names), [{ body: [], outcome }]);
  assertEquals(storedOutcomes(list), [outcome]);
  assertThrows(() => readLegend("%: rule(1,class(a),counts([a-b])).", "p.pl"), Error, "a rule");
});

Deno.test("chances are the counts with one more row, split as all rows are", () => {
  const chances = chancesOf([
    { class: "yes", counts: new Map([["yes", 3]]) },
    { class: "no", counts: new Map([["yes", 1], ["no", 12]]) },
  ]);
  assertEquals([...chances[0]], [["no", 0.75 / 4], ["yes", 3.25 / 4]]);
  assertEquals([...chances[1]], [["no", 12.75 / 14], ["yes", 1.25 / 14]]);
});
