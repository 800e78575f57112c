import { type Column, recoded, throttled, type Value } from "./table.ts";

/** The values of a date's weekday. */
export const WEEKDAYS = [
  "sunday",
  "monday",
  "tuesday",
  "wednesday",
  "thursday",
  "friday",
  "saturday",
];

/** Reads each cyclic part of a date from its ISO text. */
const PARTS: Readonly<Record<string, (date: string) => Value>> = {
  weekday,
  month: (date) => Number(date.slice(5, 7)),
  hour: (date) => Number(date.slice(11, 13)),
};

/** The weekday, the month and the hour of a column of dates, as columns. Other columns have none. */
export function dateParts(column: Column, poll: () => void): Column[] {
  if (column.kind !== "date") return [];
  const tick = throttled(poll);
  return Object.entries(PARTS).map(([part, of]) => ({
    ...recoded(
      part === "weekday" ? "category" : "number",
      column.values.map((date) => (tick(), of(String(date)))),
      column.codes,
      poll,
    ),
    name: `the ${part} of ${column.name}`,
    predicate: `${column.predicate}_${part}`,
    partOf: column,
  }));
}

/** The weekday of an ISO date. The formula starts each year in March, so that a leap day comes last. */
function weekday(date: string): string {
  const [year, month, day] = date.slice(0, 10).split("-").map(Number);
  const years = month < 3 ? year - 1 : year, months = (month + 9) % 12;
  const leaps = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return WEEKDAYS[(years + leaps + Math.floor((153 * months + 2) / 5) + day + 2) % 7];
}
