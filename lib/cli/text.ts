/** How many items of a long list a summary shows. */
const SHOWN = 5;

/** Indented rows with their columns aligned, and no final newline. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => widths[i] = Math.max(widths[i] ?? 0, cell.length));
  }
  const line = (row: readonly string[]) => row.map((cell, i) => cell.padEnd(widths[i])).join("  ");
  return rows.map((row) => `  ${line(row)}`.trimEnd()).join("\n");
}

/** The first few items as text, then a line that counts the rest. */
export function abridged<T>(
  items: readonly T[],
  write: (item: T) => string,
  most = SHOWN,
): string[] {
  if (items.length <= most + 1) return items.map((item) => write(item));
  const rest = `... and ${items.length - most} more (--json lists them all)`;
  return [...items.slice(0, most).map((item) => write(item)), rest];
}

/** A heading over an abridged list; no lines at all when the list is empty. */
export function listing<T>(
  heading: string,
  items: readonly T[],
  write: (item: T) => string,
): string[] {
  if (items.length === 0) return [];
  return [`${heading}:`, ...abridged(items, write).map((line) => `  ${line}`)];
}
