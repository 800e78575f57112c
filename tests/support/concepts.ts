/** Concepts for the clause search. JavaScript labels the examples, and half of them are held out. */
import { Random } from "../../lib/logic/mod.ts";

export const LISTS = "first([X|_],X). rest([_|T],T). nil([]).";
export const LIST_MODES = ["first(+,-)", "rest(+,-)", "nil(?)"];
const SUMS = "nought(0). unit(1). add(X,Y,Z) :- Z is X+Y.";
const SUM_MODES = ["nought(?)", "unit(?)", "add(+,+,-)"];
const TREES = "tip(l). left(n(L,_,_),L). right(n(_,_,R),R). item(n(_,X,_),X).";
const TREE_MODES = ["tip(+)", "left(+,-)", "right(+,-)", "item(+,-)"];

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const list = (items) => `[${items}]`;
const numbers = (random, least = 0) => times(least + random.below(6), () => 1 + random.below(30));
const letters = (random, least = 1) =>
  times(least + random.below(6), () => "abcdefghijkm"[random.below(12)]);
const sum = (items) => items.reduce((a, b) => a + b, 0);

function tree(random, depth = 3) {
  if (depth === 0 || random.below(5) === 0) return { text: "l", items: [], mirror: "l" };
  const [a, b, x] = [tree(random, depth - 1), tree(random, depth - 1), 1 + random.below(30)];
  return {
    text: `n(${a.text},${x},${b.text})`,
    items: [...a.items, x, ...b.items],
    mirror: `n(${b.mirror},${x},${a.mirror})`,
  };
}

/** A problem and unseen examples. `draw` gives an atom, its label, and perhaps facts about it. */
export function concept(parts, draw, count = 30, seed = 1) {
  const random = new Random(seed), drawn = [new Set(), new Set()], facts = [];
  for (let i = 0; i < 400 * count && drawn.some(({ size }) => size < 2 * count); i++) {
    const [atom, label, about = ""] = draw(random, i);
    if (drawn[+label].size === 2 * count) continue;
    drawn[+label].add(atom);
    facts.push(about);
  }
  const half = (label, parity) => [...drawn[+label]].filter((_, i) => i % 2 === parity);
  const background = [parts.background ?? "", ...facts].join(" ").trim();
  return {
    parts: {
      positives: half(true, 0),
      negatives: half(false, 0),
      ...parts,
      ...background ? { background } : {},
    },
    unseen: { positives: half(true, 1), negatives: half(false, 1) },
  };
}

/** Draws atoms of a function. `pair` gives an input and its output; a negative has another's output. */
export function mapping(name, pair) {
  return (random) => {
    const [input, output] = pair(random), claimed = random.below(2) ? output : pair(random)[1];
    return [`${name}(${input},${claimed})`, claimed === output];
  };
}

const ofLists = (name, items, f) =>
  mapping(name, (random) => {
    const drawn = items(random);
    return [list(drawn), f(drawn)];
  });
const ofTrees = (name, f) =>
  mapping(name, (random) => {
    const drawn = tree(random);
    return [drawn.text, f(drawn)];
  });

/** Draws tanks with a heat and a depth, and with or without a lid and a crack. */
export const tanks = (isSafe) => (random, i) => {
  const [heat, depth] = [random.below(20) * 5, random.below(40)];
  const [lid, crack] = [random.below(2) > 0, random.below(2) > 0];
  const facts = `heat(t${i},${heat}). depth(t${i},${depth}). tank(t${i}).` +
    `${lid ? ` lid(t${i}).` : ""}${crack ? ` crack(t${i}).` : ""}`;
  return [`safe(t${i})`, isSafe({ heat, depth, lid, crack }), facts];
};

/** Draws teams, each member of which has some of five traits. */
const teams = (wins) => (random, i) => {
  const members = times(
    1 + random.below(3),
    () => ["fit", "tall", "keen", "calm", "old"].filter(() => random.below(3) > 0),
  );
  const facts = members.flatMap((traits, m) => [
    `plays(g${i},p${i}_${m}).`,
    ...traits.map((trait) => `${trait}(p${i}_${m}).`),
  ]);
  return [`wins(g${i})`, wins(members), facts.join(" ")];
};

/** People in a binary family tree, whose parent is a mother or a father. */
const FAMILY = times(126, (i) => `${i % 3 ? "mum" : "dad"}(p${i + 2 >> 1},p${i + 2}).`).join(" ");
const relatives = (name, holds) => (random) => {
  const b = 2 + random.below(126), up = random.below(6);
  const a = random.below(3) ? b >> up || 1 : 1 + random.below(127);
  return [`${name}(p${a},p${b})`, holds(a, b)];
};

const word = (random) => {
  const n = 1 + random.below(14), m = random.below(2) ? n : random.below(14);
  const items = [...times(n, () => "x"), ...times(m, () => "y")];
  if (random.below(4) === 0) items.reverse();
  return [`s(${list(items)},[])`, n === m && items[0] === "x"];
};

const total = ofLists("total", numbers, sum);
const totals = {
  background: `${LISTS} ${SUMS}`,
  constraints: { modes: ["total(+,-)", ...LIST_MODES, ...SUM_MODES] },
};
const shortened = ofLists("shorten", letters, (items) => list(items.slice(0, -1)));
const building = (target) => ({
  background: `${LISTS} join(X,T,[X|T]).`,
  constraints: { modes: [`${target}(+,-)`, "join(+,+,-)", ...LIST_MODES] },
});

/** Each concept by name. */
export const CONCEPTS = {
  "a sum with one-way arithmetic": () => concept(totals, total),
  "a sum with no modes": () => concept({ background: totals.background }, total),
  "a sum from positives alone": () => concept({ ...totals, negatives: [] }, total),
  "two recursive calls on numbers": () =>
    concept(
      {
        background: `${SUMS} less(X,Y) :- X > 0, Y is X-1.`,
        constraints: { modes: ["fib(+,-)", "less(+,-)", ...SUM_MODES] },
      },
      mapping("fib", (random) => {
        const fib = (n) => n < 2 ? n : fib(n - 1) + fib(n - 2), n = random.below(16);
        return [n, fib(n)];
      }),
    ),
  "the sum of a tree": () =>
    concept({
      background: `${TREES} ${SUMS}`,
      constraints: { modes: ["weigh(+,-)", ...TREE_MODES, ...SUM_MODES] },
    }, ofTrees("weigh", ({ items }) => sum(items))),
  "a search of a tree, in three clauses": () =>
    concept({ background: TREES }, (random) => {
      const { text, items } = tree(random), x = 1 + random.below(30);
      return [`holds(${text},${x})`, items.includes(x)];
    }),
  "a mirrored tree, with no background": () => ({
    facts: ["mirror(l,l)"],
    ...concept({}, (random) => {
      const { text, mirror } = tree(random);
      const claimed =
        [mirror, mirror, text, mirror.replace(/\d+/, "0"), tree(random).text][random.below(5)];
      return [`mirror(${text},${claimed})`, claimed === mirror];
    }),
  }),
  "heads that take a list apart": () =>
    concept({}, ofLists("final", letters, (items) => items.at(-1))),
  "two lists joined, with no background": () =>
    concept(
      {},
      mapping("glue", (random) => {
        const [a, b] = [letters(random, 0), letters(random, 0)];
        return [`${list(a)},${list(b)}`, list([...a, ...b])];
      }),
    ),
  "a function that builds a list": () => {
    const parts = building("shorten");
    return concept(
      { ...parts, constraints: { ...parts.constraints, functional: true } },
      shortened,
    );
  },
  "a filter with two recursive clauses": () => {
    const { background, constraints } = building("evens");
    return concept(
      { background: `${background} even(X) :- 0 is X mod 2.`, constraints },
      ofLists("evens", numbers, (items) => list(items.filter((x) => x % 2 === 0))),
    );
  },
  "a negation": () => concept({}, tanks(({ lid, crack }) => lid && !crack)),
  "for all": () => concept({}, teams((members) => members.every((m) => m.includes("fit")))),
  "a threshold": () => concept({}, tanks(({ heat, lid }) => lid && heat >= 40), 60),
  "a range": () => concept({}, tanks(({ heat }) => heat >= 30 && heat <= 60), 60),
  "a range with the background's comparison": () =>
    concept(
      { background: "under(X,Y) :- X < Y." },
      tanks(({ heat }) => heat >= 30 && heat <= 60),
      60,
    ),
  "a comparison of two values": () => concept({}, tanks(({ heat, depth }) => heat < depth), 60),
  "an invented union": () =>
    concept({ background: FAMILY }, relatives("third", (a, b) => a === b >> 3)),
  "a closure of a union": () =>
    concept(
      { background: FAMILY },
      relatives("above", (a, b) => times(7, (up) => b >> up + 1).includes(a)),
    ),
  "targets that call each other": () => ({
    facts: ["evenly([])"],
    ...concept({ background: `${LISTS}` }, (random) => {
      const items = letters(random, 0), parity = random.below(2);
      return [`${["evenly", "oddly"][parity]}(${list(items)})`, items.length % 2 === parity];
    }),
  }),
  "a grammar": () => concept({ background: "x([x|T],T). y([y|T],T)." }, word),
  "a grammar from positives alone": () =>
    concept({ background: "x([x|T],T). y([y|T],T).", negatives: [] }, word),
  "a string transformation from positives alone": () =>
    concept(
      {
        background: `${LISTS} join(X,T,[X|T]). capital(X,Y) :- atom(X), upcase_atom(X,Y).`,
        negatives: [],
      },
      ofLists("shout", letters, (items) => list(items.map((x) => `'${x.toUpperCase()}'`))),
      8,
    ),
  "a rule of twenty literals": () =>
    concept({}, (random, i) => {
      const lacking = random.below(2) ? -1 : i % 20;
      const has = times(26, (k) => k).filter((k) => k < 20 ? k !== lacking : random.below(2));
      return [`sound(m${i})`, lacking < 0, has.map((k) => `check${k}(m${i}).`).join(" ")];
    }, 200),
};

/** The last item of lists of about `length` items. */
export const longLists = (length) =>
  concept(
    { background: LISTS },
    (random) => {
      const items = times(length + random.below(9), () => random.below(5000));
      const item = items.at(random.below(2) ? -1 : random.below(length));
      return [`final(${list(items)},${item})`, item === items.at(-1)];
    },
    8,
  );
