/** Finds the key columns that two tables share, and the rows that they join. */
import { counted } from "../../logic/counted.ts";
import { snakeCase } from "../../tabular/names.ts";
import { byCode, gather, type Matches, throttled, UNKNOWN } from "../../tabular/table.ts";
import type { Reading } from "../loading.ts";
import { dateIn } from "./dates.ts";
import { isKeyName, isUnnamed, kindOf, saysUnknown } from "./kinds.ts";
import { headerKey, type Sheet, type TextColumn } from "./sheet.ts";
import { looseSpelling, nameIn } from "../../tabular/spelling.ts";

/** The columns that must be equal: each of one table, with one of the other. */
export type Key = readonly (readonly [TextColumn, TextColumn])[];

/** How sure a join is, best first. */
export const GROUNDS = ["stated", "declared", "key", "unique", "shared"] as const;

/** The keys on which two tables may be joined. Each gives a join of its own. */
export interface KeyChoice {
  readonly keys: readonly Key[];
  /**
   * They are `stated` by the user, are `declared` by a database, are a `key` by name and by their
   * values, have `unique` values in one table under another name, or are merely `shared`.
   */
  readonly ground: typeof GROUNDS[number];
  /** Why the choice is a guess, if it is one. */
  readonly doubt?: string;
}

/**
 * The keys that join two tables. A key is a column with one name in both, or `customer_id` beside
 * the `id` of `customers`, whose values differ in all rows of one table; else all such columns together.
 */
export function keysBetween(
  from: Sheet,
  to: Sheet,
  barred: (column: TextColumn) => boolean,
  poll: () => void,
): KeyChoice | undefined {
  const tick = throttled(poll);
  const usable = (sheet: Sheet) =>
    sheet.columns.filter((column) => !barred(column) && !isUnnamed(column.name));
  const overlap = (key: Key) =>
    groupsOf(numbered(key, 0, tick), numbered(key, 1, tick), tick).some((group) =>
      group !== UNKNOWN
    );
  const isUniqueInOne = (key: Key) =>
    ([0, 1] as const).some((side) => allDiffer(numbered(key, side, tick)));
  const others = usable(to);
  const pairs = usable(from).flatMap((one) =>
    others.filter((other) => {
      tick();
      return headerKey(one.name) === headerKey(other.name) || refersTo(one, other, to) ||
        refersTo(other, one, from);
    }).map((other) => [one, other] as const)
  ).filter((pair) => overlap([pair]));
  const isPlainId = ([one, other]: Key[number]) =>
    headerKey(one.name) === "id" && headerKey(other.name) === "id";
  const isNamed = (pair: Key[number]) =>
    pair.some(({ name }) => isKeyName(name)) && !isPlainId(pair);
  const singles = pairs.filter((pair) => isUniqueInOne([pair]));
  const named = singles.filter(isNamed);
  if (named.length > 0) return { keys: named.map((pair) => [pair]), ground: "key" };
  // Two tables often share a column of amounts, which is no key even where no amount recurs.
  const isAmount = ([one]: Key[number]) =>
    kindOf(one, false) === "number" && one.texts.some((text) => /[.,]\d*[1-9]/.test(text));
  const rivals = singles.filter((pair) => isPlainId(pair) || !isAmount(pair));
  const single = rivals.find(isPlainId) ?? rivals[0];
  const shared = pairs.filter((pair) => !isAmount(pair));
  const unique = single !== undefined
    ? [single]
    : shared.length > 1 && isUniqueInOne(shared) && overlap(shared) && shared;
  if (unique) {
    const rival = rivals.find((pair) => pair !== single);
    const doubt = rival !== undefined && !isPlainId(single)
      ? `${rival[0].name} would do too`
      : isReference(unique, tick)
      ? undefined
      : "the tables have different values there";
    return { keys: [unique], ground: "unique", doubt };
  }
  const pair = pairs.find(isNamed);
  return pair && { keys: [[pair]], ground: "shared", doubt: "its values recur in both tables" };
}

/** Whether each table that could refer to the other's unique values has no value besides those. */
function isReference(key: Key, tick: () => void): boolean {
  const sides = [numbered(key, 0, tick), numbered(key, 1, tick)];
  return sides.every((side, i) =>
    !allDiffer(side) || [...sides[1 - i].ids.keys()].every((text) => side.ids.has(text))
  );
}

function allDiffer({ ids, codes }: Keys): boolean {
  return ids.size === codes.filter((code) => code !== UNKNOWN).length;
}

/** Whether a column is named for another table's key, as `home_team_id` is for `id` or `team_id` in `teams`. */
function refersTo(column: TextColumn, key: TextColumn, table: Sheet): boolean {
  const name = `_${snakeCase(column.name)}`,
    own = snakeCase(key.name),
    plural = snakeCase(table.name);
  const nouns = [
    plural,
    plural.replace(/s$/, ""),
    plural.replace(/es$/, ""),
    plural.replace(/ies$/, "y"),
  ];
  if (/^(?:id|key|code|name)$/.test(own)) {
    return nouns.some((noun) => name.endsWith(`_${noun}_${own}`) || name === `_${noun}`);
  }
  return isKeyName(own) && name.endsWith(`_${own}`);
}

/** The keys of one table's rows. */
interface Keys {
  /** The number of each key, by its text. */
  readonly ids: ReadonlyMap<string, number>;
  /** The number of each row's key, or {@linkcode UNKNOWN} where a part of it is not known. */
  readonly codes: Int32Array;
}

/** Numbers the keys of one side in order of appearance. */
function numbered(key: Key, side: 0 | 1, tick: () => void): Keys {
  const parts = key.map(({ [side]: { texts, codes } }) => ({
    codes,
    texts: texts.map((text) => {
      tick();
      if (saysUnknown(text)) return undefined;
      return /^\d{4}-/.test(text) && dateIn(text, "dmy") || String(nameIn(text));
    }),
  }));
  const ids = new Map<string, number>();
  const codes = parts[0].codes.map((_, row) => {
    tick();
    const cells = parts.map(({ texts, codes }) =>
      codes[row] === UNKNOWN ? undefined : texts[codes[row]]
    );
    if (cells.includes(undefined)) return UNKNOWN;
    const text = cells.join("\0");
    if (!ids.has(text)) ids.set(text, ids.size);
    return ids.get(text)!;
  });
  return { ids, codes };
}

/** For each of our rows, the number that its key has among theirs. */
function groupsOf(ours: Keys, theirs: Keys, tick: () => void): Int32Array {
  const found = Int32Array.from(
    ours.ids.keys(),
    (text) => (tick(), theirs.ids.get(text) ?? UNKNOWN),
  );
  return gather(found, ours.codes);
}

/** The rows of `to` that have the key of each row of `from`. It warns of keys that match nothing. */
export function matchRows(from: Sheet, to: Sheet, key: Key, { warn, poll }: Reading): Matches {
  const tick = throttled(poll), ours = numbered(key, 0, tick), theirs = numbered(key, 1, tick);
  const groups = groupsOf(ours, theirs, tick),
    { starts, rows } = byCode(theirs.codes, theirs.ids.size);
  // A customer may well have no order, but an order should have its customer.
  const lost = groups.map((_, row) => row).filter((row) =>
    ours.codes[row] !== UNKNOWN && groups[row] === UNKNOWN
  );
  const loose = new Map<string, string>(), texts = [...ours.ids.keys()];
  for (const text of lost.length === 0 ? [] : theirs.ids.keys()) {
    tick(), loose.set(looseSpelling(text), text);
  }
  const twinOf = (row: number) => (tick(), loose.get(looseSpelling(texts[ours.codes[row]])));
  const respelled = lost.find((row) => twinOf(row) !== undefined);
  const isLookUp = theirs.ids.size === theirs.codes.length &&
    ours.ids.size + +ours.codes.includes(UNKNOWN) < ours.codes.length;
  if (
    respelled !== undefined ||
    (lost.length > 0 && (isLookUp || groups.every((group) => group === UNKNOWN)))
  ) {
    const row = respelled ?? lost[0], twin = twinOf(row);
    const named = key.map(([{ name, texts, codes }]) => `${name} ${texts[codes[row]]}`).join(
      " and ",
    );
    const others = lost.length > 1
      ? `, nor the keys of ${counted(lost.length - 1, "more row")}`
      : "";
    const hint = twin === undefined ? "" : `; it has ${twin.replaceAll("\0", " and ")}`;
    warn(`no row of ${to.source.file} has ${named}${others}${hint}`, {
      file: from.source.file,
      line: from.lines[row],
    });
  }
  const isToMany = groups.some((group) =>
    group !== UNKNOWN && starts[group + 1] - starts[group] > 1
  );
  return { groups, starts, rows, isToMany };
}
