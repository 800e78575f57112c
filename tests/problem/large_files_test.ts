import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { Pool } from "../../lib/run/pool.ts";
import { Database } from "../../lib/engine/database.ts";
import { SCANNER } from "../../lib/logic/facts/block.ts";
import { InputError, Random, writeClause, writeTerm } from "../../lib/logic/mod.ts";
import { PieceReader } from "../../lib/logic/piece_reader.ts";
import { loadTerms } from "../../lib/logic/reader.ts";
import { readProblem } from "../../lib/problem/mod.ts";
import { readText, streamText } from "../../lib/problem/read_text.ts";
import { readGrid } from "../../lib/problem/table/grid.ts";
import { inFolder } from "../support/cli.ts";

const NAMES = ["p", "q", "edge", "'p'", "'two words'", "dynamic", "'é'"];
const VALUES = [
  ...["a", "b", "'a'", "abcd", "abcdefgh", "abcdefghi", "a_B9", "mod", "'[]'", "''", "'x,y).'"],
  ...["'é'", "'日本'", "'😀'", "'%'", "'/*'", "0", "-0", "7", "007", "-12", "1.5", "-0.0", "1e10"],
  ...["2.5E-3", "999999999999999", "9007199254740993"],
];
const ODD_VALUES = ["X", "[a,b]", "f(a)", '"ab"', "'it''s'", "'a\\n'", "é", "0'a", "1 000", "- 1"];
const ODD_LINES = [
  ...["", "  ", "% p(hidden).", "% é ' /*", "/*\np(hidden,1).\n\nq(hidden).\n*/", "/* a. */ p(c)."],
  ...["p('one.\nq(inside).\nthree').", "r(X) :-\np(X).", "r(a) :- % first.\nq(a).", "go."],
  ...[
    "r(b) :- q('. '),\nq(b).",
    "p(1_\n000).",
    "p(\na\n)\n.",
    "s --> [a].",
    "m:p(z).",
    "':'(m,z).",
  ],
  ...[":- op(700, xfx, likes).\na likes b.", ":- set_prolog_flag(double_quotes, codes)."],
  ...[":- use_module(library(clpfd)).", ":- dynamic q/2.", "\ufeffp(marked).", "p(a).\fp(b)."],
  `p(${"a".repeat(300)}).`,
];
const FAULTS = [
  ...["p(a)", "p(a b).", "p(a,).", "p('a).", "/* open", "p(a).q(b).", "','(a,b).", "p(1.0e999)."],
  ...["p(a) #= b.", "p(a). p(b)).", "3.", "end_of_file.", "p('\\q')."],
];

function randomText(random) {
  const pick = (items) => items[random.below(items.length)];
  const odd = pick([0, 0.03, 0.3]), padding = () => pick(["", "", "", "", " ", "\t"]);
  const value = () =>
    random.next() < odd / 2 ? pick(ODD_VALUES) : pick([pick(VALUES), `e${random.below(40)}`]);
  let name = "p", arity = 2;
  const fact = () => {
    if (random.next() < 0.2) [name, arity] = [pick(NAMES), 1 + random.below(3)];
    return `${name}(${Array.from({ length: arity }, () => padding() + value() + padding())}).`;
  };
  const lines = Array.from({ length: 1 + random.below(80) }, () => {
    if (random.next() < odd) return pick(ODD_LINES);
    return padding() + fact() + pick(["", "", "", "", " ", "% é", ` ${fact()}`]);
  });
  if (random.next() < 0.3) lines.splice(random.below(lines.length + 1), 0, pick(FAULTS));
  if (random.next() < 0.1) lines.unshift("#!/usr/bin/env swipl");
  const end = pick(["\n", "\n", "\r\n", "\r\r\n", "\r", "mixed"]);
  return (lines.join("\n") + pick(["\n", "", "\n\x1a"]))
    .replaceAll("\n", () => end === "mixed" ? pick(["\n", "\r\n", "\r"]) : end);
}

/** In UTF-8, with or without a mark, or with some letters as Windows-1252 has them. */
function randomBytes(random) {
  const kind = random.below(4), text = randomText(random);
  if (kind < 3) return new TextEncoder().encode(kind === 0 ? `\ufeff${text}` : text);
  const parts = text.replaceAll("\ufeff", "").split(/(?<=[\n\r])/);
  return Uint8Array.from(parts.flatMap((line) => {
    const isLegacy = !/[^\0-\xff]/.test(text) && random.next() < 0.5;
    return isLegacy
      ? Array.from(line, (c) => c.charCodeAt(0))
      : [...new TextEncoder().encode(line)];
  }));
}

/** All that reading leaves behind: the terms in the order of their ids, the clauses and any fault. */
function outcome(read) {
  const database = new Database();
  let fault;
  try {
    read(database, (term, line) => database.take(term, { file: "f", line }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = error.message;
  }
  const { terms, warnings } = database;
  return {
    ...{ fault, warnings },
    terms: Array.from({ length: terms.size }, (_, id) => writeTerm(terms.term(id))),
    clauses: database.procedures().map((each) => each.clauses().map((one) => writeClause(one))),
  };
}

/** Helpers that the reader gives time to take blocks, and that count how many they took. */
function eagerHelpers(pool) {
  const idle = new Int32Array(new SharedArrayBuffer(4));
  let job;
  const helpers = {
    ...{ count: pool.count, areStarted: true, taken: 0 },
    post: (posted) => pool.post(job = posted),
    poll() {
      if (job.blocks.some(({ header }) => header[SCANNER] > 0)) helpers.taken++;
      else Atomics.wait(idle, 0, 0, helpers.taken === 0 ? 5 : 0.2);
    },
  };
  return helpers;
}

Deno.test("a file reads as the parser alone reads it, wherever it is cut and whoever scans it", () =>
  inFolder({}, (folder) => {
    const pool = new Pool(), path = join(folder, "f.pl");
    const eager = eagerHelpers(pool.limitTo(3));
    try {
      for (let seed = 0; seed < Number(Deno.env.get("TOPMIL_SEEDS") ?? 300); seed++) {
        const random = new Random(seed);
        Deno.writeFileSync(path, randomBytes(random));
        const blockBytes = 8 + random.below([30, 200, 3000][seed % 3]);
        const shared = seed % 4 === 0 ? { helpers: eager, poll: eager.poll } : {};
        const plain = (operators, onTerm) =>
          new PieceReader({ file: "f", operators }, onTerm).finish(readText(path));
        const cut = (operators, onTerm) =>
          loadTerms(
            streamText(path, {}, 0),
            { file: "f", operators, blockBytes, ...shared },
            onTerm,
          );
        const [expected, found] = [plain, cut].map((read) => {
          const lines = [];
          return [
            outcome(({ operators }, onTerm) => read(operators, onTerm)),
            outcome(({ operators }) => read(operators, (_, line) => void lines.push(line))).fault,
            lines,
          ];
        });
        assertEquals(found, expected, `seed ${seed}`);
      }
      assert(eager.taken > 0);
    } finally {
      pool.close();
    }
  }));

const FACTS = Array.from({ length: 20_000 }, (_, i) => `edge(n${i},n${i + 1}).\n`).join("");

function edgesOf(file, bytes, source = "") {
  const files = { "p.yaml": `background: {file: ${file}${source}}\npositives: [t(n1)]\n` };
  return inFolder(files, async (folder) => {
    Deno.writeFileSync(join(folder, file), bytes);
    const { background, warnings } = await readProblem(join(folder, "p.yaml"));
    const edges = background.procedure("edge", 2).clauses();
    const said = warnings.map((warning) => warning.slice(folder.length + 1));
    return { count: edges.length, last: writeClause(edges.at(-1)), said };
  });
}

Deno.test("a large file is read in any encoding, and told apart from a table", async () => {
  const text = `${FACTS}edge('é',z).\nedge(z,'é').\n`;
  const legacy = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const wide = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer);
  const expected = { count: 20_002, last: "edge(z,'é').", said: [] };
  assertEquals(await edgesOf("f.txt", new TextEncoder().encode(text)), expected);
  assertEquals(await edgesOf("f.pl", wide), expected);
  assertEquals(await edgesOf("f.pl", legacy, ", encoding: latin1"), expected);
  const { said, ...guessed } = await edgesOf("f.pl", legacy);
  assertEquals({ ...guessed, said: [] }, expected);
  assertEquals(said.map((warning) => warning.split(",")[0]), ["f.pl:20001: this is not UTF-8"]);
  await assertRejects(() => edgesOf("f.pl", legacy, ", encoding: utf-8"), InputError, ":20001: ");
  const table = new TextEncoder().encode("a_long_name\tanother_one\n".repeat(20_000));
  assertEquals((await edgesOf("edge.txt", table, ", header: false")).count, 20_000);
});

Deno.test("a fault deep in a large file has its line and column", async () => {
  const read = (rest) => edgesOf("f.pl", new TextEncoder().encode(FACTS + rest + FACTS));
  await assertRejects(() => read("edge(a,b). edge(a b).\n"), InputError, "f.pl:20001:19: expected");
  await assertRejects(() => read("\n  /* open\n"), InputError, "f.pl:20002:3: this comment");
  await assertRejects(() => read("\0"), InputError, "not a text file");
});

Deno.test("a text that starts inside a file keeps its places", () => {
  const fails = (text, place) =>
    assertThrows(
      () => new Database().consult(text, { file: "f", line: 5, column: 9, indent: 2 }),
      InputError,
      place,
    );
  fails(`p(a b).\n${FACTS}`, "f:5:13: ");
  fails(`${FACTS}p(a b).\n`, "f:20005:7: ");
});

Deno.test("reading a large file can be given up part way", () => {
  const database = new Database();
  let polls = 0;
  const poll = () => {
    if (++polls > 6) throw new RangeError("enough");
  };
  assertThrows(() => database.consult(FACTS, { poll }), RangeError);
  assert(database.procedure("edge", 2).facts.size < 20_000);
});

Deno.test("a large Aleph file keeps its examples apart from facts of the same predicate", () => {
  const facts = (from) => Array.from({ length: 600 }, (_, i) => `t(n${from + i}).\n`).join("");
  const text = ":- modeh(1,t(+n)).\n:- modeb(1,edge(+n,-n)).\n" + FACTS + facts(0) +
    `:- begin_in_pos.\n${facts(1000)}t(n1007).\n:- end_in_pos.\n:- if(fail).\n${FACTS}:- endif.\n`;
  return inFolder({ "t.b": text }, async (folder) => {
    const { background, positives, warnings } = await readProblem(join(folder, "t.b"));
    assert(
      warnings.some((text) => text.includes("t.b:21204: this example repeats an earlier one;")),
    );
    const sizes = [["edge", 2], ["t", 1]].map((each) => background.procedure(...each).facts.size);
    assertEquals([...sizes, positives.length], [20_000, 600, 600]);
  });
});

Deno.test("examples in bulk are the same terms, with the same ids, as examples one by one", async () => {
  const random = new Random(3), value = () => VALUES[random.below(VALUES.length)];
  const atoms = Array.from({ length: 2000 }, (_, i) => `${"ttu"[i % 3]}(${value()},e${i % 700})`);
  const read = (end) =>
    inFolder(
      { "p.yaml": "positives: {file: e.pl}", "e.pl": atoms.join(end) + "." },
      async (folder) => {
        const { background: { terms }, positives } = await readProblem(join(folder, "p.yaml"));
        return positives.map((atom) => `${terms.intern(atom)} ${writeTerm(atom)}`);
      },
    );
  assertEquals(await read(".\n"), await read(",\n"));
});

const CELLS = [
  "a",
  "b c",
  " a ",
  "",
  " ",
  "é",
  "\u3000",
  "x\u00a0",
  "日本",
  "7",
  "1.5",
  "'",
  "\x01",
];

Deno.test("a large table has the rows that splitting its lines gives", () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed), delimiter = "\t,;"[seed % 3], width = 2 + seed % 4;
    const cell = () => random.below(4) > 0 ? `name${random.below(900)}` : CELLS[random.below(13)];
    const row = (make) => Array.from({ length: width }, make).join(delimiter);
    const odd = ["", " ", row(() => "\u3000"), row(cell) + delimiter, row(() => "z".repeat(9000))];
    const lines = Array.from({ length: 9000 }, (_, i) => {
      if (i < 3000) return row(() => `name${random.below(900)}`);
      return random.below(300) === 0 ? odd[random.below(odd.length)] : row(cell);
    });
    const background = new Database(), source = { file: "f.csv", delimiter, numbers: false };
    const read = (text) =>
      readGrid({ text, file: "f.csv", source, namedAt: {} }, { background, poll() {}, warn() {} });
    const grid = read(lines.join("\n") + (seed % 2 === 0 ? "\n" : ""));
    const found = Array.from(grid.lines, (line, i) => {
      const ids = [...grid.cells.subarray(i * width, (i + 1) * width)];
      return [line, ...ids.map((id) => id < 0 ? "" : background.terms.term(id))].join();
    });
    const expected = lines.flatMap((line, i) => {
      const cells = line.split(delimiter).slice(0, width).map((text) => text.trim());
      return cells.join("") === "" ? [] : [[i + 1, ...cells].join()];
    });
    assertEquals(found, expected, `seed ${seed}`);
    lines[8000] = row(() => "a") + `${delimiter}b`;
    assertThrows(() => read(lines.join("\n")), InputError, "f.csv:8001: this row has");
  }
});
