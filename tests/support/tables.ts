import { join } from "@std/path";
import { Random } from "../../lib/logic/mod.ts";
import { inFolder, type Ran, topmil } from "./cli.ts";

/** CSV of a header and `count` rows, whose cells need no quotes. */
export function csv(
  header: string,
  count: number,
  row: (random: Random, i: number) => unknown[],
  seed = 0,
): string {
  const random = new Random(seed);
  return `${[header, ...Array.from({ length: count }, (_, i) => row(random, i))].join("\n")}\n`;
}

/** Runs a command line, whose words that end like files' names are files of one folder. */
export type Run = (line: string, stdin?: string | Uint8Array) => Promise<Ran>;

/** Writes some files, and lets `action` run commands on them. */
export function withFiles<T>(
  files: Record<string, string | Uint8Array>,
  action: (run: Run) => Promise<T>,
): Promise<T> {
  return inFolder(files, (folder) =>
    action(async (line, stdin) => {
      const words = line.split(" ").map((word) =>
        /\.(?:csv|tsv|txt|pl|yaml|xlsx|db|parquet|arff|jsonl?|gz|dat)(?:#.*)?$/.test(word)
          ? join(folder, word)
          : word
      );
      const ran = await topmil(words, { stdin });
      return { ...ran, stderr: ran.stderr.replaceAll(join(folder, "/"), "") };
    }));
}

/** The last two cells of each row that `predict` wrote: the class and the rule. */
export function predictions({ stdout }: Ran): string[][] {
  return stdout.trimEnd().split("\n").slice(1).map((line) => line.split(",").slice(-2));
}
