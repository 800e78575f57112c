import type { Streams } from "./streams.ts";

/** Milliseconds before the first report and between reports, on a terminal and off one. */
const REDRAW = { first: 300, every: 100 };
const LOG = { first: 2000, every: 10_000, onNewPhase: 1000 };

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Shows how far a long run has come: a bar on a terminal, an occasional line elsewhere. */
export class Progress {
  readonly #streams: Streams;
  readonly #now: () => number;
  readonly #start: number;
  #last: { time: number; phase: string } | undefined;
  #drawn = false;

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
    this.#streams.err(CLEAR_LINE + `${bar(done, total)}${line}`.slice(0, columns - 1));
    this.#drawn = true;
  }

  /** Takes the bar off the screen, so that other text starts on a clean line. */
  clear(): void {
    if (this.#drawn) this.#streams.err(CLEAR_LINE);
    this.#drawn = false;
  }

  #isDue(phase: string, time: number): boolean {
    const pace = this.#streams.columns > 0 ? REDRAW : LOG;
    if (this.#last === undefined) return time >= pace.first;
    const waited = time - this.#last.time;
    return waited >= pace.every || (phase !== this.#last.phase && waited >= LOG.onNewPhase);
  }
}

function bar(done: number, total: number): string {
  if (total === 0) return "";
  const filled = Math.round(BAR_WIDTH * Math.min(1, done / total));
  return `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} `;
}
