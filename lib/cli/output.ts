import { Progress } from "./progress.ts";
import type { Streams } from "./streams.ts";

const COLOURS = { error: 31, warning: 33, advice: 36, stopped: 35 } as const;

/** Keeps the result on standard output, or in the `--output` file, and all else off it. */
export class Output {
  readonly #streams: Streams;
  readonly #progress: Progress;
  #file: string | undefined;

  /** Wraps a run's streams. */
  constructor(streams: Streams) {
    this.#streams = streams;
    this.#progress = new Progress(streams);
  }

  /** Sends the result to a file; `-` is standard output. A flag named `output` does this. */
  redirect(file: string): void {
    this.#file = file === "-" ? undefined : file;
  }

  /** Writes the whole result. Call it once: a file is replaced, atomically. */
  async emit(text: string): Promise<void> {
    this.#progress.clear();
    if (this.#file === undefined) return this.#streams.out(text);
    const { writeFileAtomic } = await import("../problem/mod.ts");
    await writeFileAtomic(this.#file, text);
  }

  /** Writes the whole result as JSON. */
  emitJson(value: unknown): Promise<void> {
    return this.emit(`${JSON.stringify(value, undefined, 2)}\n`);
  }

  /** Writes a line to standard error, after a label if it has one. */
  note(text: string, label?: keyof typeof COLOURS): void {
    this.#progress.clear();
    this.#streams.err(`${label === undefined ? "" : `${this.#paint(label)} `}${text}\n`);
  }

  /** Writes a warning to standard error. */
  warn(text: string): void {
    this.note(text, "warning");
  }

  /** Reports a position in a long run. Call it often: it decides when to show something. */
  progress(phase: string, done: number, total: number): void {
    this.#progress.update(phase, done, total);
  }

  /** Reads what was piped in; `undefined` when standard input is a terminal. */
  input(): Promise<string | undefined> {
    return this.#streams.input();
  }

  #paint(label: keyof typeof COLOURS): string {
    return this.#streams.colour ? `\x1b[1;${COLOURS[label]}m${label}:\x1b[0m` : `${label}:`;
  }
}
