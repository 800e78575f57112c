import type { BestSoFar } from "../learn/task/monitor.ts";
import type { Streams } from "./streams.ts";

/** Milliseconds before the first report and between reports, on a terminal and off one. */
const REDRAW = { first: 300, every: 100 };
const LOG = { first: 2000, every: 10_000, onNewPhase: 1000 };

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K", LINE_UP = "\x1b[A";

/** The best program is shown after so many milliseconds, by when Ctrl-C keeps it, and in so many lines. */
const BEST = { first: 1200, lines: 8 };

/** Shows how far a long run has come: a bar on a terminal, an occasional line elsewhere. */
export class Progress {
  readonly #streams: Streams;
  readonly #now: () => number;
  readonly #start: number;
  #last: { time: number; phase: string } | undefined;
  /** How many lines are on the screen. */
  #drawn = 0;
  #best: BestSoFar | undefined;

  /** Starts the clock, which counts milliseconds. */
  constructor(streams: Streams, now = (): number => performance.now()) {
    this.#streams = streams;
    this.#now = now;
    this.#start = now();
  }

  /** Notes a position, and shows it if a report is due. `total` is 0 when it is not known. */
  update(phase: string, done: number, total: number): void {
    const time = this.#now() - this.#start;
    if (!this.#isDue(phase, time)) return;
    this.#last = { time, phase };
    const count = total > 0 ? ` ${done}/${total}` : done > 0 ? ` ${done}` : "";
    const line = `[${(time / 1000).toFixed(1)} s] ${phase}${count}`;
    const { columns } = this.#streams;
    if (columns === 0) return this.#streams.err(`${line}\n`);
    const best = phase === "search" && time >= BEST.first ? bestLines(this.#best) : [];
    const lines = [...best, `${bar(done, total)}${line}`].map((text) => fitted(text, columns - 1));
    this.#streams.err(this.#erasure() + lines.join("\n"));
    this.#drawn = lines.length;
  }

  /** Notes the best program so far, which a terminal shows above the bar. */
  best(program: BestSoFar): void {
    this.#best = program;
  }

  /** Takes the bar off the screen, so that other text starts on a clean line. */
  clear(): void {
    if (this.#drawn > 0) this.#streams.err(this.#erasure());
    this.#drawn = 0;
  }

  #erasure(): string {
    return CLEAR_LINE + (LINE_UP + CLEAR_LINE).repeat(Math.max(0, this.#drawn - 1));
  }

  #isDue(phase: string, time: number): boolean {
    const pace = this.#streams.columns > 0 ? REDRAW : LOG;
    if (this.#last === undefined) return time >= pace.first;
    const waited = time - this.#last.time;
    return waited >= pace.every || (phase !== this.#last.phase && waited >= LOG.onNewPhase);
  }
}

function bestLines(best: BestSoFar | undefined): string[] {
  if (best === undefined) return [];
  const more = best.clauses.length - BEST.lines;
  return [
    `Best so far, with training fit ${best.fit.toFixed(4)}. Ctrl-C stops and keeps it.`,
    ...best.clauses.slice(0, BEST.lines).map((clause) => `  ${clause}`),
    ...more > 0 ? [`  and ${more} more`] : [],
  ];
}

/** The start of a text that is sure to fit a line, as one that wrapped could not be erased. */
function fitted(text: string, columns: number): string {
  // From this code on, some characters take two columns. The bar's blocks take one.
  const width = (char: string) => char < "\u1100" || "█░".includes(char) ? 1 : 2;
  return [...text.slice(0, columns)].filter((char) => (columns -= width(char)) >= 0).join("");
}

function bar(done: number, total: number): string {
  if (total === 0) return "";
  const filled = Math.round(BAR_WIDTH * Math.min(1, done / total));
  return `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} `;
}
