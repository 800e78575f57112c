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
const ANCHOR = /&(\S+)/;
const DASH = /-(?=\s|$)/y;
const COLON = /[ \t]*:/y;
const MARKER = /(?:---|\.\.\.)(?=\s|$)|%(?:YAML|TAG).*/y;
const BLOCK_HEADER = /[|>](?:[+-]?(\d)?[+-]?)(?=\s|$).*\n?(?: *\n)*/y;
/** A YAML string in quotes, as opposed to a quoted Prolog name that more text follows. */
const QUOTED =
  /(?:'[^']*(?:''[^']*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")(?=[ \t]*(?:[\n,\]}#]|:(?!-)|$))/y;
const DOUBLE_QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
/** Prolog, and numbers that YAML parsers disagree on or would respell. */
const NEEDS_QUOTES = /^[^"*][^]*[(\n]|^'.*'.|^[-+]?(?:0[\dbox]|\d[\d.]*[_:])/;

/**
 * Finds where each value of a YAML text is, which YAML parsers do not tell, and the quotes that
 * keep them from splitting or folding Prolog. It settles what `@std/yaml` and `js-yaml` would read
 * differently, and passes over other faults, for the parser to report.
 */
export class OutlineScanner extends Cursor {
  /** The whole document. */
  readonly root: Outline = { entry: { line: 1, column: 1 }, children: new Map() };
  /** The edits, in order. */
  readonly edits: Edit[] = [];
  /** Called for each key and value. It may throw to give up. */
  poll: (() => void) | undefined;
  /** The open block entries. A dash counts as deeper than a key in the same column. */
  readonly #open = [{ node: this.root, depth: -1 }];

  /** The keys that have an anchor, by the anchor's name. */
  readonly #anchoredKeys = new Map<string, string>();
  /** An anchor or a tag that ended a line, until its value is found. */
  #hanging: Edit | undefined;

  /** Scans the whole text. */
  scan(): this {
    let hasBegun = false;
    for (this.take(GAP); this.at < this.text.length; this.take(GAP)) {
      const start = this.at;
      this.#refuseTabs();
      const marker = this.offsetInLine() === 0 && this.take(MARKER)?.[0];
      if (marker === "---" && hasBegun) {
        this.fail(start, "the file holds more than one YAML document", "remove the ---");
      }
      hasBegun ||= !marker || marker === "---";
      if (!marker) this.#blockLine();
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
    for (let start = this.at;; start = this.at) {
      this.#takeProperties();
      const [end, editCount] = [this.at, this.edits.length];
      if (!/[^\n#]/.test(this.text.charAt(end))) {
        if (end > start) this.#hanging = { start, end, text: this.text.slice(start, end) };
        return;
      }
      const entry = this.#here();
      const isItem = this.take(DASH) !== null;
      const key = isItem ? undefined : this.#key("line");
      if (!isItem && key === undefined) {
        this.#settleHanging(editCount, end);
        return this.#blockValue();
      }
      const hasProperties = key !== undefined && end > start;
      if (hasProperties) this.#dropProperties(key, { start, end, text: "" }, editCount);
      const column = entry.column! - 1 - (hasProperties ? end - start : 0);
      const depth = column + (isItem ? 0.5 : 0);
      if (this.#open.at(-1)!.depth >= depth) this.#settleHanging(editCount);
      this.#hanging = undefined;
      while (this.#open.at(-1)!.depth >= depth) this.#open.pop();
      const node = addChild(this.#open.at(-1)!.node, key, entry);
      this.#limitNesting(this.#open.push({ node, depth }));
      this.take(SPACES);
    }
  }

  /** Moves past an anchor and a tag. An anchor hides any earlier one of its name. */
  #takeProperties(): void {
    const name = ANCHOR.exec(this.take(PROPERTIES)![0])?.[1];
    if (name !== undefined) this.#anchoredKeys.delete(name);
  }

  /**
   * `@std/yaml` takes an anchor at the end of a line for that of a list or a mapping. So before any
   * other value it moves down to the value's `start`, and before no value it gets a null.
   */
  #settleHanging(editsBefore: number, start?: number): void {
    const edit = this.#hanging;
    this.#hanging = undefined;
    if (edit?.text[0] !== "&") return;
    const text = `${edit.text} `;
    if (start === undefined) this.edits.splice(editsBefore, 0, { ...edit, text: `${text}~ ` });
    else this.edits.push({ ...edit, text: "" }, { start, end: start, text });
  }

  /** The parsers disagree on a key's anchor, so it goes, and its aliases become the key itself. */
  #dropProperties(key: string, edit: Edit, editsBefore: number): void {
    this.edits.splice(editsBefore, 0, edit);
    const name = ANCHOR.exec(this.text.slice(edit.start, edit.end))?.[1];
    if (name !== undefined) this.#anchoredKeys.set(name, key);
  }

  /** Only a comment, or the colon after a key, may follow brackets or quotes on their line. */
  #refuseTrailingText(): void {
    this.take(SPACES);
    if (/^(?:[\n#]|:\s|:?$)/.test(this.text.slice(this.at, this.at + 2))) return;
    const mend = "start a new line here, or check the brackets and quotes before it";
    this.fail(this.at, "this text follows a value that has ended", mend);
  }

  #blockValue(): void {
    const { node, depth } = this.#open.at(-1)!;
    const start = this.at;
    const header = this.take(BLOCK_HEADER);
    if (header === null) {
      if (this.take(DOUBLE_QUOTED)) this.#refuseTrailingText();
      this.at = start;
      this.#value(node, "line", this.#open.length);
      if (/[[{]/.test(this.text[start])) this.#refuseTrailingText();
      return;
    }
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
    let isItemDue = true;
    for (this.take(GAP); !/[\]}]/.test(this.text.charAt(this.at)); this.take(GAP)) {
      if (this.at >= this.text.length) {
        const mend = "close it, and check that the brackets of each item match";
        this.fail(opened, `this ${this.text[opened]} is never closed`, mend);
      }
      const next = this.text[this.at];
      if (next === "," && isItemDue) {
        this.fail(this.at, "no item comes before this comma", "remove it, or write the item");
      }
      isItemDue = next === ",";
      if (next === "," || next === ":") this.at++;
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
    this.#takeProperties();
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
    const aliased = text[0] === "*" ? this.#anchoredKeys.get(text.slice(1)) : undefined;
    const overflows = Math.abs(Number(text)) === Infinity;
    if (aliased === undefined && !overflows && !NEEDS_QUOTES.test(text)) return;
    this.edits.push({ start, end, text: JSON.stringify(aliased ?? text) });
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
    this.poll?.();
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
