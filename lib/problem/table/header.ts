import type { Loading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { EMPTY, type Grid } from "./grid.ts";
import type { TableFile } from "./rows.ts";

const TRIPLE_NAMES = [
  /^(?:s|h|subj(?:ect)?|head|source|from|entity_?1)$/i,
  /^(?:p|r|rel(?:ation(?:ship)?)?|pred(?:icate)?|property)$/i,
  /^(?:o|t|obj(?:ect)?|tail|target|to|value|entity_?2)$/i,
];

/** The columns of the subject, the relation and the object, if a header of three names them. */
export function tripleColumns(names: readonly string[]): number[] | undefined {
  const columns = TRIPLE_NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)));
  return names.length === 3 && !columns.includes(-1) ? columns : undefined;
}

/** Whether the first row names the columns. Unless that is given or plain, the user is told. */
export function hasHeader({ file, source }: TableFile, grid: Grid, loading: Loading): boolean {
  if (source.header !== undefined) return source.header;
  if (source.columns?.some((column) => typeof column === "string")) return true;
  if (tripleColumns(grid.first) !== undefined) return true;
  const { header, certain } = judgeFirstRow(grid, loading);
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
  if (namesNumbers) return { header: true, certain: false };
  const unseen = new Set(first.filter((id) => id !== EMPTY && !isNumber(id)));
  const names = unseen.size;
  for (let row = 1; row < lines.length && unseen.size > 0; row++) {
    if (repeatsFirstRow(grid, row)) continue;
    for (let i = 0; i < width; i++) unseen.delete(cells[row * width + i]);
  }
  const likeData = names - unseen.size + first.filter(isNumber).length;
  return { header: likeData === 0 && lines.length > 1, certain: 2 * likeData >= width };
}
