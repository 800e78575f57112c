import { InputError } from "../lib/logic/input_error.ts";
import {
  type Extraction,
  extractMetarules,
  type ExtractOptions,
} from "../lib/metarules/extract.ts";
import { extractShapes } from "../lib/metarules/extract_shapes.ts";
import { recogniser } from "../lib/metarules/known.ts";
import { CONSTANT_LIFTS } from "../lib/metarules/lift.ts";
import { printMetarule } from "../lib/metarules/print.ts";
import type { Plugin } from "../lib/plugin/plugin.ts";
import h22 from "./h22.ts";
import triadicChain from "./triadic_chain.ts";

/** How many unliftable clauses a problem's warnings show. */
const SHOWN = 3;

/** Lifts a program to metarules. The well-known ones get their usual names and spelling. */
export function extract(text: string, options: ExtractOptions = {}): Extraction {
  const recognise = recogniser([h22.metarules, triadicChain.metarules]);
  const { metarules, unliftable } = extractMetarules(text, options);
  return {
    metarules: metarules.map((m) => ({ ...m, metarule: recognise(m.metarule) ?? m.metarule })),
    unliftable,
  };
}

function optionsOf(args: Readonly<Record<string, unknown>>): ExtractOptions {
  const { from, constants = CONSTANT_LIFTS[0], facts = from !== undefined, ...others } = args;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new InputError(`unknown argument ${unknown}`, "use from, constants or facts");
  }
  const lift = CONSTANT_LIFTS.find((choice) => choice === constants);
  if (lift === undefined) {
    const mend = `use one of ${CONSTANT_LIFTS.join(", ")}`;
    throw new InputError(`constants is ${JSON.stringify(constants)}`, mend);
  }
  if (typeof facts !== "boolean") {
    throw new InputError(`facts is ${JSON.stringify(facts)}`, "use true or false");
  }
  if (facts && from === undefined) {
    throw new InputError("the background's facts are never lifted", "give their file as from");
  }
  return { constants: lift, facts };
}

export default {
  version: 1,
  name: "extraction",
  description: "Lifts a Prolog program, or the problem's own rules, to metarules and shapes",
  compute(args, { from, rules }) {
    const options = { ...optionsOf(args), file: from?.file };
    const text = from?.text ?? rules.join("\n"), { metarules, unliftable } = extract(text, options);
    const warnings = unliftable.slice(0, SHOWN)
      .map(({ clause, reason }) => `not lifted, as ${reason}: ${clause}`);
    if (unliftable.length > SHOWN) {
      warnings.push(`${unliftable.length - SHOWN} more not lifted; metarules extract lists them`);
    }
    if (metarules.length === 0) warnings.push(`no metarule in ${from?.file ?? "the background"}`);
    return {
      metarules: metarules.map(({ metarule }) => metarule.name ?? printMetarule(metarule)),
      shapes: extractShapes(text, { file: from?.file ?? "the background's rules" }),
      warnings,
    };
  },
} satisfies Plugin;
