/** Reads the sheets of an Excel workbook, with dates and times as such. */
import { counted } from "../../../logic/counted.ts";
import type { FileSource } from "../../document.ts";
import { abridge } from "../../prolog_files.ts";
import { clockText } from "../dates.ts";
import type { RowSink, StoredTables } from "./format.ts";
import {
  type Attributes,
  openWorkbook,
  RichText,
  unescaped,
  visit,
  type Workbook,
} from "./xlsx_parts.ts";

const SECONDS_IN_A_DAY = 86_400;

/** So many rows show how wide the table is. */
const SAMPLED_ROWS = 100;

/** The rows that have a value, by their numbers. An empty cell is a hole. */
type SheetRows = Map<number, unknown[]>;

/** The sheets that have a value. */
export function xlsxTables(bytes: Uint8Array, { file, skip = 0 }: FileSource): StoredTables {
  const workbook = openWorkbook(bytes, file);
  return {
    tables: workbook.sheets.flatMap(({ name, path, isHidden }) => {
      const xml = workbook.xml(path);
      const read = (sink: RowSink) => handOver(cellsOf(xml, workbook, skip, sink), sink);
      return /<(?:\w+:)?(?:v|is)[ >]/.test(xml) ? { name, isHidden, read } : [];
    }),
  };
}

/** The column, from 0, and the row, from 1, of an address such as `AB12`. */
function addressed(address: string): [number, number] {
  let column = 0, at = 0;
  for (; address[at] >= "A"; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return [column - 1, Number(address.slice(at))];
}

function valueOf({ t: type = "n", s: style = "0" }: Attributes, text: string, workbook: Workbook) {
  if (type === "s") return workbook.strings[+text] ?? "";
  if (type === "b") return text === "1" || text === "true" ? "TRUE" : "FALSE";
  const number = Number(text), shown = workbook.styles[+style];
  if (type !== "n" || text === "" || Number.isNaN(number)) return unescaped(text);
  // Excel shows 15 digits. Those beyond are the noise of its arithmetic.
  if (shown === undefined || number < 0) {
    return Number.isInteger(number) ? number : +number.toPrecision(15);
  }
  const seconds = Math.round(number * SECONDS_IN_A_DAY);
  if (shown === "elapsed" || shown === "clock" && number < 1) return clockText(seconds);
  // Excel counts a 29 February 1900, which there was not.
  const epoch = workbook.epoch - +(number < 60 && workbook.epoch > 25_000);
  return new Date(1000 * (seconds - epoch * SECONDS_IN_A_DAY));
}

function cellsOf(xml: string, workbook: Workbook, skip: number, { file, poll, warn }: RowSink) {
  const rows: SheetRows = new Map(), merged: string[] = [], unsolved: number[] = [];
  const rich = new RichText();
  let line = 0, column = -1, cell: Attributes = {}, text: string | undefined, hasFormula = false;
  visit(xml, file, {
    open(name, attributes) {
      if (name === "row") {
        poll();
        [line, column] = [Number(attributes().r ?? line + 1), -1];
      } else if (name === "c") {
        cell = attributes(), text = undefined, hasFormula = false;
        column = cell.r === undefined ? column + 1 : addressed(cell.r)[0];
      } else if (name === "mergeCell") merged.push(attributes().ref ?? "");
      else rich.open(name);
    },
    close(name, inner) {
      if (name === "v") text = inner;
      else if (name === "f") hasFormula = true;
      else if (name !== "c") rich.close(name, inner);
      else if (line > skip) {
        if (hasFormula && !text && (text === undefined || cell.t !== "str")) unsolved.push(line);
        const value = rich.take() || text && valueOf(cell, text, workbook);
        if (value === undefined || typeof value === "string" && value.trim() === "") return;
        if (!rows.has(line)) rows.set(line, []);
        rows.get(line)![column] = value;
      } else rich.take();
    },
  });
  if (unsolved.length > 0) {
    const message = `read as unknown: ${counted(unsolved.length, "formula")} with no saved result`;
    warn(`${message}; open the file in a spreadsheet, and save it`, { file, line: unsolved[0] });
  }
  return { rows, merged };
}

/** Leaves out titles and empty outer columns, as in a CSV file, and fills merged cells downwards. */
function handOver({ rows, merged }: ReturnType<typeof cellsOf>, sink: RowSink): void {
  const { file, warn } = sink, filled = (row: unknown[]) => row.filter(() => true);
  const widest = Math.max(...rows.values().take(SAMPLED_ROWS).map((row) => filled(row).length));
  for (const [line, row] of rows) {
    const cells = filled(row);
    // A header may lack a name above the row numbers.
    if (2 * cells.length > widest || widest === 2 && row.length === 2) break;
    warn(`"${abridge(cells.join(", "))}" is taken for a title, and left out`, { file, line });
    rows.delete(line);
  }
  const lines = [...rows.keys()];
  let from = Infinity, to = 0;
  for (const row of rows.values()) {
    from = Math.min(from, row.findIndex((cell) => cell !== undefined));
    to = Math.max(to, row.length);
  }
  const tall = merged.map((range) => range.split(":").flatMap(addressed))
    .filter(([column, top, , bottom]) =>
      top > lines[0] && bottom > top && rows.get(top)?.[column] !== undefined
    );
  for (const [column, top, , bottom] of tall) {
    sink.poll();
    for (let line = top + 1; line <= bottom && rows.has(line); line++) {
      rows.get(line)![column] = rows.get(top)![column];
    }
  }
  if (tall.length > 0) {
    warn("a merged cell gives its value to each of its rows", { file, line: tall[0][1] });
  }
  for (const [line, row] of rows) {
    sink.values(Array.from({ length: to - from }, (_, i) => row[from + i]), line);
  }
}
