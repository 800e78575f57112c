/** A library's program teaches the search its shape. JavaScript labels the examples. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { learn, programText } from "../../lib/learn/mod.ts";
import { FilledHoles, ValueGroup } from "../../lib/learn/search/shapes/choices.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { concept, mapping, times } from "../support/concepts.ts";
import { problemOf } from "../support/learn.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";

const BACKGROUND = `nought(0). up(X,Y) :- Y is X+1. twice(X,Y) :- Y is 2*X. add(X,Y,Z) :- Z is X+Y.
  even(X) :- X mod 2 =:= 0. under(X,Y) :- X < Y.`;
const MODES = ["nought(-)", "up(+,-)", "twice(+,-)", "add(+,+,-)", "even(+)", "under(+,+)"];

const numbers = (random) => times(random.below(7), () => random.below(20));
const ofList = (f) => (random) => (([items]) => [`[${items}]`, f(items)])([numbers(random)]);

function formula(random, depth = 3) {
  const kind = depth === 0 ? 0 : random.below(4), n = random.below(9);
  if (kind === 0) return [`n(${n})`, n];
  const [a, x] = formula(random, depth - 1), [b, y] = formula(random, depth - 1);
  return [[`next(${a})`, x + 1], [`double(${a})`, 2 * x], [`plus(${a},${b})`, x + y]][kind - 1];
}

function tree(random, depth = 3) {
  if (depth === 0 || random.below(4) === 0) return ["end", []];
  const [[a, left], [b, right]] = times(2, () => tree(random, depth - 1)), x = random.below(20);
  return [`node(${x},${a},${b})`, [...left, x, ...right]];
}

/** A worked program, the modes of the task, and its examples. */
const TAUGHT = {
  "an accumulator, with two calls for one": [
    "end(Ms,E) :- home(H), go(Ms,H,E). go([],P,P). go([M|Ms],P,E) :- move(P,M,Q), go(Ms,Q,E).",
    "+,-",
    ofList((items) => items.reduce((n, x) => 2 * n + x, 0)),
  ],
  "two outputs, from a program with a cut": [
    "s([],[],[]). s([C|T],[C|A],B) :- vowel(C), !, s(T,A,B). s([C|T],A,[C|B]) :- s(T,A,B).",
    "+,-,-",
    ofList((items) => [1, 0].map((odd) => `[${items.filter((x) => x % 2 === odd)}]`).join()),
  ],
  "a call that feeds another, with other functors in another order": [
    "k(T,L) :- k(T,[],L). k(leaf,A,A). k(fork(L,X,R),A,C) :- k(R,A,B), k(L,[X|B],C).",
    "+,-",
    (random) => (([text, items]) => [text, `[${items}]`])(tree(random)),
  ],
  "mutual recursion": [
    "a([],S) :- nil(S). a([X|T],S) :- b(T,U), gain(X,U,S). b([],S) :- nil(S). b([_|T],S) :- a(T,S).",
    "+,-",
    ofList((items) => items.reduce((n, x, i) => i % 2 ? n : n + x, 0)),
  ],
  "a helper with its own recursion": [
    `s([],[]). s([X|T],S) :- s(T,U), i(X,U,S). i(X,[],[X]).
     i(X,[Y|T],S) :- ( first(X,Y) -> S = [X,Y|T] ; S = [Y|U], i(X,T,U) ).`,
    "+,-",
    ofList((items) => `[${items.toSorted((a, b) => b - a)}]`),
  ],
  "more operators than the worked program has": [
    "v(lit(X),X). v(neg(A),Y) :- v(A,X), flip(X,Y). v(and(A,B),Z) :- v(A,X), v(B,Y), both(X,Y,Z).",
    "+,-",
    formula,
  ],
  "a table of six rows": [
    "t([],[]). t([W|T],[M|U]) :- word(W,M), t(T,U). word(one,un). word(two,deux).",
    "+,-",
    (random) => {
      const picks = times(1 + random.below(6), () => random.below(6));
      return ["abcdef", "zxuwyv"].map((letters) => `[${picks.map((i) => letters[i])}]`);
    },
  ],
};

function taught([shape, modes, pair]) {
  const constraints = { modes: [`f(${modes})`, ...MODES] };
  const metarules = ["auto", { shape, source: "mine.pl, line 7" }];
  return concept({ background: BACKGROUND, constraints, metarules }, mapping("f", pair), 20);
}

for (const [name, pair] of Object.entries(TAUGHT)) {
  Deno.test(`a library teaches ${name}`, async () => {
    const task = taught(pair),
      facts = task.parts.positives.filter((atom) => /^f\([[\],]*\)$/.test(atom));
    const result = await assertGeneralises({ ...task, facts }, { ownShapes: true }, 400);
    assertMatch(programText(result), /% It has the shape of \w+\/\d \(mine.pl, line 7\)/);
  });
}

Deno.test("constraints hold for shapes", async () => {
  const { parts } = taught(TAUGHT["a helper with its own recursion"]);
  const constraints = { ...parts.constraints, invention: false };
  const { rules } = await searchFor({ ...parts, constraints }, { ownShapes: true }, 40);
  assertEquals(rules.filter(({ text }) => text.includes("f_1")), []);
});

Deno.test("extracted files, their JSON and plugins all carry shapes", async () => {
  const [shape, ...rest] = TAUGHT["mutual recursion"], { parts } = taught([shape, ...rest]);
  const files = {
    "p.yaml": JSON.stringify(parts),
    "worked.pl": `\n${shape}`,
    "mine.js": `export default { version: 1, name: "mine", shapes: [${JSON.stringify(shape)}] };`,
  };
  await inFolder(files, async (folder) => {
    const [problem, worked, plugin, yaml, json] = [...Object.keys(files), "l.yaml", "l.json"].map((
      name,
    ) => join(folder, name));
    await topmil(["metarules", "extract", worked, "--output", yaml]);
    await topmil(["metarules", "extract", worked, "--json", "--output", json]);
    for (const library of [yaml, json, `{plugin: extraction, from: ${worked}}`, "mine"]) {
      const flags = ["--own-shapes", "--json", "--metarules", `auto,${library}`];
      const { stdout } = await topmil([
        "learn",
        problem,
        ...flags,
        ...library === "mine" ? ["--plugin", plugin] : [],
      ]);
      const source = library === "mine" ? "plugin mine" : `${worked}, line 2`;
      assertEquals(JSON.parse(stdout).shapes, [{ predicate: "a/2", source }]);
    }
  });
});

Deno.test("examples with variables are learned with no flag", async () => {
  const atom = ([text, copied]) => `f([${[...text]}]-[${[...copied]}],_-[])`;
  await assertGeneralises({
    parts: {
      background: "drop([_|I]-O,I-O). copy([C|I]-[C|O],I-O). dot([o|_]-_).",
      positives: [["abobc", "ab"], ["cdeao", "cdea"], ["eoaa", "e"], ["bbaod", "bba"], [
        "dcbaeoa",
        "dcbae",
      ], ["acedbaoc", "acedba"]].map(atom),
      negatives: [["abco", "ab"], ["abco", "bc"], ["abob", "abo"], ["abc", "abc"]]
        .map(atom),
    },
    unseen: { positives: [atom(["ghijkol", "ghijk"])], negatives: [atom(["ghijkol", "ghi"])] },
  });
});

Deno.test("the monitor is told of the best program so far", async () => {
  const { parts } = taught(TAUGHT["mutual recursion"]), told = [];
  const monitor = { best: (program) => told.push(program) };
  const { rules } = await learn(await problemOf(JSON.stringify(parts)), {}, { monitor });
  assertEquals([told.at(-1).fit, told.at(-1).clauses.sort()], [
    1,
    rules.map(({ text }) => text).sort(),
  ]);
});

Deno.test("choices are walked once each within the bound, and only for holes that are reached", () => {
  const menu = {
    free: "-",
    groups: [new ValueGroup(0, () => ["a", "b"]), new ValueGroup(3, () => ["c"])],
  };
  const walk = (bound) => {
    const choices = Object.assign(new FilledHoles(), { bound }), seen = [];
    const [first, second] = times(2, () => ({ value: undefined }));
    do {
      const one = first.value ?? choices.fill(first, menu);
      seen.push(one === "a" ? one + (second.value ?? choices.fill(second, menu)) : one);
    } while (choices.advance(() => 0));
    return [seen.join(" "), choices.nextBound];
  };
  assertEquals(walk(1), ["- a- b", 2]);
  assertEquals(walk(3), ["- a- aa ab b c", 4]);
  assert(walk(4)[1] === Infinity);
});
