import { fromFileUrl } from "@std/path";

/** The reference cases, which lie beside the project and are not part of it. */
export const CASES = fromFileUrl(new URL("../../../shared/cases", import.meta.url));

/** Whether they are absent. */
export const hasNoCases = await Deno.stat(CASES).then(() => false, () => true);

/** The least held-out accuracy on each of the cases with real data. */
export const HELD_OUT = {
  "alzheimer-toxicity": 0.88,
  "umls-affects": 0.95,
  "wordnet-verb-group": 0.86,
};
