/** Reads Weka's ARFF, with dense or sparse rows. */
import { InputError, type Place } from "../../../logic/input_error.ts";
import type { Kind } from "../../../tabular/table.ts";
import { abridge } from "../../prolog_files.ts";
import type { RowSink } from "./format.ts";

interface Attribute {
  readonly name: string;
  readonly isNumeric: boolean;
  /** The values of a nominal attribute, as they are written. */
  readonly values?: readonly string[];
}

const QUOTED = String.raw`'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"`;

/** Quoted text, a comment, a bare word, or one other character. */
const TOKEN = new RegExp(
  String.raw`${QUOTED}|(?<!\d)%.*|[^\s,{}'"](?:[^\s,{}%]|(?<=\d)%)*|\S`,
  "g",
);

const ATTRIBUTE = new RegExp(String.raw`^@attribute\s+(${QUOTED}|[^\s{]+)\s*(\{|\w+)`, "i");

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

function unquoted(word: string): string {
  if (!/^['"]/.test(word)) return word;
  return word.slice(1, -1).replace(/\\(.)/g, (_, char) => ESCAPES[char] ?? char).trim();
}

function tokensOf(text: string, place: Place): string[] {
  const tokens = text.match(TOKEN) ?? [] as string[];
  if (tokens.includes("'") || tokens.includes('"')) {
    throw new InputError("a quote is not closed", "close it, and write \\' for one inside", place);
  }
  return tokens.filter((token) => !token.startsWith("%"));
}

/** The words between each two commas, outside any braces. */
function fieldsOf(tokens: readonly string[]): string[][] {
  const fields: string[][] = [[]];
  for (const token of tokens) {
    if (token === ",") fields.push([]);
    else if (token !== "{" && token !== "}") fields.at(-1)!.push(token);
  }
  return fields;
}

function attributeOf(text: string, place: Place): Attribute {
  const [head = "", name, type = ""] = ATTRIBUTE.exec(text) ?? [];
  if (!/^(?:\{|numeric|real|integer|string|date)$/i.test(type)) {
    const mend = "write @attribute NAME TYPE, with numeric, string, date or {a,b}; or @data";
    throw new InputError(`cannot read the ARFF declaration ${abridge(text)}`, mend, place);
  }
  const fields = type === "{" ? fieldsOf(tokensOf(text.slice(head.length), place)) : undefined;
  return {
    name: unquoted(name),
    isNumeric: /numeric|real|integer/i.test(type),
    values: fields?.map((words) => words.join(" ")),
  };
}

/** The words of a row, one for each attribute. A sparse row leaves out zeros and first values. */
function wordsOf(
  tokens: readonly string[],
  attributes: readonly Attribute[],
  place: Place,
): string[] {
  const fields = fieldsOf(tokens), { length } = attributes;
  const refuse = (fault: string) => {
    throw new InputError(fault, "write ? for a missing value, and quote one with a comma", place);
  };
  if (tokens[0] !== "{") {
    // Weka also takes spaces between values.
    const words = fields.length === length ? fields.map((each) => each.join(" ")) : fields.flat();
    if (words.length === length) return words;
    refuse(`this row has ${words.length} values for ${length} attributes`);
  }
  const row = attributes.map(({ isNumeric, values }) => values?.[0] ?? (isNumeric ? "0" : "?"));
  for (const [at, ...words] of fields.filter((each) => each.length > 0)) {
    if (words.length === 0 || row[+at] === undefined) {
      refuse(`the sparse entry ${at} is not an attribute's number and a value`);
    }
    row[+at] = words.join(" ");
  }
  return row;
}

/** Hands over the rows of an ARFF file. */
export function readArff(text: string, sink: RowSink): void {
  const attributes: Attribute[] = [], { file } = sink;
  let isData = false, hasWarned = false;
  for (const [i, written] of text.split("\n").entries()) {
    const line = written.trim(), place = { file, line: i + 1 };
    if (line === "" || line.startsWith("%")) continue;
    if (isData) {
      const tokens = tokensOf(line, place), weight = tokens.lastIndexOf("{");
      if (!hasWarned && weight > 0) {
        sink.warn("the weights in braces are left out; to use them, make them a column", place);
        hasWarned = true;
      }
      const row = weight > 0 ? tokens.slice(0, weight - +(tokens[weight - 1] === ",")) : tokens;
      const values = wordsOf(row, attributes, place).map((word, column) => {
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
