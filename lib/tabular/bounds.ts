import { roundThreshold } from "../score/threshold.ts";
import type { Value } from "./table.ts";

/**
 * A bound above `low` and at most `high` that is easy to read. For numbers it is the roundest in
 * the middle half of the gap, and whole if both are; for dates it has no time if it needs none.
 */
export function boundBetween(low: Value, high: Value): Value {
  if (typeof low === "string" || typeof high === "string") {
    const day = String(high).slice(0, "2024-01-31".length);
    return day > String(low) ? day : high;
  }
  const middle = low / 2 + high / 2, slack = high / 4 - low / 4;
  if (Number.isInteger(low) && high - low === 1) return high;
  return roundThreshold(middle, (bound) => bound > low && Math.abs(bound - middle) <= slack) ??
    high;
}
