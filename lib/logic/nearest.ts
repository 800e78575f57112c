import { closest, distance } from "fastest-levenshtein";

/** The known name that `name` is most likely a slip for, if any is close. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const best = closest(name, known);
  return distance(name, best) <= Math.max(2, name.length / 3) ? best : undefined;
}

/** A mend for an unknown name: the nearest known name, or else `otherwise`. */
export function didYouMean(name: string, known: readonly string[], otherwise: string): string {
  const best = nearest(name, known);
  return best === undefined ? otherwise : `did you mean ${best}?`;
}
