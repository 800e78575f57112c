/** Reads Weka's ARFF, with dense or sparse rows. */
import { InputError, type Place } from "../../../logic/input_error.ts";
import type { Kind } from "../../../tabular/table.ts";
import { abridge } from "../../prolog_files.ts";
import type { RowSink, StoredTables } from "./format.ts";

interface Attribute {
  readonly name: string;
  readonly isNumeric: boolean;
  /** The values of a nominal attribute. */
  readonly values?: readonly string[];
}

/** Quoted text, a comment, a bare word with any spaces inside it, or one other character. */
const TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|%.*|[^\s,{}'"%][^\t,{}%]*|\S/g;

const ATTRIBUTE =
  /^@attribute\s+('[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|[^\s{]+)\s*(\{|\w+)/i;

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

/** The one table of an ARFF file. */
export function arffTables(text: string): StoredTables {
  return { tables: [{ read: (sink) => readRows(text, sink) }] };
}

function unquoted(word: string): string {
  if (!/^['"]/.test(word)) return word;
  return word.slice(1, -1).replace(/\\(.)/g, (_, char) => ESCAPES[char] ?? char).trim();
}

function tokensOf(text: string, place: Place): string[] {
  const tokens = (text.match(TOKEN) ?? []).map((token) => token.trim());
  if (tokens.includes("'") || tokens.includes('"')) {
    throw new InputError("a quote is not closed", "close it, and write \\' for one inside", place);
  }
  return tokens.filter((token) => !token.startsWith("%"));
}

function attributeOf(text: string, place: Place): Attribute {
  const [head = "", name, type = ""] = ATTRIBUTE.exec(text) ?? [];
  if (!/^(?:\{|numeric|real|integer|string|date)$/i.test(type)) {
    const mend = "write @attribute NAME TYPE, with numeric, string, date or {a,b}; or @data";
    throw new InputError(`cannot read the ARFF declaration ${abridge(text)}`, mend, place);
  }
  const words = type === "{" ? tokensOf(text.slice(head.length), place) : undefined;
  return {
    name: unquoted(name),
    isNumeric: /numeric|real|integer/i.test(type),
    values: words?.filter((word) => word !== "," && word !== "}").map(unquoted),
  };
}

/** The words of a row, one for each attribute. A sparse row leaves out zeros and first values. */
function wordsOf(tokens: string[], attributes: readonly Attribute[], place: Place): string[] {
  const words = tokens.filter((token) => !/^[,{}]$/.test(token));
  const refuse = (fault: string) => {
    throw new InputError(fault, "write ? for a missing value, and quote one with a comma", place);
  };
  if (tokens[0] !== "{") {
    // Weka also takes spaces between values.
    const found = tokens.length === 1 && attributes.length > 1 ? words[0].split(/ +/) : words;
    return found.length === attributes.length
      ? found
      : refuse(`this row has ${found.length} values for ${attributes.length} attributes`);
  }
  const row = attributes.map(({ isNumeric, values }) => values?.[0] ?? (isNumeric ? "0" : "?"));
  const entries = tokens.slice(1, -1).join(" ");
  for (const [, at, value] of entries.matchAll(SPARSE_ENTRY)) {
    if (value === undefined || !(+at < row.length)) refuse(`cannot read the sparse entry ${at}`);
    row[+at] = value.trim();
  }
  return row;
}

const SPARSE_ENTRY = /([^\s,]+)(?:\s+('[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|[^,]+))?/g;

function readRows(text: string, sink: RowSink): void {
  const attributes: Attribute[] = [], { file } = sink;
  let isData = false, hasWarned = false;
  for (const [i, written] of text.split("\n").entries()) {
    const line = written.trim(), place = { file, line: i + 1 };
    if (line === "" || line.startsWith("%")) continue;
    if (isData) {
      const row = line.replace(/(?<=[,}])\s*\{[\d.]+\}$/, "").replace(/,$/, "");
      if (!hasWarned && /\{[\d.]+\}$/.test(line)) {
        sink.warn("the weights in braces are left out; to use them, make them a column", place);
        hasWarned = true;
      }
      const values = wordsOf(tokensOf(row, place), attributes, place).map((word, column) => {
        if (word === "?") return null;
        const cell = unquoted(word);
        return attributes[column].isNumeric && /^-?\d+\.\d{3}$/.test(cell) ? Number(cell) : cell;
      });
      sink.values(values, place.line);
    } else if (/^@data\b/i.test(line)) {
      isData = true;
      const kinds = attributes.map(({ values }): Kind | undefined => values && "category");
      sink.header(attributes.map(({ name }) => name), kinds);
    } else if (!/^@relation\b/i.test(line)) attributes.push(attributeOf(line, place));
  }
  if (!isData) throw new InputError("there is no line @data", "write it above the rows", { file });
}
