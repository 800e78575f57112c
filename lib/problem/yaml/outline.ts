import { Cursor, type Origin } from "../../logic/cursor.ts";
import { type ItemContext, itemEnd } from "../items.ts";

/** How deeply YAML collections may nest. */
const MAX_NESTING = 50;

/** Where one YAML value, and each value inside it, is written. */
export interface Outline {
  /** Where its key or its dash is. */
  readonly entry: Origin;
  /** Where its text starts. */
  value?: Origin;
  /** Its entries, by key or index. */
  readonly children: Map<string | number, Outline>;
}

/** Text to put in the place of `text[start..end)`. */
export interface Edit {
  /** The first offset replaced. */
  readonly start: number;
  /** The offset after the last. */
  readonly end: number;
  /** What goes there. */
  readonly text: string;
}

const SPACES = /[ \t]*/y;
const GAP = /(?:\s|#.*)*/y;
const PROPERTIES = /(?:(?:&|!!)[^\s,[\]{}]+[ \t]*)*/y;
const DASH = /-(?=\s|$)/y;
const COLON = /[ \t]*:/y;
const MARKER = /(?:---|\.\.\.)(?=\s|$)|%(?:YAML|TAG).*/y;
const BLOCK_HEADER = /[|>](?:[+-]?(\d)?[+-]?)(?=\s|$).*\n?(?: *\n)*/y;
/** A YAML string in quotes, as opposed to a quoted Prolog name that more text follows. */
const QUOTED =
  /(?:'[^']*(?:''[^']*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")(?=[ \t]*(?:[\n,\]}#]|:(?!-)|$))/y;
/** Prolog, and numbers that YAML parsers disagree on or would respell. */
const NEEDS_QUOTES = /^[^"*][^]*[(\n]|^'.*'.|^[-+]?(?:0[\dbox]|\d[\d.]*[_:])/;

/**
 * Finds where each value of a YAML text is, which YAML parsers do not tell, and the quotes that
 * keep them from splitting or folding Prolog. It passes over faults, for the parser to report.
 */
export class OutlineScanner extends Cursor {
  /** The whole document. */
  readonly root: Outline = { entry: { line: 1, column: 1 }, children: new Map() };
  /** The edits, in order. */
  readonly edits: Edit[] = [];
  /** The open block entries. A dash counts as deeper than a key in the same column. */
  readonly #open = [{ node: this.root, depth: -1 }];

  /** Scans the whole text. */
  scan(): this {
    for (this.take(GAP); this.at < this.text.length; this.take(GAP)) {
      const start = this.at;
      this.#refuseTabs();
      if (this.offsetInLine() > 0 || !this.take(MARKER)) this.#blockLine();
      if (this.at === start) this.skipLine();
    }
    return this;
  }

  #refuseTabs(): void {
    const start = this.at - this.offsetInLine();
    if (!/^ *\t\s*$/.test(this.text.slice(start, this.at))) return;
    this.fail(start, "this line is indented with a tab", "YAML needs spaces for indentation");
  }

  /** Opens an entry for each dash and key, then scans the value after them. */
  #blockLine(): void {
    for (this.take(PROPERTIES); /[^\n#]/.test(this.text.charAt(this.at)); this.take(PROPERTIES)) {
      const entry = this.#here();
      const column = this.offsetInLine();
      const isItem = this.take(DASH) !== null;
      const key = isItem ? undefined : this.#key("line");
      if (!isItem && key === undefined) return this.#blockValue();
      const depth = column + (isItem ? 0.5 : 0);
      while (this.#open.at(-1)!.depth >= depth) this.#open.pop();
      const node = addChild(this.#open.at(-1)!.node, key, entry);
      this.#limitNesting(this.#open.push({ node, depth }));
      this.take(SPACES);
    }
  }

  #blockValue(): void {
    const { node, depth } = this.#open.at(-1)!;
    const start = this.at;
    const header = this.take(BLOCK_HEADER);
    if (header === null) return this.#value(node, "line", this.#open.length);
    // Folding would let a `%` comment swallow the lines after it.
    if (header[0][0] === ">") this.edits.push({ start, end: start + 1, text: "|" });
    const indent = header[1] ? Math.floor(depth) + Number(header[1]) : this.#indentAt(this.at);
    const blankLines = header[0].split("\n").length - 2;
    node.value = { line: this.line() - blankLines, column: indent + 1, indent };
    this.at = this.#linesEnd(this.at - 1, Math.max(indent, Math.floor(depth) + 1));
  }

  #value(node: Outline, context: ItemContext, nesting: number): void {
    const start = this.at;
    node.value = this.#here();
    if (this.text[start] === "[" || this.text[start] === "{") return this.#flow(node, nesting + 1);
    if (this.take(QUOTED)) {
      node.value = { ...node.value, column: node.value.column! + 1 };
      return;
    }
    this.at = itemEnd(this.text, start, context);
    if (context === "line") this.#takeContinuation();
    this.#quote(start);
  }

  /** Takes the further lines of an unquoted value, up to a comment or a misplaced entry. */
  #takeContinuation(): void {
    const limit = this.#linesEnd(this.at, Math.floor(this.#open.at(-1)!.depth) + 1);
    const gap = /[ \t]*\n\s*(?![\s#]|- |---)/y;
    for (let last = this.at; this.at < limit && this.take(gap); last = this.at) {
      const comment = this.text[this.at] === "%";
      if (comment) this.skipLine();
      else this.at = itemEnd(this.text, this.at, "line");
      if (this.at <= limit && this.text[this.at] !== ":") continue;
      this.at = last;
      return;
    }
  }

  #flow(node: Outline, nesting: number): void {
    this.#limitNesting(nesting);
    const opened = this.at++;
    const isMap = this.text[opened] === "{";
    for (this.take(GAP); !/[\]}]/.test(this.text.charAt(this.at)); this.take(GAP)) {
      if (this.at >= this.text.length) {
        const mend = "close it, and check that the brackets of each item match";
        this.fail(opened, `this ${this.text[opened]} is never closed`, mend);
      }
      if (/[,:]/.test(this.text[this.at])) this.at++;
      else this.#flowEntry(node, isMap, nesting);
    }
    this.at++;
  }

  #flowEntry(parent: Outline, isMap: boolean, nesting: number): void {
    const entry = this.#here();
    const key = this.#key("list");
    let node = isMap ? parent : addChild(parent, undefined, entry);
    if (key !== undefined || isMap) {
      const name = key ?? this.text.slice(this.at, itemEnd(this.text, this.at, "list")).trimEnd();
      node = addChild(node, name, entry);
    }
    this.take(GAP);
    this.take(PROPERTIES);
    this.#value(node, "list", nesting);
  }

  /** Moves past a key and its colon, if they are here. */
  #key(context: ItemContext): string | undefined {
    const start = this.at;
    if (this.text[start] === "[" || this.text[start] === "{") return undefined;
    const quoted = this.take(QUOTED) !== null;
    if (!quoted) this.at = itemEnd(this.text, start, context);
    const end = this.at;
    if (end === start || !this.take(COLON)) {
      this.at = start;
      return undefined;
    }
    if (quoted) return this.text.slice(start + 1, end - 1);
    this.#quote(start, end);
    return this.text.slice(start, end).trimEnd();
  }

  #quote(start: number, end = this.at): void {
    const text = this.text.slice(start, end).trimEnd();
    if (NEEDS_QUOTES.test(text)) this.edits.push({ start, end, text: JSON.stringify(text) });
  }

  /** The end of the lines after the one at `offset` that are blank or indented this far. */
  #linesEnd(offset: number, indent: number): number {
    for (let end = offset;; end++) {
      end = this.text.indexOf("\n", end);
      if (end < 0) return this.text.length;
      const spaces = this.#indentAt(end + 1);
      if (spaces < indent && this.text[end + 1 + spaces] !== "\n") return end;
    }
  }

  #indentAt(offset: number): number {
    let end = offset;
    while (this.text[end] === " ") end++;
    return end - offset;
  }

  #here(): Origin {
    return { line: this.line(), column: this.offsetInLine() + 1 };
  }

  #limitNesting(nesting: number): void {
    if (nesting <= MAX_NESTING) return;
    this.fail(this.at, `YAML is nested more than ${MAX_NESTING} deep`, "put Prolog text in quotes");
  }
}

function addChild(parent: Outline, key: string | undefined, entry: Origin): Outline {
  const child = { entry, children: new Map() };
  parent.children.set(key ?? parent.children.size, child);
  return child;
}
