import { InputError } from "../../logic/input_error.ts";
import type { Dataset } from "./dataset.ts";

/** The shape of a grid world, whose corners are `0/0` and `width/height`. */
export interface GridWorldOptions {
  /** The largest x; 4 by default. */
  readonly width?: number;
  /** The largest y; the width by default. */
  readonly height?: number;
}

/** More tasks than this would not fit in one JavaScript string. */
const MOST_TASKS = 10_000_000;

const STEPS = { right: [1, 0], left: [-1, 0], up: [0, 1], down: [0, -1] } as const;

const HIGHER_ORDER = {
  double_move: "call(M,S0,S1), call(M,S1,S)",
  triple_move: "call(M,S0,S1), double_move(M,S1,S)",
  quadruple_move: "double_move(M,S0,S1), double_move(M,S1,S)",
};

/** The paper's Experiment 1: every navigation task on an empty grid, and no negatives. */
export function gridWorld({ width = 4, height = width }: GridWorldOptions = {}): Dataset {
  checkSize(width, height);
  const cells = Array.from(
    { length: (width + 1) * (height + 1) },
    (_, i) => [Math.floor(i / (height + 1)), i % (height + 1)],
  );
  const state = ([x, y]: number[], goal: string) => `[${x}/${y},${goal},${width}-${height}]`;
  const primitives = Object.entries(STEPS).flatMap(([way, [dx, dy]]) =>
    cells
      .filter(([x, y]) => x + dx >= 0 && x + dx <= width && y + dy >= 0 && y + dy <= height)
      .map(([x, y]) => `move_${way}(${state([x, y], "G")},${state([x + dx, y + dy], "G")}).`)
  );
  const composites = compositeMoves();
  const moves = [...Object.keys(STEPS).map((way) => `move_${way}`), ...Object.keys(composites)];
  return {
    description: [
      `Grid world: every task of moving between two cells from 0/0 to ${width}/${height}.`,
      "A state is [Position, Goal, Width-Height].",
    ],
    background: () => [
      ...primitives,
      ...Object.entries(composites).map(([name, body]) => `${name}(S0,S) :- ${body}.`),
      ...moves.map((name) => `move(${name}).`),
      ...Object.entries(HIGHER_ORDER).map(([name, body]) => `${name}(M,S0,S) :- move(M), ${body}.`),
    ],
    positives: cells.flatMap((start) =>
      cells.map((goal) => `move(${state(start, goal.join("/"))},${state(goal, goal.join("/"))}).`)
    ),
    negatives: [],
    predicates: [
      ...moves.map((name) => `${name}/2`),
      ...Object.keys(HIGHER_ORDER).map((name) => `${name}/3`),
    ],
    metarules: ["chain", "tailrec", "tri_chain_1", "tri_chain_2", "tri_chain_3"],
  };
}

/** The bodies, by name, of two steps the same way or at a right angle. */
function compositeMoves(): Record<string, string> {
  const ways = Object.entries(STEPS);
  const straight = ways.map(([way]) => [`${way}_twice`, way, way]);
  const turning = ways.flatMap(([first, [x1, y1]]) =>
    ways
      .filter(([, [x2, y2]]) => x1 * x2 + y1 * y2 === 0)
      .map(([second]) => [`${first}_then_${second}`, first, second])
  );
  return Object.fromEntries([...straight, ...turning].map((
    [name, first, second],
  ) => [`move_${name}`, `move_${first}(S0,S1), move_${second}(S1,S)`]));
}

function checkSize(width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1)) {
    throw new InputError(`a grid cannot be ${width}x${height}`, "give whole numbers from 1");
  }
  const tasks = ((width + 1) * (height + 1)) ** 2;
  if (tasks > MOST_TASKS) {
    throw new InputError(
      `a ${width}x${height} grid has ${tasks} tasks, and the limit is ${MOST_TASKS}`,
      "choose a smaller grid",
    );
  }
}
