import type { Plugin } from "../lib/plugin/plugin.ts";

export default {
  version: 1,
  name: "h22",
  description: "The usual metarules with at most two body literals of at most two arguments",
  metarules: {
    identity: "P(x,y) :- Q(x,y)",
    inverse: "P(x,y) :- Q(y,x)",
    chain: "P(x,y) :- Q(x,z), R(z,y)",
    stack: "P(x,y) :- Q(x,z), R(y,z)",
    queue: "P(x,y) :- Q(z,x), R(z,y)",
    tailrec: "P(x,y) :- Q(x,z), P(z,y)",
    precon: "P(x,y) :- Q(x), R(x,y)",
    postcon: "P(x,y) :- Q(x,y), R(y)",
    abduced: "P(X,Y)",
  },
  aliases: { switch: "stack", swap: "queue", abduce: "abduced" },
  // `abduced` would learn every example by heart, so it is given by name only.
  sets: { h22: ["identity", "inverse", "chain", "stack", "queue", "tailrec", "precon", "postcon"] },
} satisfies Plugin;
