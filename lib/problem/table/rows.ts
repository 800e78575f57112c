// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { InputError, type Place } from "../../logic/input_error.ts";
import type { FileSource } from "../document.ts";
import type { Reading } from "../loading.ts";
import { SPACED_TRIPLE } from "./is_table.ts";
import { strayQuotes, withQuotesEscaped } from "./stray_quotes.ts";

/** A table's text, and what the problem says about it. */
export interface TableFile {
  /** The decoded text. */
  readonly text: string;
  /** The path. */
  readonly file: string;
  /** Its entry in the problem. */
  readonly source: FileSource;
  /** Where that entry is. */
  readonly namedAt: Place;
}

/** How cells are written, and how many a row has. */
export interface CsvDialect {
  /** The text of the rows. */
  readonly text: string;
  /** The line of the file that the text starts on. */
  readonly firstLine: number;
  /** What separates cells. */
  readonly delimiter: string;
  /** Whether double quotes enclose cells, as opposed to being part of them. */
  readonly quoting: boolean;
  /** The first column that is used, from 0. */
  readonly from: number;
  /** The column after the last. */
  readonly to: number;
}

/** In order of preference: a rarer character that splits every row alike is no accident. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_CHARACTERS = 20_000;
/** The parser splits a chunk at a time into lines, which then die young. */
const CHUNK_CHARACTERS = 2 ** 19;

/** Finds how a table is written from its first rows, unless its source says. */
export function detectDialect({ text, file, source }: TableFile, { warn }: Reading): CsvDialect {
  let firstLine = 1;
  const dropLine = () => {
    text = text.slice(text.indexOf("\n") + 1 || text.length);
    firstLine++;
  };
  while (firstLine <= (source.skip ?? 0) && text !== "") dropLine();
  const declared = /^"?sep=(.)"?$/i.exec(text.slice(0, 8).split("\n")[0])?.[1];
  if (declared !== undefined) dropLine();
  const given = source.delimiter?.replace(/^(?:tab|\\t)$/, "\t") || declared;

  const sample = text.slice(0, text.indexOf("\n", SAMPLE_CHARACTERS) + 1 || text.length);
  const isSpaced = /\.txt$/i.test(file) &&
    sample.trim().split("\n").every((line) => SPACED_TRIPLE.test(line));
  const usual = isSpaced ? " " : /\.(?:tsv|tab)(?:\.gz)?$/i.test(file) ? "\t" : ",";
  const shapes = (given === undefined ? DELIMITERS : [given]).map((d) => shapeOf(sample, d));
  const [best = shapeOf(sample, given ?? usual), rival] = shapes
    .filter(({ share, width }) => width > 1 && share >= 0.5)
    .sort((a, b) => b.share - a.share);
  const { delimiter, from, to } = best;
  if (
    given === undefined && delimiter !== usual && delimiter !== "\t" && rival?.share === best.share
  ) {
    warn(
      `cells are taken to be separated by ${delimiter} though ${rival.delimiter} would also fit; ` +
        "say which with delimiter",
      { file },
    );
  }
  const stray = strayQuotes(text, delimiter);
  if (stray.length > 0 && delimiter !== "\t") {
    const line = firstLine + text.slice(0, stray[0]).split("\n").length - 1;
    const outcome = source.triples ? "is taken for part of a name" : "joins several rows into one";
    warn(`a lone quote here ${outcome}; put its cell in quotes, and double it`, { file, line });
    if (source.triples) text = withQuotesEscaped(text, stray, delimiter);
  }
  const quoting = usesQuotes(text, delimiter) && (stray.length === 0 || delimiter !== "\t");
  return {
    text: quoting ? tighten(text, delimiter) : text,
    firstLine,
    delimiter,
    quoting,
    from,
    to,
  };
}

/** Hands over each row, to `onBlank` if it has no value, with trimmed cells and the line it starts on. */
export function eachRow(
  { text, firstLine, delimiter, quoting }: CsvDialect,
  file: string,
  onRow: (cells: string[], line: number) => void,
  onBlank: (cells: string[], line: number) => void,
): void {
  let line = firstLine;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: !quoting,
    // A cell is parsed again with each chunk that it reaches into, so chunks must be few.
    chunkSize: Math.max(CHUNK_CHARACTERS, text.length >> 5),
    step({ data: cells, errors }) {
      if (errors.length > 0) {
        const mend = 'close the quotes just before the next cell, and double any " inside them';
        throw new InputError("a quoted cell is not closed properly", mend, { file, line });
      }
      const start = line++;
      for (const cell of quoting ? cells : []) {
        if (cell.includes("\n")) line += cell.split("\n").length - 1;
      }
      if (trimCells(cells) > 0) onRow(cells, start);
      else onBlank(cells, start);
    },
  });
}

/** Trims cells in place, and gives the position after the last that is not empty. */
function trimCells(cells: string[]): number {
  let end = 0;
  for (let i = 0; i < cells.length; i++) if ((cells[i] = cells[i].trim()) !== "") end = i + 1;
  return end;
}

/** The commonest number of cells, the share of rows that have it, and the columns they fill. */
function shapeOf(sample: string, delimiter: string) {
  const fastMode = !usesQuotes(sample, delimiter) || strayQuotes(sample, delimiter).length > 0;
  const { data } = Papa.parse<string[]>(tighten(sample, delimiter), {
    delimiter,
    newline: "\n",
    fastMode,
  });
  const rows = data.filter((cells) => trimCells(cells) > 0);
  const groups = Map.groupBy(rows, (cells) => cells.length);
  const [usual = []] = [...groups.values()].reverse().sort((a, b) => b.length - a.length);
  const width = usual[0]?.length ?? 1;
  // A title may stand in a column that the table leaves empty, so it does not count.
  const full = usual.filter((cells) => cells.filter((cell) => cell !== "").length > 1);
  const filled = (i: number) => (full.length > 0 ? full : usual).some((cells) => cells[i] !== "");
  const columns = Array.from({ length: width }, (_, i) => i).filter(filled);
  const [from, to] = [columns[0] ?? 0, (columns.at(-1) ?? 0) + 1];
  return { delimiter, width, share: usual.length / rows.length, from, to };
}

/** Between tabs, quotes are often part of names: they count only if all enclose whole cells. */
function usesQuotes(text: string, delimiter: string): boolean {
  if (!text.includes('"')) return false;
  return delimiter !== "\t" ||
    !/(?:^|\t)"/m.test(text.replace(/(?<=^|\t) *"[^"]*(?:""[^"]*)*" *(?=\t|$)/gm, ""));
}

/** Removes the spaces before quoted cells, which would make the quotes part of them. */
function tighten(text: string, delimiter: string): string {
  if (delimiter === " " || !text.includes(' "')) return text;
  const before = delimiter.replace(/[^\w\s]/g, "\\$&");
  return text.replace(new RegExp(`(^|${before}) *("[^"]*(?:""[^"]*)*")`, "gm"), "$1$2");
}
