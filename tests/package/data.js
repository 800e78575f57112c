// A user's script for Node, which scripts/try_package.sh runs beside an installed topmil.
import assert from "node:assert/strict";
import { learnTable, mine, predictTable, rank, run } from "topmil";

const rows = Array.from({ length: 200 }, (_, i) => ({ kg: i % 40, late: i % 40 >= 25 }));
const { program } = await learnTable(rows, { label: "late" });
const predicted = await predictTable([{ kg: 3 }, { kg: 38 }], program);
assert.deepEqual(predicted.map((row) => row.predicted), ["false", "true"]);

const triples = rows.flatMap((_, i) => [[`a${i}`, "owns", `b${i}`], [`b${i}`, "owner", `a${i}`]]);
const { rules } = await mine(triples.slice(0, -1), { jobs: 2 });
assert(rules.some(({ rule, support }) => rule === "owner(X,Y) <= owns(Y,X)" && support === 199));
const { candidates } = await rank(triples.slice(0, -1), rules, { query: "owner(b199,?)" });
assert.equal(candidates[0].entity, "a199");

// A search of several seconds reaches the point at which Deno would start workers.
let stdout = "";
const streams = { out: (text) => stdout += text, err() {}, input() {}, columns: 0, colour: false };
const status = await run(["learn", "example:auto", "--jobs", "2", "--json"], streams);
assert.deepEqual([status, JSON.parse(stdout).score.accuracy], [0, 1]);
