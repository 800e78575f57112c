/**
 * The part of `@std/cli` that topmil uses: `parseArgs` for collected string flags that are written
 * `--name=value`. It avoids `node:util`, which is slow to load.
 */

interface Options {
  string: readonly string[];
  collect: readonly string[];
  unknown(word: string, key?: string): unknown;
}

export function parseArgs(words: readonly string[], options: Options): Record<string, string[]> {
  const parsed = Object.fromEntries(["_", ...options.collect].map((key) => [key, [] as string[]]));
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  for (const word of words.slice(0, end)) {
    const [, key, value = ""] = word.match(/^--?(.+?)(?:=(.*))?$/s) ?? [];
    if (key === undefined) parsed._.push(word);
    else if (word.startsWith("--") && options.collect.includes(key)) parsed[key].push(value);
    else options.unknown(word, key);
  }
  parsed._.push(...words.slice(end + 1));
  return parsed;
}
