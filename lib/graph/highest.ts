/** The places of the `count` highest values, and after them of any that tie with the last. */
export function highest(values: Float64Array, count: number): number[] {
  const least = values.length <= count ? -Infinity : select(values.slice(), values.length - count);
  const above: number[] = [], level: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= least) (values[i] > least ? above : level).push(i);
  }
  return above.concat(level);
}

/** The value that sorting would put at `place`, by Hoare's selection. It reorders the values. */
function select(values: Float64Array, place: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place];
    let i = low, j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place];
}
