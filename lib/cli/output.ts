import { dirname } from "@std/path";
import type { BestSoFar, Limit } from "../learn/task/monitor.ts";
import { InputError } from "../logic/input_error.ts";
import { isSameFile, statOf } from "../problem/file_system.ts";
import { writeFileAtomic } from "../problem/write_file.ts";
import { withoutInnerPaths } from "../api/example_files.ts";
import { describeLimit } from "../run/limits.ts";
import { EXIT } from "./command.ts";
import { Progress } from "./progress.ts";
import type { Streams } from "./streams.ts";
import { abridged, wrapped } from "./text.ts";

const MOST_WARNINGS = 20;

const COLOURS = { error: 31, warning: 33, doubt: 33, advice: 36, stopped: 35 } as const;

/** Whether a path stands for standard output. */
export function isStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout";
}

/** Finds the usual slips in naming a file before a long run, and not after it. */
function refuseImpossible(file: string): void {
  if (/[\\/]$/.test(file) || statOf(file)?.isDirectory) {
    throw new InputError(`cannot write ${file}, which names a folder`, "name a file in it");
  }
  if (statOf(dirname(file))?.isDirectory) return;
  throw new InputError(`cannot write ${file}`, "name a file in a folder that exists");
}

/** Keeps the result on standard output, or in the `--output` file, and all else off it. */
export class Output {
  readonly #streams: Streams;
  readonly #progress: Progress;
  readonly #warned = new Set<string>();
  readonly #inputs: string[] = [];
  #file: string | undefined;
  #hasRead = false;

  /** Wraps a run's streams. */
  constructor(streams: Streams) {
    this.#streams = streams;
    this.#progress = new Progress(streams, streams.now);
  }

  /** Sends the result to a file; `-` is standard output. A flag named `output` does this. */
  redirect(file: string): void {
    this.#file = isStandardOutput(file) ? undefined : file;
    if (this.#file !== undefined) refuseImpossible(this.#file);
    this.protect();
  }

  /** Notes files that the run reads, and refuses to send the result to any of them. */
  protect(...inputs: readonly string[]): void {
    this.#inputs.push(...inputs);
    const file = this.#file;
    if (file === undefined || !this.#inputs.some((input) => isSameFile(input, file))) return;
    throw new InputError(
      `--output ${file} would replace an input of this run`,
      "name another file",
    );
  }

  /** Writes the whole result. Call it once: a file is replaced, atomically. */
  emit(text: string | readonly string[]): void {
    this.#progress.clear();
    if (this.#file !== undefined) writeFileAtomic(this.#file, text);
    else for (const piece of [text].flat()) this.#streams.out(piece);
  }

  /** Whether the result goes to the terminal that shows the messages. */
  get isOnScreen(): boolean {
    return this.#file === undefined && this.#streams.shared === true;
  }

  /** Writes a result that is for reading. On a terminal, it wraps between words. */
  emitProse(text: string): void {
    this.emit(this.isOnScreen ? wrapped(text, this.#streams.columns) : text);
  }

  /** Writes a program. On a terminal, its comments wrap. Clauses stay whole, to be copied. */
  emitProgram(text: string): void {
    this.emit(this.isOnScreen ? wrapped(text, this.#streams.columns, /^% /) : text);
  }

  /** Writes the whole result as JSON. */
  emitJson(value: unknown): void {
    const shown = Object.hasOwn(Object(value), "warnings")
      ? { ...value!, warnings: (value as { warnings: string[] }).warnings.map(withoutInnerPaths) }
      : value;
    this.emit(`${JSON.stringify(shown, undefined, 2)}\n`);
  }

  /** Writes a line to standard error, after a label if it has one. */
  note(text: string, label?: keyof typeof COLOURS): void {
    this.#progress.clear();
    text = withoutInnerPaths(text);
    const lines = wrapped(label === undefined ? text : `${label}: ${text}`, this.#streams.columns);
    const shown = label === undefined ? lines : this.#paint(label) + lines.slice(label.length + 1);
    this.#streams.err(`${shown}\n`);
  }

  /** Says that a limit ended the run, with `rest` after its name, and gives the exit status. */
  stopped(limit: Limit, rest: string): number {
    this.note(describeLimit(limit) + rest, "stopped");
    return EXIT.limit;
  }

  /** Writes the warnings that are new to standard error, abridged when they are many. */
  warn(...texts: string[]): void {
    const fresh = [...new Set(texts)].filter((text) => !this.#warned.has(text));
    for (const text of fresh) this.#warned.add(text);
    for (const line of abridged(fresh, String, MOST_WARNINGS)) this.note(line, "warning");
  }

  /** Reports a position in a long run. Call it often: it decides when to show something. */
  progress(phase: string, done: number, total: number): void {
    this.#progress.update(phase, done, total);
  }

  /** Notes the best program so far, for a terminal to show. */
  best(program: BestSoFar): void {
    this.#progress.best(program);
  }

  /** Reads what was piped in; `undefined` when standard input is a terminal or has been read. */
  async input(): Promise<string | undefined> {
    if (this.#hasRead) return undefined;
    this.#hasRead = true;
    return await this.#streams.input();
  }

  /** The same as bytes, where the streams can give those. */
  async bytes(): Promise<Uint8Array | string | undefined> {
    if (this.#hasRead || this.#streams.bytes === undefined) return await this.input();
    this.#hasRead = true;
    return await this.#streams.bytes();
  }

  #paint(label: keyof typeof COLOURS): string {
    return this.#streams.colour ? `\x1b[1;${COLOURS[label]}m${label}:\x1b[0m` : `${label}:`;
  }
}
