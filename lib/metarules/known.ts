import { metaruleKey } from "./canonical.ts";
import type { Metarule } from "./metarule.ts";
import { parseMetarule } from "./parse.ts";
import { remember } from "./terms.ts";

/** Finds the named metarule, if any, that equals a metarule up to renaming and literal order. */
export type Recogniser = (metarule: Metarule) => Metarule | undefined;

/** Recognises the inline metarules in some tables of names. The first name for each one wins. */
export function recogniser(
  tables: readonly (Readonly<Record<string, string>> | undefined)[],
): Recogniser {
  const known = new Map<string, Metarule>();
  for (const [name, text] of tables.flatMap((table) => Object.entries(table ?? {}))) {
    const metarule = parseMetarule(text, { name });
    remember(known, metaruleKey(metarule), () => metarule);
  }
  return (metarule) => known.get(metaruleKey(metarule));
}
