import type { FileSource } from "../document.ts";
import { hasRdfName, isRdf } from "../rdf/is_rdf.ts";

/** Three words between spaces, and perhaps a full stop. */
export const SPACED_TRIPLE = /^\S+ \S+ \S*[^\s.](?: \.)?$/;

/** Whether a file is a table: by its keys, its extension, or lines of plain cells. */
export function isTable(source: FileSource, text: string): boolean {
  if (Object.keys(source).some((key) => key !== "file" && key !== "encoding")) return true;
  if (hasTableName(source.file) || isRdf(source.file, text)) return true;
  if (/\.(?:pl|pro|prolog|ya?ml|json)$/i.test(source.file)) return false;
  const lines = text.slice(0, 2000).trim().split("\n", 3);
  if (lines.every((line) => /^[^\s%#][^\t(]*(?<![:.-])\t\S/.test(line))) return true;
  // A .txt file may hold Prolog or YAML too, but their lines do not look like these.
  const isRow = (line: string) =>
    !/\)\s*[.,](?:\s*%.*)?\s*$|:-|-->|^\s*%|^[\w-]+:(?:\s|$)/.test(line) &&
    (/\S\t+\S/.test(line) || /^[^(]*[,;|]/.test(line) || SPACED_TRIPLE.test(line));
  const rows = text.slice(0, 2000).split("\n").filter((line) => /^\s*[^\s#]/.test(line)).slice(
    0,
    3,
  );
  return /\.txt$/i.test(source.file) && rows.length > 0 && rows.every(isRow);
}

/** Whether a path ends in the extension of a table, or of RDF. */
export function hasTableName(path: string): boolean {
  return /\.(?:csv|tsv|tab|psv)(?:\.gz)?$/i.test(path) || hasRdfName(path);
}
