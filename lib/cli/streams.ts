import { InputError } from "../logic/input_error.ts";
import { MAX_FILE_BYTES } from "../problem/read_text.ts";

/** A run's standard streams. Tests supply their own. */
export interface Streams {
  /** Writes to standard output. */
  out(text: string): void;
  /** Writes to standard error. */
  err(text: string): void;
  /** Reads all of standard input; `undefined` when it is a terminal, where nothing is piped in. */
  input(): Promise<string | undefined>;
  /** The same as bytes. */
  bytes?(): Promise<Uint8Array | undefined>;
  /** The width of standard error when it is a terminal that can redraw a line, or else 0. */
  readonly columns: number;
  /** Whether standard output is a terminal too, so that the result shows beside the messages. */
  readonly shared?: boolean;
  /** Whether standard error takes colour. */
  readonly colour: boolean;
  /** The clock, in milliseconds, that decides when progress is shown. By default, the real one. */
  readonly now?: () => number;
}

/** Writes all of `text`. A reader that has gone, as `head` does, wants no more: that is no fault. */
function writeAll(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += stream.writeSync(bytes.subarray(written));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) return;
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
    }
  }
}

/** Writes a message if it can. Where none can be written, as on a full disk, the result still counts. */
function writeMessage(text: string): void {
  try {
    writeAll(Deno.stderr, text);
  } catch {
    // There is nowhere left to report this.
  }
}

/** The streams must work without permissions, so that a missing one can be reported. */
function variable(name: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable: name });
  return state === "granted" ? Deno.env.get(name) : undefined;
}

function terminalColumns(): number {
  if (!Deno.stderr.isTerminal() || variable("TERM") === "dumb") return 0;
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    // On Windows, Git Bash's window is a terminal but no console, so it has no size.
    return 80;
  }
}

/** Reads standard input, which may have no end. */
async function pipedIn(): Promise<Blob | undefined> {
  if (Deno.stdin.isTerminal()) return undefined;
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of Deno.stdin.readable) {
    chunks.push(chunk);
    if ((size += chunk.length) <= MAX_FILE_BYTES) continue;
    const fault = `standard input is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`;
    throw new InputError(fault, "pipe in less");
  }
  return new Blob(chunks);
}

/** The streams of this process. */
export function processStreams(): Streams {
  const columns = terminalColumns();
  return {
    out: (text) => writeAll(Deno.stdout, text),
    err: writeMessage,
    input: async () => (await pipedIn())?.text(),
    bytes: async () => (await pipedIn())?.bytes(),
    columns,
    shared: columns > 0 && Deno.stdout.isTerminal(),
    colour: columns > 0 && !variable("NO_COLOR"),
  };
}
