/**
 * AnyBURL's ranking format: a test triple, then a line of heads and a line of tails, with scores.
 */
import { unicodeEscape } from "../../logic/characters.ts";
import { InputError } from "../../logic/input_error.ts";

/** Candidates for one argument of a triple, best first. */
export interface Candidates {
  readonly entities: readonly string[];
  readonly scores: readonly number[];
}

/** The candidates for both arguments of a triple. */
export interface Ranking<List extends Candidates = Candidates> {
  readonly heads: List;
  readonly tails: List;
}

/** Whether a text starts as a ranking does. */
export function isRankingText(text: string): boolean {
  return /^\s*\S[^\n]*\n\s*Heads:/.test(text);
}

/** The three lines of one triple. */
export function rankingText(triple: readonly string[], { heads, tails }: Ranking): string {
  const line = ({ entities, scores }: Candidates) =>
    entities.map((entity, i) => `${oneCell(entity)}\t${scores[i]}\t`).join("");
  return `${tripleKey(triple)}\nHeads: ${line(heads)}\nTails: ${line(tails)}\n`;
}

/** How a ranking names a triple. */
export function tripleKey(triple: readonly string[]): string {
  return triple.map(oneCell).join(" ");
}

/** A name with its tabs, line ends and outer spaces escaped, so that it is read back whole. */
export function oneCell(name: string): string {
  if (!/[\t\n\r]|^\s|\s$|^$/.test(name)) return name;
  return name.replaceAll("\t", "\\t").replaceAll("\n", "\\n").replace(
    /\r|^\s|\s$/g,
    unicodeEscape,
  ) || '""';
}

/** Reads a ranking, by {@linkcode tripleKey}. */
export function readRanking(text: string, file: string): Map<string, Ranking> {
  const lines = text.split("\n").map((line, i) => ({ text: line.trim(), line: i + 1 }))
    .filter(({ text }) => text !== "");
  const list = (at: number, label: string): Candidates => {
    const { text, line } = lines[at] ?? { text: "", line: lines.at(-1)!.line + 1 };
    const cells = text.slice(label.length).split("\t").map((cell) => cell.trim()).filter(Boolean);
    const scores = cells.filter((_, i) => i % 2 === 1).map(Number);
    if (!text.startsWith(label) || cells.length % 2 === 1 || !scores.every(Number.isFinite)) {
      const mend = `write "${label} ", then each candidate and its score, with tabs between them`;
      throw new InputError(`this is not the line "${label}" of a ranking`, mend, { file, line });
    }
    return { entities: cells.filter((_, i) => i % 2 === 0), scores };
  };
  const rankings = new Map<string, Ranking>();
  for (let at = 0; at < lines.length; at += 3) {
    const ranking = { heads: list(at + 1, "Heads:"), tails: list(at + 2, "Tails:") };
    rankings.set(tripleKey(lines[at].text.split("\t")), ranking);
  }
  return rankings;
}
