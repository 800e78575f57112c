import { cardGame } from "../../experiments/datasets/card_game.ts";
import {
  colouredGraph,
  type ColouredGraphOptions,
} from "../../experiments/datasets/coloured_graph.ts";
import { type Dataset, datasetYaml, writeDataset } from "../../experiments/datasets/dataset.ts";
import { gridWorld, type GridWorldOptions } from "../../experiments/datasets/grid_world.ts";
import {
  knowledgeGraph,
  type KnowledgeGraphOptions,
} from "../../experiments/datasets/knowledge_graph.ts";
import { NOISES } from "../../experiments/datasets/mislabel.ts";
import { InputError } from "../../logic/input_error.ts";
import { counted } from "../../logic/counted.ts";
import type { Flag } from "../../problem/learn_flags.ts";
import { type Command, EXIT } from "../command.ts";
import { checkOutputFolder } from "../output_folder.ts";
import { share } from "../share.ts";
import { sharedFlags } from "../shared_flags.ts";

/** The command that writes what `generate` makes of its flags. */
function generator<Values>(
  help: Pick<Command, "summary" | "details" | "examples" | "flags">,
  generate: (flags: Values) => Dataset,
): Command<Values & { output?: string }> {
  const destination = "A .yaml file, or else a folder for problem.yaml and its Prolog files";
  return {
    ...help,
    usage: "",
    flags: { ...help.flags, output: { type: "text", value: "PATH", help: destination } },
    writesFolders: true,
    run({ flags, output }): Promise<number> {
      const dataset = generate(flags);
      const path = flags.output ?? "-";
      if (/^(-|\/dev\/.*)$|\.ya?ml$/i.test(path)) {
        output.redirect(path);
        output.emit(datasetYaml(dataset));
      } else {
        checkOutputFolder(path, [".yaml"]);
        const positives = counted(dataset.positives.length, "positive");
        const negatives = counted(dataset.negatives.length, "negative");
        output.note(`Wrote ${writeDataset(dataset, path)}: ${positives}, ${negatives}.`);
      }
      return Promise.resolve(EXIT.done);
    },
  };
}

function sides(size: string): GridWorldOptions {
  const [, width, height = width] = size.match(/^(\d+)(?:x(\d+))?$/i) ?? [];
  if (width !== undefined) return { width: Number(width), height: Number(height) };
  throw new InputError(`--size cannot be ${JSON.stringify(size)}`, "write --size 8 or --size 8x4");
}

function count(help: string): Flag {
  return { type: "count", value: "N", help };
}

/** `topmil dataset grid-world`. */
export const grid: Command<object> = generator({
  summary: "Every navigation task on an empty grid (the paper's Experiment 1)",
  details: `As in the paper, 4x4 has 25 cells and 625 tasks. The limit is ten million tasks.
The background has four steps, twelve pairs of steps, and three moves that repeat one of those.`,
  examples: ["topmil dataset grid-world --size 8x8 --output grid.yaml"],
  flags: { size: { type: "text", value: "WxH", help: "The far corner from 0/0 (default: 4x4)" } },
}, ({ size = "4" }: { size?: string }) => gridWorld(sides(size)));

/** `topmil dataset coloured-graph`. */
export const coloured: Command<object> = generator({
  summary: "Connected nodes, with or without mislabelled examples (Experiment 2)",
  details: `Two of the 14 nodes are connected when one is an ancestor of the other, or when they
share an ancestor or a descendant.`,
  examples: ["topmil dataset coloured-graph --noise false-negatives --output graph.yaml"],
  flags: {
    noise: { type: "choice", choices: NOISES, help: "How to mislabel examples" },
    rate: { type: "text", value: "SHARE", help: "The share to mislabel (default: 0.2)" },
    background: {
      type: "choice",
      choices: ["large", "small"],
      help: "Offer nine predicates, or ancestor/2 alone",
    },
    ...sharedFlags("seed"),
  },
}, ({ rate, ...flags }: Omit<ColouredGraphOptions, "rate"> & { rate?: string }) => {
  if (rate === undefined) return colouredGraph(flags);
  if ((flags.noise ?? "none") === "none") {
    throw new InputError("--rate needs some noise", `add --noise ${NOISES[1]}, or another kind`);
  }
  return colouredGraph({ ...flags, rate: share("rate", rate) });
});

/** `topmil dataset card-game`. */
export const cards: Command<object> = generator({
  summary: "The strings of a card game's grammar (in place of Experiment 3)",
  details: `Like the paper's grammar, it has 36 chain rules over 60 nonterminals, and one parse for
each string. The comment at the top of the problem lists the rules.`,
  examples: ["topmil dataset card-game --output cards.yaml"],
  flags: {},
}, cardGame);

/** `topmil dataset knowledge-graph`. */
export const knowledge: Command<object> = generator<KnowledgeGraphOptions>({
  summary: "A large random graph with planted rules",
  details: `It has ten facts to an entity, 7 to 1,000 relations and up to 100 million facts.
The comment at the top lists the four rules, and every label is true to them.
Negatives refute the other short paths that fit a positive by chance, commonest first, and the rest
are near misses. A small graph has many such paths, so it needs more negatives.`,
  examples: ["topmil dataset knowledge-graph --facts 20000 --positives 200 --output graph"],
  flags: {
    facts: count("How many facts (default: 2000000)"),
    relations: count("How many relations (default: 50)"),
    positives: count("How many positives (default: 2000)"),
    negatives: count("How many negatives (default: 4000)"),
    hub: count("Add this many facts that meet at one entity"),
    ...sharedFlags("seed"),
  },
}, knowledgeGraph);
