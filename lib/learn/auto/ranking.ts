/** A clause by how many positives and negatives it is estimated to derive. */
export interface Estimate {
  /** The positives. */
  readonly positives: number;
  /** The negatives. */
  readonly negatives: number;
  /** Among equals, the higher goes first. */
  readonly promise: number;
}

/**
 * Clauses, most promising first. No one measure suits every problem, so three take turns: the
 * information gained, the positives kept, and the precision. `prior` is the share of positives.
 */
export function* byPromise<T extends Estimate>(items: readonly T[], prior: number): Generator<T> {
  const precision = ({ positives, negatives }: T) => positives / (positives + negatives + 0.5);
  const measures = [
    (item: T) => item.positives * Math.log(precision(item) / prior),
    (item: T) => item.positives * (1 + precision(item) / 16),
    (item: T) => Math.sqrt(item.positives) * (precision(item) - prior),
  ];
  const orders = measures.map((measure) => {
    const scores = items.map(measure);
    return Uint32Array.from(items.keys())
      .sort((a, b) => scores[b] - scores[a] || items[b].promise - items[a].promise || a - b)
      .values();
  });
  const taken = new Uint8Array(items.length);
  for (let turn = 0; turn < items.length; turn++) {
    const next = orders[turn % orders.length].find((i) => !taken[i])!;
    taken[next] = 1;
    yield items[next];
  }
}
