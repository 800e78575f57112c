/** A cell that a spreadsheet would run as a formula. A signed number, or a sign alone, is none. */
const FORMULA = /^(?![-+][\p{Sc}\d.,%\s]*(?:[eE][-+]?\d+)?$)[-+=@\t\r]/u;

const NEEDS_QUOTES = /["\r\n\ufeff]|^ | $/;

function written(cell: string, delimiter: string): string {
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  const isPlain = text === cell && !NEEDS_QUOTES.test(cell) && !cell.includes(delimiter);
  return isPlain ? cell : `"${text.replaceAll('"', '""')}"`;
}

/** Matches `width` cells with commas between them, if they need no quotes. It is quicker than a test of each. */
export function plainCsvLine(width: number): RegExp {
  const cell = String.raw`(?:-[\d.]+|[^-+=@\s",][^",\r\n\ufeff]*(?<! )|)`;
  return new RegExp(`^${cell}(?:,${cell}){${width - 1}}$`);
}

/** One row as CSV, without a line end. A cell that a spreadsheet would run gets a leading `'`, which keeps it text. */
export function csvLine(row: readonly string[], delimiter = ","): string {
  return row.map((cell) => written(cell, delimiter)).join(delimiter);
}

/** Rows as CSV. */
export function csvText(rows: readonly (readonly string[])[], delimiter = ","): string {
  return rows.map((row) => `${csvLine(row, delimiter)}\n`).join("");
}
