/**
 * Eight tasks, each beside a worked program of the same shape about something else. They measure
 * whether a library that was extracted from the worked programs teaches the search. The measure is
 * blind only for someone who has not read this file.
 */
import type { Random } from "../../lib/logic/random.ts";
import { computesSeveral, type ShapeTask, times, type Value } from "./task.ts";

const NUMBERS = {
  nought: "-num: nought(0).",
  unit: "-num: unit(1).",
  positive: "+num: positive(X) :- X > 0.",
  even: "+num: even(X) :- X mod 2 =:= 0.",
  up: "+num -num: up(X,Y) :- Y is X+1.",
  down: "+num -num: down(X,Y) :- Y is X-1.",
  twice: "+num -num: twice(X,Y) :- Y is 2*X.",
  square: "+num -num: square(X,Y) :- Y is X*X.",
  total: "+num +num -num: total(X,Y,Z) :- Z is X+Y.",
  gap: "+num +num -num: gap(X,Y,Z) :- Z is abs(X-Y).",
  below: "+num +num: below(X,Y) :- X < Y.",
  at_least: "+num +num: at_least(X,Y) :- X >= Y.",
};

type SearchTree = "tip" | { functor: "n"; args: [SearchTree, number, SearchTree] };
type LeafTree = { functor: "end"; args: [number] } | { functor: "fork"; args: LeafTree[] };

const numbers = (random: Random, size: number) => times(size, () => random.below(30));

function inserted(tree: SearchTree, item: number): SearchTree {
  if (tree === "tip") return { functor: "n", args: ["tip", item, "tip"] };
  const [left, key, right] = tree.args;
  return {
    functor: "n",
    args: item < key ? [inserted(left, item), key, right] : [left, key, inserted(right, item)],
  };
}

function leafTree(random: Random, leaves: number): LeafTree {
  if (leaves === 1) return { functor: "end", args: [random.below(30)] };
  const left = 1 + random.below(leaves - 1);
  return { functor: "fork", args: [leafTree(random, left), leafTree(random, leaves - left)] };
}

function mirrored(tree: LeafTree): LeafTree {
  return tree.functor === "end"
    ? { functor: "end", args: [2 * tree.args[0] + 1] }
    : { functor: "fork", args: tree.args.map(mirrored).reverse() };
}

const SHAPES: readonly Omit<ShapeTask, "name">[] = [{
  // Two lists in step, summed as in an inner product.
  signature: "+seq +seq -num",
  background: NUMBERS,
  ...computesSeveral(
    (r, n) => [numbers(r, n), numbers(r, n)],
    (a, b) => [a.reduce((sum, x, i) => sum + Math.abs(x - b[i]), 0)],
  ),
  answer: `
    goal([],[],Z) :- nought(Z).
    goal([X|Xs],[Y|Ys],S) :- gap(X,Y,D), goal(Xs,Ys,R), total(D,R,S).`,
  worked: `
    invoice([],[],0).
    invoice([Item|Items],[N|Ns],Due) :- cost(Item,N,C), invoice(Items,Ns,Rest), add(C,Rest,Due).`,
}, {
  // A list split where a counter runs out.
  signature: "+seq +num -seq -seq",
  background: NUMBERS,
  ...computesSeveral(
    (r, n) => [numbers(r, n), r.below(n + 1)],
    (items, count) => [items.slice(count), items.slice(0, count)],
  ),
  answer: `
    goal(L,N,L,[]) :- nought(N).
    goal([X|T],N,Back,[X|Front]) :- positive(N), down(N,M), goal(T,M,Back,Front).`,
  worked: `
    draw(0,Deck,[],Deck).
    draw(N,[Card|Cards],[Card|Hand],Deck) :- N > 0, M is N-1, draw(M,Cards,Hand,Deck).`,
}, {
  // Insertion into a binary search tree.
  signature: "+tree +num -tree",
  background: NUMBERS,
  ...computesSeveral(
    (r, n) => [numbers(r, n).reduce<SearchTree>(inserted, "tip"), r.below(30)],
    (tree, item) => [inserted(tree, item)],
  ),
  answer: `
    goal(tip,X,n(tip,X,tip)).
    goal(n(L,K,R),X,n(M,K,R)) :- below(X,K), goal(L,X,M).
    goal(n(L,K,R),X,n(L,K,S)) :- at_least(X,K), goal(R,X,S).`,
  worked: `
    enter(Word,void,entry(Word,void,void)).
    enter(Word,entry(W,L,R),entry(W,L1,R)) :- before(Word,W), enter(Word,L,L1).
    enter(Word,entry(W,L,R),entry(W,L,R1)) :- after(Word,W), enter(Word,R,R1).`,
}, {
  // A range: a list that is built from its two ends.
  signature: "+num +num -seq",
  background: NUMBERS,
  ...computesSeveral(
    (random, size) => {
      const low = random.below(60);
      return [low, low + 2 * (size - 1)];
    },
    (low, high) => [times((high - low) / 2 + 1, (i) => high - 2 * i)],
  ),
  answer: `
    goal(N,N,[N]).
    goal(Low,N,[N|Ns]) :- below(Low,N), down(N,M), down(M,K), goal(Low,K,Ns).`,
  worked: `
    days(Day,Day,[Day]).
    days(Day,Last,[Day|Days]) :- earlier(Day,Last), next_day(Day,Next), days(Next,Last,Days).`,
}, {
  // Quicksort.
  signature: "+seq -seq",
  background: { ...NUMBERS, joined: "+seq +seq -seq: joined(A,B,C) :- append(A,B,C)." },
  ...computesSeveral((r, n) => [numbers(r, n)], (items) => [items.toSorted((a, b) => b - a)]),
  answer: `
    goal([],[]).
    goal([P|T],S) :- part(P,T,A,B), goal(A,C), goal(B,D), joined(C,[P|D],S).
    part(_,[],[],[]).
    part(P,[X|T],[X|A],B) :- at_least(X,P), part(P,T,A,B).
    part(P,[X|T],A,[X|B]) :- below(X,P), part(P,T,A,B).`,
  worked: `
    rank([],[]).
    rank([P|Ps],Ranked) :- divide(Ps,P,Ws,Ls), rank(Ws,Top), rank(Ls,Bottom), append(Top,[P|Bottom],Ranked).
    divide([],_,[],[]).
    divide([Q|Qs],P,[Q|Ws],Ls) :- beats(Q,P), divide(Qs,P,Ws,Ls).
    divide([Q|Qs],P,Ws,[Q|Ls]) :- loses_to(Q,P), divide(Qs,P,Ws,Ls).`,
}, {
  // A tree's mirror image, with each leaf changed.
  signature: "+tree -tree",
  background: NUMBERS,
  ...computesSeveral((r, n) => [leafTree(r, n)], (tree) => [mirrored(tree)]),
  answer: `
    goal(end(X),end(Z)) :- twice(X,Y), up(Y,Z).
    goal(fork(A,B),fork(D,C)) :- goal(A,C), goal(B,D).`,
  worked: `
    reflect(tile(T),tile(U)) :- flip(T,U).
    reflect(beside(L,R),beside(R1,L1)) :- reflect(L,L1), reflect(R,R1).`,
}, {
  // Run-length decoding.
  signature: "+runs -seq",
  background: NUMBERS,
  ...computesSeveral(
    (r, n) => [numbers(r, n).map((x) => ({ functor: "run", args: [x, 1 + r.below(n)] }))],
    (runs) => [runs.flatMap(({ args: [x, count] }): Value[] => times(count, () => x))],
  ),
  answer: `
    goal([],[]).
    goal([run(X,N)|Runs],L) :- goal(Runs,T), pad(X,N,T,L).
    pad(_,N,L,L) :- nought(N).
    pad(X,N,T,[X|L]) :- positive(N), down(N,M), pad(X,M,T,L).`,
  worked: `
    stitches([],[]).
    stitches([N-S|Pattern],Row) :- stitches(Pattern,Rest), copies(N,S,Rest,Row).
    copies(0,_,Row,Row).
    copies(N,S,Rest,[S|Row]) :- N > 0, M is N-1, copies(M,S,Rest,Row).`,
}, {
  // Two predicates that take turns along a list.
  signature: "+seq -seq",
  background: NUMBERS,
  ...computesSeveral(
    (r, n) => [numbers(r, n)],
    (items) => [items.map((x, i) => i % 2 === 0 ? x * x : x + 1)],
  ),
  answer: `
    goal([],[]).
    goal([X|T],[Y|U]) :- square(X,Y), other(T,U).
    other([],[]).
    other([X|T],[Y|U]) :- up(X,Y), goal(T,U).`,
  worked: `
    white_plays([],[]).
    white_plays([M|Ms],[N|Ns]) :- white_note(M,N), black_plays(Ms,Ns).
    black_plays([],[]).
    black_plays([M|Ms],[N|Ns]) :- black_note(M,N), white_plays(Ms,Ns).`,
}];

/** The tasks. They are numbered, so that a list of results does not give their shapes away. */
export const SHAPE_TASKS: readonly ShapeTask[] = SHAPES.map((shape, index) => ({
  name: `shape-${index + 1}`,
  ...shape,
}));
