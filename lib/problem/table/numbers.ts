/** Numbers as people write them: `1,234.5`, `1.234,5`, `$5.50`, `12%`, `(3)` and `1e-05`. */
import type { DecimalMark } from "../../tabular/table.ts";

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** It takes linear time only on text with no two spaces in a row. */
const DRESSED =
  /^([-+]?)\s*(\p{Sc}?)\s*([-+]?)([\d.,][\d.,'’\s]*?)(e[-+]?\d+)?\s*(\p{Sc}|%)?(-?)$/iu;

/** For each decimal mark, digits in groups of three or in India's groups of two, and a fraction. */
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*[,'’\s]\d{3})+)(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?$/,
};

/** The number in a cell, if it holds one with this decimal mark. */
export function numberIn(cell: string, mark: DecimalMark): number | undefined {
  if (mark === "." && PLAIN.test(cell)) return finite(Number(cell));
  const isBracketed = cell.startsWith("(") && cell.endsWith(")");
  const text = (isBracketed ? cell.slice(1, -1) : cell).replace(/[−–]/g, "-");
  const parts = DRESSED.exec(text.replace(/\s\s+/g, " "));
  if (parts === null) return undefined;
  const [, before, , after, digits, exponent = "e0", unit, last] = parts;
  const [, whole, fraction = ""] = DIGITS[mark].exec(digits) ?? [];
  const sign = before + after + last + (isBracketed ? "-" : "");
  if (whole === undefined || whole + fraction === "" || sign.length > 1) return undefined;
  const power = Number(exponent.slice(1)) - (unit === "%" ? 2 : 0);
  return finite(Number(`${sign}0${whole.replace(/\D/g, "")}.${fraction}0e${power}`));
}

/** The number in a cell with a decimal point, or failing that with a decimal comma. */
export function anyNumberIn(cell: string): number | undefined {
  return numberIn(cell, ".") ?? numberIn(cell, ",");
}

/** Adding 0 turns -0 into 0. */
function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** The decimal mark of the first of some cells that is a number with one mark alone. */
export function decimalMark(cells: readonly string[], tick: () => void): DecimalMark | undefined {
  for (const cell of cells) {
    tick();
    if (!/\d[.,]\d/.test(cell)) continue;
    const marks = ([".", ","] as const).filter((mark) => numberIn(cell, mark) !== undefined);
    if (marks.length === 1) return marks[0];
  }
}

/** A unit after a number, as in `12 kg`, `3km/h` and `20 °C`, or a currency's code before it. */
const UNIT = /(?<=\d)\s?([\p{L}°][\p{L}°²³/]{0,19})$|^([A-Z]{3})\s(?=[-\d])/u;

/** What is left of a unit without its case and its plural. Short ones keep both: `mW`, `ms`. */
function unitKey(unit: string): string {
  return unit.length > 2 ? unit.toLowerCase().replace(/(?<=..)s$/, "") : unit;
}

/** The unit that most of some cells have, if any has one. */
export function usualUnit(cells: readonly string[]): string | undefined {
  const units = cells.flatMap((cell) => UNIT.exec(cell)?.slice(1).join("") ?? []);
  return [...Map.groupBy(units, unitKey).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** A cell without a unit, if it has that one. */
export function withoutUnit(cell: string, unit: string | undefined): string {
  if (unit === undefined) return cell;
  return cell.replace(UNIT, (found) => unitKey(found.trim()) === unitKey(unit) ? "" : found);
}
