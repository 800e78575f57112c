import type { Group } from "./command.ts";
// An executable caches compiled code on its first run. Imported here, the learner is in that cache
// whichever command came first.
import { command as learn } from "./learn.ts";

/** Every command. Help and shell completions are made from this table. */
export const COMMANDS: Group = {
  summary: "Learn readable Prolog rules from examples",
  commands: {
    learn: () => Promise.resolve(learn),
    inspect: async () => (await import("./inspect.ts")).command,
    eval: async () => (await import("./eval.ts")).command,
    query: async () => (await import("./query.ts")).command,
    dataset: {
      summary: "Generate a problem",
      commands: {
        "grid-world": async () => (await import("./dataset.ts")).grid,
        "coloured-graph": async () => (await import("./dataset.ts")).coloured,
        "card-game": async () => (await import("./dataset.ts")).cards,
        "knowledge-graph": async () => (await import("./dataset.ts")).knowledge,
      },
    },
    metarules: {
      summary: "List, learn, extract, generate, unfold and reduce metarules",
      commands: {
        list: async () => (await import("./metarules_list.ts")).command,
        learn: async () => (await import("./metarules_learn.ts")).command,
        extract: async () => (await import("./metarules_extract.ts")).command,
        generate: async () => (await import("./metarules_generate.ts")).command,
        unfold: async () => (await import("./metarules_unfold.ts")).command,
        reduce: async () => (await import("./metarules_reduce.ts")).command,
      },
    },
    plugins: {
      summary: "Show plugins, or start a new one",
      commands: {
        list: async () => (await import("./plugins_list.ts")).command,
        new: async () => (await import("./plugins_new.ts")).command,
      },
    },
    curve: async () => (await import("./curve.ts")).command,
    merge: async () => (await import("./merge.ts")).command,
    convert: async () => (await import("./convert.ts")).command,
    init: async () => (await import("./init.ts")).command,
    examples: async () => (await import("./examples.ts")).command,
    schema: async () => (await import("./schema.ts")).command,
    completions: async () => (await import("./completions.ts")).command,
  },
};
