/** Fifteen tasks that the clause search was not tuned on. The first letter gives the family. */
import type { Random } from "../../lib/logic/random.ts";
import { computes, pick, type Sampler, type Task, times, type Value } from "./task.ts";

const SEQUENCES = {
  front: "-num +seq: front(X,[X|_]).",
  rest: "+seq -seq: rest([_|T],T).",
  nil: "-seq: nil([]).",
  push: "+seq +num -seq: push(T,X,[X|T]).",
  nought: "-num: nought(0).",
  unit: "-num: unit(1).",
  up: "+num -num: up(X,Y) :- Y is X+1.",
  down: "+num -num: down(X,Y) :- Y is X-1.",
  total: "+num +num -num: total(X,Y,Z) :- Z is X+Y.",
  below: "+num +num: below(X,Y) :- X < Y.",
  unlike: "+num +num: unlike(X,Y) :- X =\\= Y.",
};
const TREES = {
  tip: "+tree: tip(tip).",
  key: "+tree -num: key(n(_,K,_),K).",
  west: "+tree -tree: west(n(L,_,_),L).",
  east: "+tree -tree: east(n(_,_,R),R).",
};
const TABLES = {
  top: "+table -seq: top([X|_],X).",
  under: "+table -table: under([_|T],T).",
  blank: "+table: blank([]).",
};
const { front, rest, nil, push, nought, unit, up, total } = SEQUENCES;

type Tree = "tip" | { functor: "n"; args: [Tree, number, Tree] };

const numbers = (random: Random, size: number, top = 20) => times(size, () => random.below(top));
const sum = (items: number[]) => items.reduce((a, b) => a + b, 0);

function tree(random: Random, size: number): Tree {
  if (size === 0) return "tip";
  const left = random.below(size);
  return {
    functor: "n",
    args: [tree(random, left), random.below(9), tree(random, size - 1 - left)],
  };
}

function keySum(node: Tree): number {
  return node === "tip" ? 0 : keySum(node.args[0]) + node.args[1] + keySum(node.args[2]);
}

/** A room of a house. `door` is the room that it opens on. */
interface Room {
  readonly is: string[];
  readonly area: number;
  readonly height: number;
  readonly door: number;
}

const TRAITS = [["kitchen", "study", "bedroom"], ["lit", "dark"], ["tiled", "wooden", "carpeted"]];
const HOUSES = {
  room: "+house -room",
  opens_on: "+room -room",
  ...Object.fromEntries(TRAITS.flat().map((trait) => [trait, "+room"])),
};
const MEASURED = { ...HOUSES, area: "+room -real", height: "+room -real" };

function houses(holds: (rooms: Room[]) => boolean): Sampler {
  return (random, size) => {
    const count = 3 + (size >> 2), measure = () => random.below(1000) / 100 + 0.005;
    const rooms = times(count, (i): Room => ({
      is: TRAITS.map((values) => pick(random, values)),
      area: measure(),
      height: measure(),
      door: (i + 1 + random.below(count - 1)) % count,
    }));
    const facts = rooms.flatMap(({ is, area, height, door }, i) => [
      ...[`room($,$_${i})`, `opens_on($_${i},$_${door})`, ...is.map((name) => `${name}($_${i})`)],
      ...[`area($_${i},${area.toFixed(3)})`, `height($_${i},${height.toFixed(3)})`],
    ]);
    return { args: [{ facts }], holds: holds(rooms) };
  };
}

const is = (room: Room, traits: string) => traits.split(" ").every((t) => room.is.includes(t));

/** A line of places joined by three kinds of way. The concept is being three ways apart. */
const threeWays: Sampler = (random) => {
  const facts = times(6, (i) => `${pick(random, ["road", "rail", "sea"])}($_${i},$_${i + 1})`);
  const distance = pick(random, [1, 2, 3, 3, 3, 4, 5]);
  return { args: [{ facts }, "$_0", `$_${distance}`] as Value[], holds: distance === 3 };
};

/** The tasks. */
export const TASKS: readonly Task[] = [{
  name: "a-item-at",
  signature: "+num +seq -num",
  background: SEQUENCES,
  ...computes((r, n) => [r.below(n), numbers(r, n)], (index, items) => items[index]),
}, {
  name: "a-joined",
  signature: "+seq +seq -seq",
  background: SEQUENCES,
  ...computes((r, n) => [numbers(r, n), numbers(r, 1 + r.below(n))], (a, b) => [...a, ...b]),
}, {
  name: "a-doubled",
  signature: "+seq -seq",
  background: SEQUENCES,
  ...computes((r, n) => [numbers(r, n)], (items) => items.map((item) => 2 * item)),
}, {
  name: "b-without",
  signature: "+num +seq -seq",
  background: SEQUENCES,
  ...computes((r, n) => [r.below(4), numbers(r, n, 4)], (x, items) => items.filter((y) => y !== x)),
}, {
  name: "b-key-sum",
  signature: "+tree -num",
  background: { ...TREES, nought, unit, up, total },
  ...computes((r, n) => [tree(r, n)], keySum),
}, {
  name: "b-smallest",
  signature: "+seq -num",
  background: SEQUENCES,
  ...computes((r, n) => [r.shuffled(times(40, (i) => i)).slice(0, n)], (xs) => Math.min(...xs)),
}, {
  name: "c-row-sums",
  signature: "+table -seq",
  background: { ...TABLES, front, rest, nil, push, nought, total },
  ...computes((r, n) => [times(n, () => numbers(r, 1 + r.below(n)))], (rows) => rows.map(sum)),
}, {
  name: "c-three-ways",
  signature: "+map +place +place",
  background: { road: "+place -place", rail: "+place -place", sea: "+place -place" },
  sample: threeWays,
}, {
  name: "d-disjoint",
  signature: "+seq +seq",
  background: { ...SEQUENCES, holds: "+seq -num: holds(L,X) :- member(X,L)." },
  sample(random, size) {
    const [a, b] = times(2, () => numbers(random, size, 2 * size * size));
    return { args: [a, b], holds: !a.some((item) => b.includes(item)) };
  },
}, {
  name: "d-studies-lit",
  signature: "+house",
  background: Object.fromEntries(Object.entries(HOUSES).filter(([name]) => name !== "dark")),
  sample: houses((rooms) => rooms.every((room) => !is(room, "study dark"))),
}, {
  name: "d-unreached-kitchen",
  signature: "+house",
  background: { ...HOUSES, opens_on: "?room ?room" },
  sample: houses((rooms) =>
    rooms.some((room, i) => is(room, "kitchen") && rooms.every(({ door }) => door !== i))
  ),
}, {
  name: "e-all-high",
  signature: "+house",
  background: MEASURED,
  sample: houses((rooms) => rooms.every(({ height }) => height > 2.2)),
}, {
  name: "e-small-and-lit",
  signature: "+house",
  background: { ...MEASURED, under: "+real +real: under(X,Y) :- X < Y." },
  sample: houses((rooms) => rooms.some((room) => is(room, "lit") && room.area < 3.5)),
}, {
  name: "f-suite",
  signature: "+house",
  background: HOUSES,
  sample: houses((rooms) =>
    rooms.some((room) => is(room, "bedroom dark") && is(rooms[room.door], "lit tiled"))
  ),
}, {
  name: "f-either",
  signature: "+house",
  background: HOUSES,
  sample: houses((rooms) =>
    rooms.some((room) =>
      is(room, "kitchen lit wooden") || is(room, "study") && is(rooms[room.door], "study")
    )
  ),
}];
