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

/** What the later parts of a line start with: a comment's sign, or the indent of its last column. */
function hangingIndent(line: string, width: number): string {
  if (line.startsWith("% ")) return "%   ";
  const mark = /^(?:-|\d+\.) /.exec(line)?.[0];
  if (mark !== undefined) return " ".repeat(mark.length);
  const column = line.match(/^ +\S.* {2}(?=\S)/)?.[0].length ?? width;
  return column < width * 0.6 ? " ".repeat(column) : line.match(/^ */)![0];
}

/** Breaks one line between words. A word that is wider than `width` stays whole. */
function wrapLine(line: string, width: number): string {
  if (line.length <= width) return line;
  const indent = hangingIndent(line, width), lines = [""];
  for (const word of line.match(/ *[^ ]+/g) ?? []) {
    const last = lines.at(-1)!;
    if (last === "" || last.length + word.length <= width) lines[lines.length - 1] += word;
    else lines.push(indent + word.trimStart());
  }
  return lines.join("\n");
}

/** Breaks long lines between words: all, or those that `which` matches. A width of 0 breaks none. */
export function wrapped(text: string, width: number, which = /^/): string {
  if (width === 0) return text;
  return text.split("\n").map((line) => which.test(line) ? wrapLine(line, width) : line).join("\n");
}
