/** What the library's bundle for Node adds: a `Deno`, and standard methods that Node 20 lacks. */
import "core-js/es/iterator/index.js";
import "core-js/es/map/group-by.js";
import "core-js/es/object/group-by.js";
import "core-js/es/promise/with-resolvers.js";
import "core-js/es/set/index.js";
import { Deno as shim } from "@deno/shim-deno";
import { createRequire } from "node:module";
import { freemem } from "node:os";
import process from "node:process";

process.getBuiltinModule ??= createRequire(import.meta.url);

/** The shim, with what it lacks. Node has no permissions, so nothing throws `NotCapable`. */
export const Deno = {
  ...shim,
  errors: {
    WouldBlock: class extends Error {},
    NotCapable: class extends Error {},
    ...shim.errors,
  },
  systemMemoryInfo: () => ({ available: freemem(), free: 0 }),
};
