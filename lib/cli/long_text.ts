/** Writes a result of many rows a batch at a time, so that a limit can end it and no string grows too long. */

const BATCH_ROWS = 1024;

/** The text that `write` gives for each batch of some items. `poll` may throw. */
export function inBatches<T>(
  items: Iterable<T>,
  write: (batch: T[]) => string,
  poll: () => void,
): string[] {
  const pieces: string[] = [], batch: T[] = [];
  const flush = () => {
    const text = write(batch.splice(0));
    // Reading it as a number makes V8 join the parts of a string, which then take far less room.
    Number(text);
    pieces.push(text);
  };
  for (const item of items) {
    poll();
    if (batch.push(item) === BATCH_ROWS) flush();
  }
  if (batch.length > 0) flush();
  return pieces;
}

/** An object as indented JSON, whose key `long` holds a list of some items. */
export function longJson(
  object: object,
  long: string,
  items: Iterable<unknown>,
  poll: () => void,
): string[] {
  const json = (value: unknown) => JSON.stringify(value, undefined, 2);
  const opening = `\n  "${long}": [`, closing = "\n  ]";
  const [before, after] = json({ ...object, [long]: [] }).split(`${opening}]`);
  const write = (batch: unknown[]) =>
    json({ [long]: batch }).slice(1 + opening.length, -2 - closing.length);
  const pieces = inBatches(items, write, poll).flatMap((text, i) => i === 0 ? [text] : [",", text]);
  return [before + opening, ...pieces, `${pieces.length === 0 ? "]" : closing}${after}\n`];
}

/** An object as JSON, with a last key `long` whose items take one line each. */
export function jsonLines(object: object, long: string, items: readonly unknown[]): string {
  const lines = items.map((item) => `\n${JSON.stringify(item)}`);
  return `${JSON.stringify(object).slice(0, -1)},"${long}":[${lines}\n]}\n`;
}
