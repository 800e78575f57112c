import { assertEquals } from "@std/assert";
import { Pool } from "../../lib/run/pool.ts";
import { Database } from "../../lib/engine/database.ts";
import { Rows, UNKNOWN } from "../../lib/engine/join/relation.ts";
import { StoredFacts } from "../../lib/engine/join/stored_facts.ts";
import { StoredRelation } from "../../lib/engine/join/stored_relation.ts";
import { RowIndex } from "../../lib/engine/store/row_index.ts";
import { Random } from "../../lib/logic/mod.ts";

/** Ids below `ids`, of which a fifth are one hub. */
const randomCells = (random, length, ids) =>
  Int32Array.from({ length }, () => random.below(5) === 0 ? ids >> 1 : random.below(ids));

/** The rows that agree with the cells of `pattern` that are not negative, in order. */
function agreeing(rows, pattern) {
  const found = [], width = pattern.length;
  for (let at = 0; at < rows.length; at += width) {
    let c = 0;
    while (c < width && (pattern[c] < 0 || rows[at + c] === pattern[c])) c++;
    if (c === width) found.push(...rows.subarray(at, at + width));
  }
  return found;
}

Deno.test("an index gives each key's rows in order, for ids near together or far apart", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), width = 1 + seed % 4, ids = [1, 2, 64, 3000, 1e6][seed % 5];
    const rows = randomCells(random, width * [0, 1, 300, 30_000][random.below(4)], ids);
    const mask = 1 + random.below(2 ** width - 1), index = RowIndex.build(rows, width, mask);
    for (const key of [0, ids >> 1, ids - 1, ids, ids + 1, random.below(ids), rows[0] ?? 0]) {
      const pattern = Array.from({ length: width }, (_, c) => mask >> c & 1 ? key : -1);
      const group = index.find(pattern), expected = agreeing(rows, pattern);
      const found = group < 0 ? [] : index.rows.slice(index.starts[group], index.starts[group + 1]);
      assertEquals([group < 0, found.join()], [expected.length === 0, expected.join()]);
    }
  }
});

Deno.test("a large table gives the same rows from short groups and long, sorted with helpers", () => {
  const random = new Random(1), pool = new Pool(), database = new Database();
  const tables = new Map(
    [9, 2, 5].map((symbol) => [symbol, randomCells(random, 3 * 90_000, 9000)]),
  );
  const facts = StoredFacts.of(4, tables), rows = new Rows();
  database.helpers = { count: 2, areStarted: true, post: (job) => pool.post(job) };
  pool.limitTo(3);
  try {
    const all = new StoredRelation(facts, database);
    const some = new StoredRelation(facts, database, new Set([2, 9]));
    const lookUp = (relation, pattern) => {
      rows.clear();
      relation.lookUp(pattern, rows);
      return rows.data.subarray(rows.start, rows.end);
    };
    for (let round = 0; round < 80; round++) {
      const at = 4 * random.below(270_000), mask = round % 16;
      const pattern = [0, 1, 2, 3].map((c) => mask >> c & 1 ? facts.rows[at + c] : -1);
      if (mask < 2) continue;
      const expected = agreeing(facts.rows, pattern);
      assertEquals(lookUp(all, pattern).join(), expected.join());
      const shown = expected.filter((_, i) => expected[i - i % 4] !== 5);
      assertEquals(lookUp(some, pattern).join(), shown.join());
    }
    assertEquals([...facts.parts().indexes.keys()].sort(), [2, 4, 8]);
  } finally {
    pool.close();
  }
});

Deno.test("a lookup whose index has no room has unknown rows", () => {
  const facts = StoredFacts.of(3, new Map([[1, randomCells(new Random(2), 400_000, 9000)]]));
  const relation = new StoredRelation(
    facts,
    new Database().withInterrupt(() => false, () => false),
  );
  for (const pattern of [[-1, 5, -1], [1, 5, 6]]) {
    const rows = new Rows();
    relation.lookUp(pattern, rows);
    assertEquals([rows.flags, rows.end], [UNKNOWN, 0]);
  }
});
