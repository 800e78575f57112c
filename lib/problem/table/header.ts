import type { TermTable } from "../../logic/term_table.ts";
import { writeTerm } from "../../logic/writer.ts";
import { snakeCase } from "../../tabular/names.ts";
import type { Loading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { EMPTY, type Grid } from "./grid.ts";
import type { TableFile } from "./rows.ts";
import { isWholeProblem, namedTriple } from "./triples.ts";

/** Words that end many a header and hardly any value. */
const HEADER_WORDS = new RegExp(
  `^(?:${
    ("id key code name title label type kind class category group status value amount price count " +
      "number date year time from to source target subject object start end first second left right " +
      "parent child person user customer employee manager author item product department city country")
      .replaceAll(" ", "|")
  })s?\\d*$`,
);

/** A first row is plainly a header if a row of data would stand out as much less often than this. */
const CHANCE = 0.05;

/** So many rows show what a column's cells are like. */
const JUDGED_ROWS = 1000;

/** Whether the first row names the columns. Unless that is given or plain, the user is told. */
export function hasHeader(table: TableFile, grid: Grid, loading: Loading): boolean {
  const { file, source } = table;
  if (source.header !== undefined) return source.header;
  if (source.columns?.some((column) => typeof column === "string")) return true;
  if (namedTriple(grid.first) !== undefined || grid.first.join() === ",0,1,2") return true;
  const judged = judgeFirstRow(grid, loading), { certain } = judged;
  // The data for a prediction may be a few triples in which nothing recurs, and none must be lost.
  const isFewTriples = grid.width === 3 && source.target === undefined &&
    isWholeProblem(table, loading);
  const header = judged.header && (certain || !isFewTriples);
  if (!certain) {
    loading.warn(
      `the row "${abridge(grid.first.join(", "))}" is taken for ` +
        `${header ? "a header, and left out" : "data"}; ` +
        "say which it is with header: true or header: false",
      { file, line: grid.lines[0] },
    );
  }
  return header;
}

/** Whether a later row has the same cells as the first. */
export function repeatsFirstRow({ width, cells }: Grid, row: number): boolean {
  for (let i = 0; i < width; i++) if (cells[row * width + i] !== cells[i]) return false;
  return true;
}

/** A header's cells are names that the data does not use, above columns that may hold numbers. */
function judgeFirstRow(grid: Grid, { background: { terms } }: Loading) {
  const { width, cells, lines } = grid;
  const isNumber = (id: number) => id !== EMPTY && typeof terms.term(id) !== "string";
  const first = Array.from(cells.subarray(0, width));
  const namesNumbers = first.some((id, column) =>
    lines.length > 1 && !isNumber(id) &&
    lines.every((_, row) => row === 0 || isNumber(cells[row * width + column]))
  );

  const unseen = new Set(first.filter((id) => id !== EMPTY && !isNumber(id)));
  const names = unseen.size;
  for (let row = 1; row < lines.length && unseen.size > 0; row++) {
    if (repeatsFirstRow(grid, row)) continue;
    for (let i = 0; i < width; i++) unseen.delete(cells[row * width + i]);
  }
  const likeData = names - unseen.size + first.filter(isNumber).length;
  if (likeData > 0 || lines.length === 1) {
    const isTriple = width === 3 &&
      cells.some((id, at) => at > 1 && at % 3 === 1 && id === first[1]);
    return { header: namesNumbers, certain: !namesNumbers && (isTriple || 2 * likeData >= width) };
  }
  const worded = grid.first.filter((cell) =>
    HEADER_WORDS.test(snakeCase(cell).replace(/^.*_/, ""))
  );
  const chance = first.reduce(
    (product, _, column) => product * chanceOfOddCell(grid, column, terms),
    1,
  );
  return { header: true, certain: namesNumbers || 2 * worded.length > width || chance < CHANCE };
}

/**
 * How likely a cell of data is to stand out as a column's first does: by being the only one with
 * its value, or with its pattern of capitals, letters and digits.
 */
function chanceOfOddCell({ width, cells, lines }: Grid, column: number, terms: TermTable): number {
  const ids = Array.from(
    { length: Math.min(lines.length, JUDGED_ROWS) },
    (_, row) => cells[row * width + column],
  );
  const patterns = ids.map((id) =>
    id === EMPTY ? "" : writeTerm(terms.term(id), { quoted: false })
      .replace(/\p{Ll}+/gu, "a").replace(/\p{Lu}+/gu, "A").replace(/\d+/g, "0")
  );
  return Math.min(...[ids, patterns].map((items: readonly unknown[]) => {
    const groups = Map.groupBy(items, (item) => item);
    const alone = [...groups.values()].filter(({ length }) => length === 1);
    return groups.get(items[0])!.length > 1 ? 1 : alone.length / items.length;
  }));
}
