/** Reads the bulk of a large table with the scanner that reads large files of facts. */
import type { IntList } from "../../engine/store/int_list.ts";
import { type Block, END, GAP, SCANNER, SPELLINGS, tokenText } from "../../logic/facts/block.ts";
import { scannedBlocks, type ScanOptions } from "../../logic/facts/block_queue.ts";
import { bytesOf } from "../../logic/facts/byte_stream.ts";
import { withRoom } from "../../logic/int_arrays.ts";
import type { CsvDialect } from "./rows.ts";

/** Some whole lines of a table. */
export type TablePart = Pick<CsvDialect, "text" | "firstLine">;

/** The rows of a table so far. */
export interface GrowingGrid {
  /** The cells, row after row. */
  readonly cells: IntList;
  /** The line that each row starts on. */
  readonly lines: IntList;
  /** What stands for a cell in `cells`, which is -1 or more. It is asked once or so for each text. */
  idOf(cell: string, line: number): number;
}

/** The parser reads this much first, with any title, which is all of a small table. */
const HEAD_CHARACTERS = 2 ** 15;

/**
 * Adds the rows that need no parser to `grid`, and gives the parts between them, each of which must
 * be added before the next is asked for. Where quotes may span lines, that is the whole text.
 */
export function* partsBesidePlainRows(
  { text, firstLine, delimiter, quoting, from, to }: CsvDialect,
  grid: GrowingGrid,
  options: ScanOptions,
): Generator<TablePart> {
  let line = firstLine;
  const part = (text: string): TablePart => {
    const firstLine = line;
    for (let at = 0; (at = text.indexOf("\n", at) + 1) > 0;) line++;
    return { text, firstLine };
  };
  const isPlain = !quoting && from === 0 && /^[\t -~]$/.test(delimiter);
  const cut = isPlain ? text.indexOf("\n", HEAD_CHARACTERS) + 1 : 0;
  if (cut > 0) yield part(text.slice(0, cut));
  if (cut === 0 || grid.lines.length === 0) return yield { text: text.slice(cut), firstLine: line };
  const stream = bytesOf(text.slice(cut)),
    format = { delimiter: delimiter.charCodeAt(0), width: to };
  const known: Int32Array[] = [];
  for (const block of scannedBlocks(stream, options, format)) {
    if (block instanceof Uint8Array) {
      yield part(stream.decode(block, line));
      continue;
    }
    const { header, items, bytes } = block, scanner = header[SCANNER];
    const ids = known[scanner] = withRoom(known[scanner] ?? new Int32Array(0), header[SPELLINGS]);
    for (let item = 0, token = 0;; item += 2) {
      line += items[item];
      if (items[item + 1] === END) break;
      if (items[item + 1] !== GAP) addRow(block, token, token += to, line, ids, grid);
      else yield part(stream.decode(bytes.subarray(items[item += 2], items[item + 1]), line));
    }
  }
}

/** `ids` has the id, plus two, of each spelling of the block's scanner that has been met. */
function addRow(
  block: Block,
  from: number,
  to: number,
  line: number,
  ids: Int32Array,
  grid: GrowingGrid,
): void {
  grid.lines.push(line);
  for (let token = from; token < to; token++) {
    const id = ids[block.numbers[token]] ||= grid.idOf(tokenText(block, token).trim(), line) + 2;
    grid.cells.push(id - 2);
  }
}
