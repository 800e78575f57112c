/** Dates as people write them: `2024-03-05`, `5.3.2024`, `3/5/24 2:30 PM` and `5 Mar 2024`. */
import type { DateOrder } from "../../tabular/table.ts";

const MONTHS =
  "january february march april may june july august september october november december"
    .split(" ");

/** It takes linear time only on text with no two spaces in a row. */
const TIME =
  /(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:Z|UTC|([-+]\d\d):?(\d\d)?)?$/i;

const CLOCK = /^(\d\d?):([0-5]\d)(?:(:[0-5]\d)(?:[.,]\d+)?)?\s?([ap]m)?$/i;

const FIELDS =
  /^(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?[-/. ]+(\d\d?|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]+(\d{1,4})$/i;

/** As in POSIX, a year of two digits from this one on is of the 1900s. */
const FIRST_OLD_YEAR = 69;

/**
 * The date in a cell as ISO text, with its time unless that is midnight. A time with a zone is
 * given in UTC. `order` settles dates that start with two small numbers.
 */
export function dateIn(text: string, order: DateOrder): string | undefined {
  const cell = text.replace(/\s\s+/g, " ");
  const time = TIME.exec(cell);
  const day = dayIn(time === null ? cell : cell.slice(0, time.index), order);
  if (day === undefined) return undefined;
  const [, hours = "0", minutes = "0", seconds = "0", half, zone = "0", zoneMinutes = "0"] = time ??
    [];
  if (+hours > 24 || +minutes > 59 || +seconds > 60) return undefined;
  const hour = half === undefined ? +hours : +hours % 12 + (/p/i.test(half) ? 12 : 0);
  const offset = 60 * +zone + (zone.startsWith("-") ? -zoneMinutes : +zoneMinutes);
  const moment = new Date(day + 1000 * (60 * (60 * hour + +minutes - offset) + +seconds));
  return moment.toISOString().slice(0, 19).replace("T", " ").replace(" 00:00:00", "");
}

/** A time of day or a duration, such as `9:42`, `2:30:15 PM` or `37:15`, as `HH:MM` or `HH:MM:SS`. */
export function timeIn(cell: string): string | undefined {
  const [, hours, minutes, seconds = ":00", half] = CLOCK.exec(cell) ?? [];
  if (hours === undefined || (half !== undefined && +hours > 12)) return undefined;
  const hour = half === undefined ? +hours : +hours % 12 + (/p/i.test(half) ? 12 : 0);
  return `${String(hour).padStart(2, "0")}:${minutes}${seconds === ":00" ? "" : seconds}`;
}

/** Some seconds as hours, minutes and seconds: `09:42:00`. */
export function clockText(seconds: number): string {
  return [seconds / 3600, seconds / 60 % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

/** The start of a day, in milliseconds. */
function dayIn(text: string, order: DateOrder): number | undefined {
  const [, first, second, third] = FIELDS.exec(text) ?? [];
  if (first === undefined) return undefined;
  const isMonthFirst = /\D/.test(first) || (order === "mdy" && !/\D/.test(second));
  const [year, month, day] = /^\d{4}$/.test(first)
    ? [first, second, third]
    : isMonthFirst
    ? [third, first, second]
    : [third, second, first];
  if (!/^(?:\d\d|[12]\d{3})$/.test(year)) return undefined;
  const years = year.length === 4 ? +year : +year + (+year < FIRST_OLD_YEAR ? 2000 : 1900);
  const months = /\D/.test(month)
    ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()))
    : +month - 1;
  const start = new Date(Date.UTC(years, months, +day));
  return start.getUTCMonth() === months && start.getUTCDate() === +day
    ? start.getTime()
    : undefined;
}

/** The order in which more of some cells are dates, if there is one. */
export function evidentOrder(cells: readonly string[], tick: () => void): DateOrder | undefined {
  const twoWays = cells.filter((cell) => /^\d\d?\D+\d\d?\D/.test(cell));
  const [dmy, mdy] = (["dmy", "mdy"] as const)
    .map((order) => twoWays.filter((cell) => (tick(), dateIn(cell, order) !== undefined)).length);
  return dmy === mdy ? undefined : dmy > mdy ? "dmy" : "mdy";
}
