/** The paper's experiments: what is learned, by whom and how often. */
import {
  cardGame,
  colouredGraph,
  type Dataset,
  gridWorld,
  type LineSettings,
  NOISES,
} from "../../lib/experiments/mod.ts";

/** One learning curve. */
export interface Experiment {
  /** The figure that shows it. */
  readonly figure: "grid-world" | "coloured-graph" | "card-game";
  /** Its heading. */
  readonly title: string;
  /** Its problem. */
  readonly dataset: Dataset;
  /** The paper's k. */
  readonly repeats: number;
}

/** One line of every curve. */
export interface Contender {
  /** Its name. */
  readonly name: string;
  /** How it learns. The time limit is the paper's unless it names one. */
  readonly settings: LineSettings;
  /** Its own k, given the paper's. */
  repeats(k: number): number;
}

/** The seconds that a trial of `search` may take. */
export const SEARCH_LIMIT = 2;

/** The lines. */
export const LINES: readonly Contender[] = [
  { name: "paper", settings: { check: "none" }, repeats: (k) => k },
  { name: "default", settings: {}, repeats: (k) => k },
  { name: "mdl", settings: { reduction: "mdl" }, repeats: (k) => k },
  {
    name: "search",
    settings: { learner: "search", timeout: SEARCH_LIMIT },
    repeats: (k) => Math.min(k / 5, 5),
  },
];

/** The curves of all three experiments, in the paper's order. */
export function experiments(): Experiment[] {
  const graphs = NOISES.flatMap((noise) =>
    (["large", "small"] as const).map((background): Experiment => ({
      figure: "coloured-graph",
      title: `Graph, ${background}, ${noise === "none" ? "no noise" : noise.replace("-", " ")}`,
      dataset: colouredGraph({ noise, background }),
      repeats: 100,
    }))
  );
  return [
    { figure: "grid-world", title: "Grid world", dataset: gridWorld(), repeats: 10 },
    ...graphs,
    { figure: "card-game", title: "Card game", dataset: cardGame(), repeats: 100 },
  ];
}
