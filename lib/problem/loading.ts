import { dirname, isAbsolute, join } from "@std/path";
import type { Database } from "../engine/database.ts";
import { type Origin, placeIn } from "../logic/cursor.ts";
import { formatPlace, type Place } from "../logic/input_error.ts";
import { itemsOf, type Many } from "./document.ts";
import { splitItems } from "./items.ts";
import type { Settings } from "./learn_flags.ts";
import type { KeyPath, Locate } from "./yaml/parse_yaml.ts";

/** What every step of reading one problem works with. */
export interface Loading {
  /** The problem's path. */
  readonly path: string;
  /** The settings in force. */
  readonly settings: Settings;
  /** The background so far. */
  readonly background: Database;
  /** Where the parts of the problem are written. */
  readonly locate: Locate;
  /** Tells the user something. */
  warn(message: string, place?: Place): void;
  /** Called for each clause, row and example; it may throw to give up. `bytes` are about to be taken. */
  poll(bytes?: number): void;
}

/** What reading one file needs. */
export type Reading = Pick<Loading, "warn" | "poll">;

/** A piece of the user's text, and where it is. */
export interface Written {
  /** The text. */
  readonly text: string;
  /** Where it starts. */
  readonly place: Origin;
}

/** The items of a value that is one item or a list, each with the path to it. */
export function entriesOf<T>(value: Many<T> | undefined, path: KeyPath): [T, KeyPath][] {
  return itemsOf(value).map((item, i) => [item, Array.isArray(value) ? [...path, i] : path]);
}

/** The names or rules in a list, or in a text in which commas or lines separate them. */
export function writtenItems(
  value: Many<string> | undefined,
  path: KeyPath,
  locate: Locate,
): Written[] {
  if (typeof value !== "string") {
    return entriesOf(value, path).map(([text, at]) => ({ text: text.trim(), place: locate(at) }));
  }
  const origin = locate(path);
  return splitItems(value).map(({ text, offset }) => ({
    text,
    place: origin.line === undefined ? origin : placeIn(value, offset, origin),
  }));
}

/** A warning, after its place if it has one. */
export function warningAt(message: string, place: Place = {}): string {
  return [formatPlace(place), message].filter((part) => part !== "").join(": ");
}

/** The path of a file that the problem at `problem` names. */
export function besideProblem(problem: string, file: string): string {
  return isAbsolute(file) ? file : join(dirname(problem), file);
}
