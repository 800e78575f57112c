/**
 * The part of `@std/cli` that topmil uses: `parseArgs` for known, collected string flags that are
 * written `--name=value`. It avoids `node:util`, which is slow to load.
 */

interface Options {
  string: readonly string[];
  collect: readonly string[];
}

export function parseArgs(words: readonly string[], options: Options): Record<string, string[]> {
  const parsed = Object.fromEntries(options.collect.map((key) => [key, [] as string[]]));
  for (const word of words) {
    const [, key, value] = word.match(/^--(.+?)=(.*)$/s)!;
    parsed[key].push(value);
  }
  return parsed;
}
