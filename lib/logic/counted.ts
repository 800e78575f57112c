/** A number with its noun if it has one, such as `1 rule` or `2,101 rules`. A fraction is rounded. */
export function counted(count: number, noun?: string): string {
  const rounded = Number(Math.abs(count) < 1 ? count.toPrecision(2) : count.toFixed(2));
  const digits = String(rounded).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return noun === undefined ? digits : `${digits} ${noun}${count === 1 ? "" : "s"}`;
}
