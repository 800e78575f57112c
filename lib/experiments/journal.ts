import { dirname } from "@std/path";
import { InputError } from "../logic/input_error.ts";
import { type Plan, planDifference, type Shard } from "./plan.ts";
import { jsonLine, parseRun, runText, type TrialResult } from "./run.ts";
import { writeIn } from "./write_in.ts";

/** A file that gains a line as each trial ends, from which a run that was stopped resumes. */
export class Journal {
  /** The results that the file held when it was opened. */
  readonly earlier: readonly TrialResult[];
  readonly #file: Deno.FsFile;
  readonly #path: string;

  /** Starts a file, or continues one. Refuses, and leaves alone, one of any other plan or shard. */
  constructor(path: string, plan: Plan, shard: Shard) {
    this.#path = path;
    this.#file = writeIn(
      dirname(path),
      () => Deno.openSync(path, { create: true, read: true, write: true }),
    );
    try {
      this.earlier = this.#resume(plan, shard);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Adds a result. */
  append(result: TrialResult): void {
    this.#write(jsonLine(result));
  }

  /** Lets another run open the file. */
  close(): void {
    this.#file.close();
  }

  #resume(plan: Plan, shard: Shard): readonly TrialResult[] {
    const place = { file: this.#path };
    if (isLockedElsewhere(this.#file)) {
      const mend = "wait for it to end, or choose another --output";
      throw new InputError("another run is writing to this file", mend, place);
    }
    const bytes = this.#readAll();
    const text = new TextDecoder().decode(bytes);
    const header = runText({ plan, shard, trials: [] });
    if (header.startsWith(text)) {
      this.#keep(0);
      this.#write(header);
      return [];
    }
    const run = parseRun(text.replace(/\n[^\n]*$/, "\n"), this.#path);
    const [theirs, ours] = [run.shard, shard].map(({ index, count }) => `${index}/${count}`);
    const difference = planDifference(run.plan, plan) ??
      (theirs === ours ? undefined : `shard ${theirs}, not ${ours}`);
    if (difference !== undefined) {
      const mend = "resume with the same settings, or delete the file or choose another --output";
      throw new InputError(`cannot resume: these trials were run with ${difference}`, mend, place);
    }
    this.#keep(bytes.lastIndexOf("\n".charCodeAt(0)) + 1);
    return run.trials;
  }

  /** Reads through the handle that holds the lock, as Windows requires. */
  #readAll(): Uint8Array {
    const bytes = new Uint8Array(this.#file.statSync().size);
    for (let at = 0; at < bytes.length;) at += this.#file.readSync(bytes.subarray(at)) ?? Infinity;
    return bytes;
  }

  #keep(length: number): void {
    this.#file.truncateSync(length);
    this.#file.seekSync(length, Deno.SeekMode.Start);
  }

  #write(text: string): void {
    const bytes = new TextEncoder().encode(text);
    for (let at = 0; at < bytes.length;) at += this.#file.writeSync(bytes.subarray(at));
  }
}

/** Takes the file's lock, which ends with the process. Some cluster file systems have no locks. */
function isLockedElsewhere(file: Deno.FsFile): boolean {
  try {
    return !file.tryLockSync(true);
  } catch {
    return false;
  }
}
