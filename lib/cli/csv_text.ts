// @ts-types="@types/papaparse"
import Papa from "papaparse";

/** A cell that a spreadsheet would run as a formula. A signed number, or a sign alone, is none. */
const FORMULA = /^(?![-+][\p{Sc}\d.,%\s]*(?:[eE][-+]?\d+)?$)[-+=@\t\r]/u;

/** Rows as CSV. A cell that a spreadsheet would run gets a leading `'`, which keeps it text. */
export function csvText(rows: string[][], delimiter = ","): string {
  if (rows.length === 0) return "";
  return `${Papa.unparse(rows, { delimiter, escapeFormulae: FORMULA, newline: "\n" })}\n`;
}
