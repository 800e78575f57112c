/** Reads CSV and its like. Most lines of a large file need no parser, and no string for each cell. */
import { eachTableRow } from "../grid.ts";
import type { TablePart } from "../plain_rows.ts";
import type { CsvDialect, TableFile } from "../rows.ts";
import type { RowSink } from "./format.ts";

/** Hands over the rows of a text, and gives what separates their cells. */
export function readDelimited(table: TableFile, sink: RowSink): string {
  return eachTableRow(
    table,
    sink,
    sink.texts,
    sink.keepsEmpty,
    (dialect) => partsToParse(dialect, sink),
  );
}

/** Hands plain lines to `sink`, and gives the parts between them, which need the parser. */
function* partsToParse(dialect: CsvDialect, sink: RowSink): Generator<TablePart> {
  const { text, firstLine, delimiter, quoting, from, to } = dialect;
  if (from > 0 || !/^[\t,;|]$/.test(delimiter)) return yield dialect;
  const lineOf = (cell: string, count: string) =>
    new RegExp(`^(?:${cell})(?:[${delimiter}](?:${cell}))${count}$`);
  const bare = String.raw`(?:[^\s"${delimiter}][^"${delimiter}]*(?<!\s)|)`;
  const plain = lineOf(quoting ? `${bare}|"${bare}"` : bare, `{${to - 1}}`);
  const closed = lineOf(`"[^"]*(?:""[^"]*)*"|[^"${delimiter}]*`, "*");
  const filled = new RegExp(`[^"${delimiter}]`);
  let odd: { start: number; firstLine: number } | undefined;
  for (let start = 0, end, line = firstLine; start < text.length; start = end + 1, line++) {
    if ((end = text.indexOf("\n", start)) < 0) end = text.length;
    const row = text.slice(start, end), isPlain = plain.test(row);
    if (
      odd === undefined && isPlain &&
      sink.plain(quoting ? row.replaceAll('"', "") : row, delimiter, line)
    ) continue;
    odd ??= { start, firstLine: line };
    // After a quote that may be open, only the parser can tell where a row ends.
    if (quoting && !isPlain && !closed.test(row)) break;
    // The parser holds rows with no value back until it has seen one with a value.
    if (!isPlain || !filled.test(row)) continue;
    yield { text: text.slice(odd.start, end), firstLine: odd.firstLine };
    odd = undefined;
  }
  if (odd !== undefined) yield { text: text.slice(odd.start), firstLine: odd.firstLine };
}
