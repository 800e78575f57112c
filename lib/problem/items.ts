import { isWord } from "../logic/characters.ts";

/** What ends an item: a `line` ends at a line feed, and in a `list` commas and brackets do. */
export type ItemContext = "line" | "list";

const QUOTED = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/y;

/**
 * Where the unquoted item at `start` ends: at YAML's `: ` or ` #`, or where its context says, but
 * never inside Prolog's brackets or quotes. In a list, a rule takes in the goals after it.
 */
export function itemEnd(text: string, start: number, context: ItemContext): number {
  let end = partEnd(text, start, context);
  if (context === "line" || !isRule(text.slice(start, end))) return end;
  while (text[end] === "," && text[end - 1] !== ".") {
    const next = partEnd(text, end + 1, context);
    const part = text.slice(end + 1, next).trim();
    if (text[next] === ":" || isRule(part) || /^(?:["'{#]|[a-z][\w-]*$|$)/.test(part)) break;
    end = next;
  }
  return end;
}

/** Splits text at the commas and line feeds between items. Each comes with its offset. */
export function splitItems(text: string): { text: string; offset: number }[] {
  const items: { text: string; offset: number }[] = [];
  const gap = /(?:[\s,]|[%#].*)*/y;
  for (let end = 0;;) {
    gap.lastIndex = end;
    const offset = end + gap.exec(text)![0].length;
    if (offset >= text.length) return items;
    end = Math.max(itemEnd(text, offset, "list"), offset + 1);
    while (end < text.length && !",\n".includes(text[end]) && text.slice(end, end + 2) !== " #") {
      end++;
    }
    items.push({ text: text.slice(offset, end).trimEnd(), offset });
  }
}

function isRule(text: string): boolean {
  return /:-|-->/.test(text.replace(/'[^']*'/g, ""));
}

/** An item goes on over a line feed only inside brackets, or after a neck or a comma. */
function partEnd(text: string, start: number, context: ItemContext): number {
  let depth = 0;
  let end = start;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === "\n" && context === "line") break;
    if (character === "\n" && depth === 0 && end > start && !text.endsWith(":-", end)) break;
    if (character === " " || character === "\t" || character === "\n") continue;
    if (character === "#" && depth === 0 && /\s/.test(text[at - 1])) break;
    if (depth === 0 && character === ":" && !/\S/.test(text.charAt(at + 1))) return at;
    if (depth === 0 && context === "list" && ",]}".includes(character)) return at;
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character) && depth > 0) depth--;
    else if (character === "'" || character === '"') at = quoteEnd(text, at);
    end = at + 1;
  }
  return end;
}

/** The offset of the last character of what a quote starts. An apostrophe starts nothing. */
function quoteEnd(text: string, at: number): number {
  if (/^\W0'$/.test(text.slice(at - 2, at + 1))) return at + (/['\\]/.test(text[at + 1]) ? 2 : 1);
  QUOTED.lastIndex = at;
  return !isWord(text.charCodeAt(at - 1)) && QUOTED.test(text) ? QUOTED.lastIndex - 1 : at;
}
