import { unicodeEscape } from "../logic/characters.ts";
import type { Metarule } from "../metarules/metarule.ts";
import { printMetarule } from "../metarules/print.ts";
import type { WrittenShape } from "../metarules/shape.ts";
import type { Flag } from "../problem/learn_flags.ts";
import { sharedFlags } from "./shared_flags.ts";

/** The flags that all commands on metarules share. */
export interface ListFlags {
  /** More plugin files. */
  readonly plugin?: readonly string[];
  /** The time limit in seconds. */
  readonly timeout?: number;
  /** Whether to write JSON. */
  readonly json?: boolean;
}

/** The definitions of those flags. */
export const LIST_FLAGS: Readonly<Record<string, Flag>> = {
  timeout: { type: "seconds", value: "SECONDS", help: "Stop and print what has been found" },
  ...sharedFlags("plugin", "output", "json"),
};

/** A metarule as `--json` shows it. */
export interface Listed {
  /** Its text. */
  readonly metarule: string;
  /** Its name, if it has one. */
  readonly name?: string;
}

/** The characters that YAML takes only as escapes. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\ufffe\uffff]/gu;

/** The longest that a comment gets. */
const COMMENT_WIDTH = 300;

/** A metarule's text, with the name of `known` or else its own. */
export function listed(metarule: Metarule, known?: Metarule): Listed {
  return { metarule: printMetarule(metarule), name: metarule.name ?? known?.name };
}

/** A YAML comment on one line. A long one is cut, and ends in dots. */
function comment(text: string): string {
  const line = [...text.replace(UNPRINTABLE, " ")];
  return `# ${line.slice(0, COMMENT_WIDTH).join("")}${line.length > COMMENT_WIDTH ? "..." : ""}`;
}

/**
 * A YAML list of inline metarules, ready to paste or pipe. `remarks` follow an entry's name, and
 * `footer` follows the list, all as comments. `shapes` end the list.
 */
export function yamlList<T extends Listed>(
  entries: readonly T[],
  remarks: (entry: T) => readonly string[] = () => [],
  footer: readonly string[] = [],
  shapes: readonly Required<WrittenShape>[] = [],
): string {
  const items = entries.map((entry) => {
    const notes = [entry.name ?? [], remarks(entry)].flat();
    const item = `- ${JSON.stringify(entry.metarule)}`;
    return notes.length === 0 ? item : `${item} ${comment(notes.join("; "))}`;
  }).concat(shapes.map(shapeEntry));
  return `${[...items.length === 0 ? ["[]"] : items, ...footer.map(comment)].join("\n")}\n`;
}

/** A shape as a block of Prolog, or as a quoted text if it has characters that a block cannot hold. */
function shapeEntry({ shape, count, source }: Required<WrittenShape>): string {
  const quoted = (text: string) => JSON.stringify(text).replace(UNPRINTABLE, unicodeEscape);
  const lines = shape.trimEnd().split("\n");
  const text = lines.some((line) => line.match(UNPRINTABLE))
    ? quoted(shape)
    : ["|", ...lines].join("\n    ");
  return `- shape: ${text}\n  count: ${count}\n  source: ${quoted(source)}`;
}
