/** Chooses the joins that lead from the labelled table to the others. */
import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import type { Reading } from "../loading.ts";
import { GROUNDS, type Key, type KeyChoice, keysBetween } from "./keys.ts";
import { columnNamed, headerKey, type Sheet, type TextColumn } from "./sheet.ts";

/** A key that leads from one table to another. */
export interface Link {
  readonly from: Sheet;
  readonly to: Sheet;
  readonly key: Key;
}

/** What is known of the joins before the tables are compared. */
export interface JoinTerms {
  /** Those that the user states, which must all be made. */
  readonly stated: readonly Link[];
  /** The foreign keys of databases. */
  readonly declared: readonly Link[];
  /** The tables that were not asked for. They are joined on no guess, and may be left out. */
  readonly optional: ReadonlySet<Sheet>;
  /** Whether a column may not be taken for a key. */
  barred(column: TextColumn): boolean;
}

const USAGE = "write TABLE.COLUMN=TABLE.COLUMN, as in orders.customer=customers.id";

/** The table and the column that `TABLE.COLUMN` names. Either name may hold a dot. */
function columnAt(text: string, sheets: readonly Sheet[]): [Sheet, TextColumn] {
  const parts = text.trim().split(".");
  for (let cut = parts.length - 1; cut > 0; cut--) {
    const name = parts.slice(0, cut).join(".");
    const sheet = sheets.find((each) => each.name === name) ??
      sheets.find((each) => headerKey(each.name) === headerKey(name));
    if (sheet !== undefined) {
      return [sheet, columnNamed(sheet, parts.slice(cut).join("."), ", which --join names")];
    }
  }
  const names = sheets.map(({ name }) => name);
  throw new InputError(
    `--join names the table ${parts[0]}, which was not given`,
    didYouMean(parts[0], names, `the tables are ${names.join(", ")}`),
  );
}

/**
 * The links that `--join` states. Those between two tables make one key of several columns, unless
 * they share a column, as the home and the away team of a game do.
 */
export function statedLinks(sheets: readonly Sheet[], joins: readonly string[] = []): Link[] {
  const links: Link[] = [];
  for (const text of new Set(joins)) {
    const sides = text.split("=");
    if (sides.length !== 2 || !sides.every((side) => side.includes("."))) {
      throw new InputError(`--join cannot be ${JSON.stringify(text)}`, USAGE);
    }
    const [[from, ours], [to, theirs]] = sides.map((side) => columnAt(side, sheets))
      .sort(([a], [b]) => sheets.indexOf(a) - sheets.indexOf(b));
    if (from === to) {
      const mend = "to join a table to itself, give a copy of it under another name";
      throw new InputError(`--join ${text} names one table twice`, mend);
    }
    const at = links.findIndex((link) =>
      link.from === from && link.to === to &&
      link.key.every(([one, other]) => one !== ours && other !== theirs)
    );
    if (at < 0) links.push({ from, to, key: [[ours, theirs]] });
    else links[at] = { from, to, key: [...links[at].key, [ours, theirs]] };
  }
  return links;
}

/** The keys of those links that are between two tables, whichever way they lead. */
function keysAmong(links: readonly Link[], from: Sheet, to: Sheet): Key[] {
  return links.flatMap((link) =>
    link.from === from && link.to === to
      ? [link.key]
      : link.from === to && link.to === from
      ? [link.key.map(([theirs, ours]) => [ours, theirs] as const)]
      : []
  );
}

/**
 * Joins the tables one at a time, each time by the surest key that leads to a new one, and among
 * those by the one that starts nearest to the labelled table. It warns of a join that is a guess.
 */
export function linksFrom(
  main: Sheet,
  sheets: readonly Sheet[],
  { stated, declared, optional, barred }: JoinTerms,
  { poll, warn }: Reading,
): Link[] {
  const choiceOf = (from: Sheet, to: Sheet): KeyChoice | undefined => {
    for (const [ground, links] of [["stated", stated], ["declared", declared]] as const) {
      const keys = keysAmong(links, from, to);
      if (keys.length > 0) return { keys, ground };
    }
    const choice = keysBetween(from, to, barred, poll);
    return optional.has(to) && choice?.ground !== "key" ? undefined : choice;
  };
  const reached = new Set([main]), links: Link[] = [];
  let open: (KeyChoice & Omit<Link, "key">)[] = [];
  for (const newest of reached) {
    for (const to of sheets.filter((sheet) => !reached.has(sheet))) {
      const choice = choiceOf(newest, to);
      if (choice !== undefined) open.push({ ...choice, from: newest, to });
    }
    open = open.filter(({ to }) => !reached.has(to))
      .sort((a, b) => GROUNDS.indexOf(a.ground) - GROUNDS.indexOf(b.ground));
    if (open.length === 0) break;
    const [{ from, to, keys, doubt }] = open;
    links.push(...keys.map((key) => ({ from, to, key })));
    reached.add(to);
    if (doubt === undefined) continue;
    const flags = keys[0].map(([ours, theirs]) =>
      `--join ${JSON.stringify(`${from.name}.${ours.name}=${to.name}.${theirs.name}`)}`
    );
    warn(
      `joining ${to.name} to ${from.name} on ${keys[0].map(([{ name }]) => name).join(" and ")} ` +
        `is a guess, as ${doubt}; state the key, as in ${flags.join(" ")}`,
      { file: to.source.file },
    );
  }
  for (const sheet of sheets.filter((sheet) => !reached.has(sheet) && !optional.has(sheet))) {
    throw new InputError(
      `this table shares no key with ${main.source.file} or a table joined to it`,
      `state its key with --join ${main.name}.COLUMN=${sheet.name}.COLUMN`,
      { file: sheet.source.file },
    );
  }
  for (const { from, to } of stated.filter(({ from, to }) => !keysAmong(links, from, to).length)) {
    throw new InputError(
      `--join links ${from.name} and ${to.name}, which the other joins link already`,
      "leave one out, as joins may form no circle, or give a copy of a table under another name",
    );
  }
  for (const { from, to, key } of declared) {
    if (!reached.has(from) || !reached.has(to) || keysAmong(links, from, to).length > 0) continue;
    const message = `the foreign key ${from.name}.${key[0][0].name} is not followed`;
    warn(`${message}, as joins may form no circle`, { file: from.source.file });
  }
  return links;
}
