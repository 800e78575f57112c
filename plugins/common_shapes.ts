import type { Plugin } from "../lib/plugin/plugin.ts";
import shapes from "./programs/shapes.json" with { type: "json" };

// `deno task shapes` extracts shapes.json from the Prolog programs beside it.
export default {
  version: 1,
  name: "common_shapes",
  description: "The shapes of everyday programs on lists, trees, numbers and graphs",
  shapes,
} satisfies Plugin;
