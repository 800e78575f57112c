/** Spellings that stand for one value. */

/** A cell with its accents composed and its spaces plain. Such spellings look the same on a screen. */
export function plainSpelling(cell: string): string {
  if (!/[^\0-\x7f]/.test(cell)) return cell;
  return cell.normalize("NFC").replace(/[\xa0\u2007\u202f]/g, " ").replace(
    /[\u200b\u2060\ufeff]/g,
    "",
  );
}

/** The category or key that a cell names. A whole number is a number, even if written as `10.0`. */
export function nameIn(cell: string): string | number {
  const isWhole = /^(?:0|-?[1-9]\d*)(?:[.,]00?)?$/.test(cell) &&
    Number.isSafeInteger(parseInt(cell));
  return isWhole ? parseInt(cell) : plainSpelling(cell);
}

/** What is left of a name after the changes that typing and spreadsheets make: case, spaces, stops, zeros. */
export function looseSpelling(name: string | number): string {
  return String(name).normalize("NFKC").toLowerCase().replace(/(?<=\p{L})\.$/u, "").replace(
    /\s+/g,
    " ",
  ).replace(/[‘’]/g, "'").replace(/[“”]/g, '"')
    .replace(/[–—]/g, "-").replace(/^'?0*(?=\d+$)/, "");
}
