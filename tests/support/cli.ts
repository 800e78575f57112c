import { dirname, fromFileUrl, join } from "@std/path";
import { run } from "../../lib/cli/run.ts";
import type { Streams } from "../../lib/cli/streams.ts";

/** The project's folder. */
export const ROOT = fromFileUrl(new URL("../..", import.meta.url));

/** The compiled executable under test, when there is one. */
export const BINARY = Deno.env.get("TOPMIL_BIN");

export interface Ran {
  code: number;
  stdout: string;
  stderr: string;
}

/** What is piped in. `columns` above 0 makes standard error a terminal. */
interface Setting {
  stdin?: string | Uint8Array;
  columns?: number;
}

/** Streams that keep what is written to them. */
export function recorder({ stdin, columns = 0 }: Setting = {}) {
  const written = { stdout: "", stderr: "" };
  const streams: Streams = {
    out: (text) => written.stdout += text,
    err: (text) => written.stderr += text,
    input: () =>
      Promise.resolve(stdin instanceof Uint8Array ? new TextDecoder().decode(stdin) : stdin),
    bytes: stdin instanceof Uint8Array ? () => Promise.resolve(stdin) : undefined,
    columns,
    colour: columns > 0,
    // Progress is never due, so what is written does not depend on the machine's speed.
    now: () => 0,
  };
  return { streams, written };
}

/** Runs a command line in this process. Give absolute paths: test files share a working folder. */
export async function topmil(words: string[], setting?: Setting): Promise<Ran> {
  const { streams, written } = recorder(setting);
  return { code: await run(words, streams), ...written };
}

/** The lines of progress that a run writes if it happens to be slow. */
const PROGRESS = /^\[\d+\.\d s\] .*\n/gm;

/** Runs `action` with a clock that gains `step` milliseconds at each look, on any machine. */
export async function withSteppedClock<T>(step: number, action: () => T | Promise<T>): Promise<T> {
  const real = performance.now;
  let time = performance.now();
  performance.now = () => time += step;
  try {
    return await action();
  } finally {
    performance.now = real;
  }
}

/** Runs a program in a process of its own, which is slow, and collects all it wrote but progress. */
export async function spawn(program: string, options: Deno.CommandOptions = {}): Promise<Ran> {
  const { code, stdout, stderr } = await new Deno.Command(program, { stdin: "null", ...options })
    .output();
  const decoder = new TextDecoder();
  return {
    code,
    stdout: decoder.decode(stdout),
    stderr: decoder.decode(stderr).replace(PROGRESS, ""),
  };
}

/** Writes `files`, by relative path, to a new folder, and removes it after `action`. */
export async function inFolder<T>(
  files: Record<string, string | Uint8Array>,
  action: (folder: string) => T | Promise<T>,
): Promise<T> {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "topmil-" }));
  try {
    for (const [name, content] of Object.entries(files)) {
      const path = join(folder, name);
      Deno.mkdirSync(dirname(path), { recursive: true });
      if (typeof content === "string") Deno.writeTextFileSync(path, content);
      else Deno.writeFileSync(path, content);
    }
    return await action(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
