import { parse, YamlSyntaxError } from "@std/yaml";
import { type Origin, placeIn } from "../../logic/cursor.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Edit, type Outline, OutlineScanner } from "./outline.ts";

/** How many values and characters aliases may add to a document. */
const MAX_ALIAS_EXPANSION = 10_000_000;

/** The parsers' reasons for refusing a text, each with our fault and mend. The first fit counts. */
const FAULTS: readonly (readonly [RegExp, string, string])[] = [
  [
    /escape|hexadecimal/i,
    "this backslash starts no escape",
    "write a backslash in double quotes twice, or use single quotes",
  ],
  [/quoted/i, "a quote is not closed", "check that every quote before this is closed"],
  [/alias|anchor/i, "a name after * or & is unknown or misplaced", "put this text in quotes"],
  [/\btag\b/i, "a tag, which starts with !, does not fit its value", "put this text in quotes"],
  [
    /flow|comma/i,
    "a comma or a bracket is missing",
    "check the commas and brackets, or write one item a line after a dash",
  ],
  [
    /printable|character.*JSON|JSON character/i,
    "it has a control character",
    "remove it, or write it as an escape in double quotes",
  ],
  [
    /(?:)/,
    "this is no key and no item of a list",
    "check the indentation and the space after each colon; write Prolog in quotes or under |",
  ],
];

/** The keys and indexes that lead to a value in a document. */
export type KeyPath = readonly (string | number)[];

/** Tells where a value's text, or its key, is written; failing that, the nearest thing around it. */
export type Locate = (path: KeyPath, part?: "value" | "key") => Origin;

/** A YAML text's value, and the means to point into it. */
export interface YamlDocument {
  /** The value. */
  readonly value: unknown;
  /** Where its parts are. */
  readonly locate: Locate;
}

/**
 * Parses YAML in which unquoted Prolog, as in `[path(a,b), path(a,c)]`, stays whole.
 * `poll` is called often, and may throw to give up.
 */
export function parseYaml(text: string, file?: string, poll?: () => void): YamlDocument {
  const scanner = new OutlineScanner(text, { file });
  scanner.poll = poll;
  const { root, edits } = scanner.scan();
  let value: unknown;
  try {
    value = parse(applyEdits(text, edits), { schema: "core" });
  } catch (error) {
    // `@std/yaml` throws a plain TypeError on a tag that has no value after it.
    if (!(error instanceof YamlSyntaxError)) {
      throw syntaxError("tag", text, Math.max(0, text.indexOf("!")), file);
    }
    const offset = Math.min(originalOffset(error.offset, edits), text.trimEnd().length);
    throw syntaxError(error.message.replace(/ at line \d+, column [^]*/, ""), text, offset, file);
  }
  if (expandedSize(value, new Map()) > text.length + MAX_ALIAS_EXPANSION) {
    const fault = `YAML aliases expand to more than ${MAX_ALIAS_EXPANSION} characters`;
    const place = placeIn(text, text.search(/(?<=[\s,[])\*\w/), { file });
    throw new InputError(fault, "put the shared text in a file, and name that instead", place);
  }
  return { value, locate: (path, part) => ({ file, ...locateIn(root, path, part) }) };
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, i) => text.slice(edits[i - 1]?.end, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end);
}

function originalOffset(offset: number, edits: readonly Edit[]): number {
  for (const { start, end, text } of edits) {
    if (offset < start + text.length) return Math.min(offset, start);
    offset -= text.length - (end - start);
  }
  return offset;
}

/** The two YAML parsers word their errors differently, so users see only words of ours. */
function syntaxError(reason: string, text: string, offset: number, file?: string): InputError {
  if (/\btag\b/.test(reason) && text.includes("!!")) offset = text.indexOf("!!");
  const place = placeIn(text, offset, { file });
  if (/duplicated/i.test(reason)) {
    const { line } = place;
    return new InputError("this key is given twice", "merge the two into one list", { file, line });
  }
  if (/single document|more than (?:1|one) document/i.test(reason)) {
    const second = placeIn(text, text.lastIndexOf("\n---") + 1, { file });
    return new InputError("the file holds more than one YAML document", "remove the ---", second);
  }
  const stray = /^```|(?<=^ *(?:-|[\w-]+:)?)\xa0/m.exec(text);
  if (stray !== null) {
    const fault = `${stray[0] === "```" ? "a Markdown fence" : "a no-break space"} is not YAML`;
    return new InputError(fault, "remove or retype it", placeIn(text, stray.index, { file }));
  }
  const [, fault, mend] = FAULTS.find(([reasons]) => reasons.test(reason))!;
  return new InputError(`this is not valid YAML: ${fault}`, mend, place);
}

/** Anchors come before their aliases, so this recurses no deeper than the text nests. */
function expandedSize(value: unknown, sizes: Map<unknown, number>): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value !== "object" || value === null) return 1;
  let size = sizes.get(value);
  if (size === undefined) {
    sizes.set(value, Infinity);
    size = Object.values(value).reduce((sum: number, part) => sum + expandedSize(part, sizes), 1);
    sizes.set(value, size);
  }
  return size;
}

function locateIn(node: Outline, path: KeyPath, part = "value"): Origin {
  for (const key of path) {
    const child = node.children.get(key);
    if (child === undefined) return node.entry;
    node = child;
  }
  return part === "value" ? node.value ?? node.entry : node.entry;
}
