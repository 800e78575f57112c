import { InputError } from "../../logic/input_error.ts";
import type { Random } from "../../logic/random.ts";
import { type Labelled, sample } from "../sampling.ts";

/** The paper's kinds of mislabelling; the first is none at all. */
export const NOISES = ["none", "ambiguities", "false-positives", "false-negatives"] as const;

/** One of {@linkcode NOISES}. */
export type Noise = "none" | "ambiguities" | "false-positives" | "false-negatives";

/**
 * Mislabels a share `rate` of the examples, rounded down. False positives are negatives that move
 * to the positives, false negatives move the other way, and ambiguities of both kinds get the
 * wrong label as well as the right one.
 */
export function mislabel<T>(
  { positives, negatives }: Labelled<T>,
  noise: Noise,
  rate: number,
  random: Random,
): Labelled<T> {
  if (!(rate >= 0 && rate < 1)) {
    throw new InputError(`the noise rate cannot be ${rate}`, "give a share from 0 and below 1");
  }
  const [badPositives, goodPositives] = sample(positives, rate, random);
  const [badNegatives, goodNegatives] = sample(negatives, rate, random);
  const morePositives = [...positives, ...badNegatives];
  const moreNegatives = [...negatives, ...badPositives];
  switch (noise) {
    case "none":
      return { positives, negatives };
    case "ambiguities":
      return { positives: morePositives, negatives: moreNegatives };
    case "false-positives":
      return { positives: morePositives, negatives: goodNegatives };
    case "false-negatives":
      return { positives: goodPositives, negatives: moreNegatives };
  }
}
