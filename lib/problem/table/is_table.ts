import type { FileSource } from "../document.ts";
import { hasRdfName, isRdf } from "../rdf/is_rdf.ts";

/** Whether a file is a table: by its keys, its extension, or lines of plain cells between tabs. */
export function isTable(source: FileSource, text: string): boolean {
  if (Object.keys(source).some((key) => key !== "file" && key !== "encoding")) return true;
  if (hasTableName(source.file) || isRdf(source.file, text)) return true;
  if (/\.(?:pl|pro|prolog|ya?ml|json)$/i.test(source.file)) return false;
  const lines = text.slice(0, 2000).trim().split("\n", 3);
  return lines.every((line) => /^[^\s%#][^\t(]*(?<![:.-])\t\S/.test(line));
}

/** Whether a path ends in the extension of a table, or of RDF. */
export function hasTableName(path: string): boolean {
  return /\.(?:csv|tsv|tab|psv)$/i.test(path) || hasRdfName(path);
}
