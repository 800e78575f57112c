import { dirname, fromFileUrl, join } from "@std/path";
import { run } from "../../lib/cli/run.ts";

/** The project's folder. */
export const ROOT = fromFileUrl(new URL("../..", import.meta.url));

/** The compiled executable under test, when there is one. */
export const BINARY = Deno.env.get("TOPMIL_BIN");

export interface Ran {
  code: number;
  stdout: string;
  stderr: string;
}

/**
 * Runs a command line in this process. Give absolute paths: test files share one working folder.
 * `columns` above 0 makes standard error a terminal.
 */
export async function topmil(
  words: string[],
  { stdin, columns = 0 }: { stdin?: string; columns?: number } = {},
): Promise<Ran> {
  let stdout = "";
  let stderr = "";
  const code = await run(words, {
    out: (text) => stdout += text,
    err: (text) => stderr += text,
    input: () => Promise.resolve(stdin),
    columns,
    colour: columns > 0,
  });
  return { code, stdout, stderr };
}

/** Runs a program in a process of its own, which is slow, and collects what it wrote. */
export async function spawn(program: string, options: Deno.CommandOptions = {}): Promise<Ran> {
  const { code, stdout, stderr } = await new Deno.Command(program, { stdin: "null", ...options })
    .output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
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
