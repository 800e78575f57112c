/** Numbers as people write them: `1,234.5`, `1.234,5`, `$5.50`, `12%`, `(3)` and `1e-05`. */
import type { Mark } from "../../tabular/table.ts";

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** It takes linear time only on text with no two spaces in a row. */
const DRESSED =
  /^([-+]?)\s*(\p{Sc}?)\s*([-+]?)([\d.,][\d.,'’\s]*?)(e[-+]?\d+)?\s*(\p{Sc}|%)?(-?)$/iu;

/** For each decimal mark, digits in groups of three or in India's groups of two, and a fraction. */
const DIGITS: Readonly<Record<Mark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*[,'’\s]\d{3})+)(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?$/,
};

/** The number in a cell, if it holds one with this decimal mark. */
export function numberIn(cell: string, mark: Mark): number | undefined {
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

/** Adding 0 turns -0 into 0. */
function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** The decimal mark of the first of some cells that is a number with one mark alone. */
export function decimalMark(cells: readonly string[], tick = () => {}): Mark | undefined {
  for (const cell of cells) {
    tick();
    if (!/\d[.,]\d/.test(cell)) continue;
    const marks = ([".", ","] as const).filter((mark) => numberIn(cell, mark) !== undefined);
    if (marks.length === 1) return marks[0];
  }
}

/** Whether a cell of digits is a code and no amount: it starts with 0, or is too long to be exact. */
export function isCode(cell: string): boolean {
  return /^(?:0\d+|\d{16,})$/.test(cell);
}
