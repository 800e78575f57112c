/**
 * Experiments: generated problems, learning curves, cross-validation and plots.
 *
 * @module
 */
export { crossValidate, type CrossValidation } from "./cross_validate.ts";
export {
  type CurveContext,
  type CurveOutcome,
  type CurveSettings,
  type LineSettings,
  runCurve,
} from "./curve.ts";
export { cardGame } from "./datasets/card_game.ts";
export { colouredGraph, type ColouredGraphOptions } from "./datasets/coloured_graph.ts";
export { type Dataset, datasetYaml, writeDataset } from "./datasets/dataset.ts";
export { gridWorld, type GridWorldOptions } from "./datasets/grid_world.ts";
export { knowledgeGraph, type KnowledgeGraphOptions } from "./datasets/knowledge_graph.ts";
export { mislabel, type Noise, NOISES } from "./datasets/mislabel.ts";
export { type Estimate, summarise, type Summary } from "./estimate.ts";
export type { Measurement, TABLE_MEASURES, TableMeasure } from "./measure.ts";
export { mergeShards } from "./merge.ts";
export type { Line, Plan, Shard, Trial } from "./plan.ts";
export { plotSvg } from "./plot/figure.ts";
export type { Panel } from "./plot/panel.ts";
export { curvePoints, type Point, pointsCsv } from "./points.ts";
export { type CurveRun, runText, type TrialResult } from "./run.ts";
export { holdOut, type Labelled, type Split } from "./sampling.ts";
