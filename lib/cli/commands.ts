import type { CommandGroup } from "./command.ts";
// An executable caches compiled code on its first run. Imported here, the learner is in that cache
// whichever command came first.
import { command as learn } from "./commands/learn.ts";

/** Every command. Help and shell completions are made from this table. */
export const COMMANDS: CommandGroup = {
  summary: "Learn readable Prolog rules from examples",
  commands: {
    learn: () => Promise.resolve(learn),
    inspect: async () => (await import("./commands/inspect.ts")).command,
    eval: async () => (await import("./commands/eval.ts")).command,
    predict: async () => (await import("./commands/predict.ts")).command,
    query: async () => (await import("./commands/query.ts")).command,
    export: async () => (await import("./commands/export.ts")).command,
    report: async () => (await import("./commands/report.ts")).command,
    mine: async () => (await import("./commands/mine.ts")).command,
    rank: async () => (await import("./commands/rank.ts")).command,
    dataset: {
      summary: "Generate a problem",
      commands: {
        "grid-world": async () => (await import("./commands/dataset.ts")).grid,
        "coloured-graph": async () => (await import("./commands/dataset.ts")).coloured,
        "card-game": async () => (await import("./commands/dataset.ts")).cards,
        "knowledge-graph": async () => (await import("./commands/dataset.ts")).knowledge,
      },
    },
    metarules: {
      summary: "List, learn, extract, generate, unfold and reduce metarules",
      commands: {
        list: async () => (await import("./commands/metarules_list.ts")).command,
        learn: async () => (await import("./commands/metarules_learn.ts")).command,
        extract: async () => (await import("./commands/metarules_extract.ts")).command,
        generate: async () => (await import("./commands/metarules_generate.ts")).command,
        unfold: async () => (await import("./commands/metarules_unfold.ts")).command,
        reduce: async () => (await import("./commands/metarules_reduce.ts")).command,
      },
    },
    plugins: {
      summary: "Show plugins and what they compute, or start a new one",
      commands: {
        list: async () => (await import("./commands/plugins_list.ts")).command,
        compute: async () => (await import("./commands/plugins_compute.ts")).command,
        new: async () => (await import("./commands/plugins_new.ts")).command,
      },
    },
    curve: async () => (await import("./commands/curve.ts")).command,
    merge: async () => (await import("./commands/merge.ts")).command,
    convert: async () => (await import("./commands/convert.ts")).command,
    init: async () => (await import("./commands/init.ts")).command,
    examples: async () => (await import("./commands/examples.ts")).command,
    schema: async () => (await import("./commands/schema.ts")).command,
    completions: async () => (await import("./commands/completions.ts")).command,
  },
};
