/** Finds the key columns that two tables share, and the rows that they join. */
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import { snakeCase } from "../../tabular/names.ts";
import { type Matches, UNKNOWN } from "../../tabular/table.ts";
import { MOST_JOINED_CELLS } from "../../tabular/tuning.ts";
import type { Reading } from "../loading.ts";
import { dateIn } from "./dates.ts";
import { isKeyName, isUnnamed, kindOf, saysUnknown } from "./kinds.ts";
import { headerKey, type Sheet, type TextColumn } from "./sheet.ts";
import { looseSpelling, nameIn } from "./spelling.ts";

/** The columns that must be equal: each of one table, with one of the other. */
export type Key = readonly (readonly [TextColumn, TextColumn])[];

/**
 * The keys that join two tables. A key is a column with one name in both, or `customer_id` beside
 * the `id` of `customers`, whose values differ in all rows of one table; else all such columns together.
 */
export function keysBetween(
  from: Sheet,
  to: Sheet,
  barred: (column: TextColumn) => boolean,
): Key[] {
  const usable = (sheet: Sheet) =>
    sheet.columns.filter((column) => !barred(column) && !isUnnamed(column.name));
  const pairs = usable(from).flatMap((one) => usable(to).map((other) => [one, other] as const))
    .filter(([one, other]) =>
      headerKey(one.name) === headerKey(other.name) || refersTo(one, other, to) ||
      refersTo(other, one, from)
    )
    .filter((pair) => overlap([pair]));
  const isPlainId = ([one, other]: Key[number]) =>
    headerKey(one.name) === "id" && headerKey(other.name) === "id";
  const isNamed = (pair: Key[number]) =>
    pair.some(({ name }) => isKeyName(name)) && !isPlainId(pair);
  const singles = pairs.filter((pair) => isUniqueInOne([pair]));
  const named = singles.filter(isNamed);
  if (named.length > 0) return named.map((pair) => [pair]);
  // Two tables often share a column of amounts, which is no key even where no amount recurs.
  const isAmount = ([one]: Key[number]) =>
    kindOf(one, false) === "number" && one.texts.some((text) => /[.,]\d*[1-9]/.test(text));
  const single = singles.find(isPlainId) ?? singles.find((pair) => !isAmount(pair));
  if (single !== undefined) return [[single]];
  const shared = pairs.filter((pair) => !isAmount(pair));
  if (shared.length > 1 && isUniqueInOne(shared) && overlap(shared)) return [shared];
  return pairs.filter(isNamed).slice(0, 1).map((pair) => [pair]);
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

/** The key of each row of one side as text; `undefined` where a part of it is not known. */
function keyTexts(key: Key, side: 0 | 1): (string | undefined)[] {
  const parts = key.map(({ [side]: { texts, codes } }) => {
    const spelled = texts.map((text) =>
      saysUnknown(text)
        ? undefined
        : /^\d{4}-/.test(text) && dateIn(text, "dmy") || String(nameIn(text))
    );
    return Array.from(codes, (code) => code === UNKNOWN ? undefined : spelled[code]);
  });
  return parts.reduce((all, part) =>
    all.map((text, row) => text && part[row] && `${text}\0${part[row]}`)
  );
}

function isUniqueInOne(key: Key): boolean {
  return ([0, 1] as const).some((side) => {
    const known = keyTexts(key, side).filter((text) => text !== undefined);
    return new Set(known).size === known.length;
  });
}

function overlap(key: Key): boolean {
  const others = new Set(keyTexts(key, 1));
  return keyTexts(key, 0).some((text) => text !== undefined && others.has(text));
}

/** The rows of `to` that have the key of each row of `from`. It warns of keys that match nothing. */
export function matchRows(from: Sheet, to: Sheet, key: Key, { warn }: Reading): Matches {
  const ours = keyTexts(key, 0), theirs = keyTexts(key, 1);
  const groups = Map.groupBy(theirs.keys(), (row) => theirs[row]);
  groups.delete(undefined);
  const starts = new Int32Array(ours.length + 1);
  ours.forEach((text, row) => {
    starts[row + 1] = starts[row] + (groups.get(text)?.length ?? 0);
    if (starts[row + 1] <= MOST_JOINED_CELLS) return;
    const fault = `joining ${to.name} to ${from.name} gives over ${MOST_JOINED_CELLS} rows`;
    throw new InputError(fault, `leave ${to.name} out, or use fewer rows`);
  });
  const rows = new Int32Array(starts[ours.length]);
  ours.forEach((text, row) => rows.set(groups.get(text) ?? [], starts[row]));
  // A customer may well have no order, but an order should have its customer.
  const lost = [...ours.keys()].filter((row) => ours[row] !== undefined && !groups.has(ours[row]));
  const loose = new Map(
    lost.length === 0 ? [] : [...groups.keys()].map((text) => [looseSpelling(text!), text]),
  );
  const respelled = lost.find((row) => loose.has(looseSpelling(ours[row]!)));
  const isLookUp = groups.size === theirs.length && new Set(ours).size < ours.length;
  if (respelled !== undefined || (lost.length > 0 && (isLookUp || rows.length === 0))) {
    const row = respelled ?? lost[0], twin = loose.get(looseSpelling(ours[row]!));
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
  return { starts, rows };
}
