import type { Plugin } from "../lib/plugin/plugin.ts";

export default {
  version: 1,
  name: "triadic_chain",
  description: "Chain, with higher-order predicates whose first argument is learned",
  metarules: {
    tri_chain_1: "P(x,y) :- Q(M,x,z), R(z,y)",
    tri_chain_2: "P(x,y) :- Q(x,z), R(M,z,y)",
    tri_chain_3: "P(x,y) :- Q(M,x,z), R(N,z,y)",
  },
} satisfies Plugin;
