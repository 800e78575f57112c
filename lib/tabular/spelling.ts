/** Spellings that stand for one value. */

/** What statistics programs, databases and spreadsheets write for a value that is not known. */
export const UNKNOWN_SPELLINGS: readonly string[] =
  "NA N/A N/a n/A n/a #N/A #N/a #n/A #n/a <NA> NaN nan NaT NULL null \\N ?".split(" ");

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

/** A key for loose matching. It ignores case, extra spaces, quotes, a final stop and leading zeros. */
export function looseSpelling(name: string | number): string {
  const text = String(name).normalize("NFKC").toLowerCase().replace(/["“”]/g, "")
    .replace(/(?<=\p{L})\.$/u, "").replace(/\s+/g, " ").replace(/[‘’]/g, "'").replace(/[–—]/g, "-");
  return /^'?\d+$/.test(text) ? text.replace(/^'?0*(?=\d)/, "") : text;
}

/**
 * Makes a function that corrects a name to the `known` one that matches it loosely, as `TRUE` to
 * `True`. A name stays as it is if it is known, or if it matches none or several.
 */
export function respelling<T extends string | number>(known: readonly T[]): (name: T) => T {
  const exact = new Set(known), alike = Map.groupBy(exact, looseSpelling);
  return (name) => {
    const twins = exact.has(name) || exact.size === 0 ? [] : alike.get(looseSpelling(name));
    return twins?.length === 1 ? twins[0] : name;
  };
}
