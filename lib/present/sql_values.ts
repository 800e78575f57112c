/** SQL for names, constants and the values in cells. */
import { InputError } from "../logic/input_error.ts";
import { WEEKDAYS } from "../tabular/date_parts.ts";
import type { Format } from "../tabular/legend.ts";
import { looseSpelling, UNKNOWN_SPELLINGS } from "../tabular/spelling.ts";
import type { Kind, Value } from "../tabular/table.ts";
import type { TestedCell } from "../tabular/conditions.ts";

/** The flavours of SQL. `standard` is for SQLite, PostgreSQL and DuckDB. */
export type SqlDialect = "standard" | "spark";

/** All that the dialects differ in. */
const DIALECTS = {
  standard: {
    ...{ text: "VARCHAR", number: "DOUBLE PRECISION", quote: '"' },
    escape: (text: string) => text.replaceAll("'", "''"),
  },
  spark: {
    ...{ text: "STRING", number: "DOUBLE", quote: "`" },
    // Spark would replace `${name}` with a setting.
    escape: (text: string) => text.replace(/[\\']|(?<=\$)\{/g, "\\$&"),
  },
} as const;

/** What the first of each month adds to the weekday, in years that start in March. */
const MONTH_SHIFTS = "032503514624";

/** A date or a time is filled up from these, so that equal ones have equal text. */
const ZEROS = { date: "0000-00-00 00:00:00", time: "00:00:00" };

/** Writes values. Unless columns are `typed`, a cell may be the text that a file had. */
export class SqlValues {
  readonly #dialect: typeof DIALECTS[SqlDialect];

  constructor(dialect: SqlDialect, readonly typed: boolean) {
    this.#dialect = DIALECTS[dialect];
  }

  /** The quoted name of a table or a column. */
  name(text: string): string {
    const { quote } = this.#dialect;
    return quote + withoutNul(text).replaceAll(quote, quote + quote) + quote;
  }

  /** A constant. */
  constant(value: Value): string {
    return typeof value === "number" ? `${value}` : `'${this.#dialect.escape(withoutNul(value))}'`;
  }

  /** Whether the text of a cell says anything. */
  isKnown(cell: string, { verbatim, values }: Format = {}): string {
    const unknown = ["", ...verbatim ? [] : UNKNOWN_SPELLINGS.filter((x) => !values?.includes(x))];
    return `${this.#text(cell)} NOT IN (${unknown.map((each) => this.constant(each)).join(", ")})`;
  }

  /** Whether a cell of categories has one of some values. */
  isAmong(cell: string, values: readonly Value[], format: Format): string {
    if (this.typed) return among(cell, values.map((each) => this.constant(String(each))));
    const known = (format.values ?? values).map(looseSpelling);
    const isBoolean = known.every((each) => /^(?:true|false|yes|no|t|f)$/.test(each));
    // A database may have made a fraction of a whole number, or a boolean of a word.
    const spellings = values.flatMap((value) => {
      if (typeof value === "number") return [`${value}`, `${value}.0`, `${value}.00`];
      return [value, ...!isBoolean ? [] : /^[ty]/i.test(value) ? ["true", "1"] : ["false", "0"]];
    });
    const constants = spellings.map((each) => this.constant(each));
    // As in `predict`, case matters only where it tells values apart.
    const isCaseless = new Set(known).size === known.length &&
      !UNKNOWN_SPELLINGS.some((each) => known.includes(looseSpelling(each)));
    if (!isCaseless) return among(this.#text(cell), constants);
    const lower = constants.map((each) => each === each.toLowerCase() ? each : `LOWER(${each})`);
    return among(`LOWER(${this.#text(cell)})`, lower);
  }

  /** The value of a cell, or NULL. A date or a time is ISO text, which sorts in order of time. */
  value(cell: string, { kind, part, unit }: TestedCell, format: Format): string {
    if (this.typed && part === undefined) return cell;
    const text = this.#text(cell);
    const when = (test: string, value: string) => `CASE WHEN ${test} THEN ${value} END`;
    const padded = (text: string, zero: string) =>
      `SUBSTR(${text} || SUBSTR('${zero}', LENGTH(${text}) + 1), 1, ${zero.length})`;
    if (kind === "date") {
      const whole = padded(`REPLACE(${text}, 'T', ' ')`, ZEROS.date);
      return when(`${text} LIKE '____-__-__%'`, part === undefined ? whole : datePart(text, part));
    }
    if (kind === "time") {
      const hours = `CASE WHEN ${text} LIKE '_:%' THEN '0' ELSE '' END || ${text}`;
      return when(`${text} LIKE '%_:__%'`, padded(hours, ZEROS.time));
    }
    if (kind !== "number") return when(this.isKnown(cell, format), text);
    const bare = unit === undefined ? text : `TRIM(REPLACE(${text}, ${this.constant(unit)}, ''))`;
    const digits = format.mark === "," ? `REPLACE(${bare}, ',', '.')` : unit ? bare : cell;
    // SQLite would cast a word to 0, and other engines would stop at it.
    const endsInDigit = `SUBSTR(${bare}, LENGTH(${bare})) BETWEEN '0' AND '9'`;
    return when(endsInDigit, `CAST(${digits} AS ${this.#dialect.number})`);
  }

  /** A constant to compare with the value of a cell of some kind. */
  bound(value: Value, kind: Kind | undefined): string {
    const isPadded = !this.typed && (kind === "date" || kind === "time");
    return this.constant(isPadded ? value + ZEROS[kind].slice(String(value).length) : value);
  }

  #text(cell: string): string {
    return `TRIM(CAST(${cell} AS ${this.#dialect.text}))`;
  }
}

/** Whether a value is one of some constants. */
export function among(value: string, constants: readonly string[]): string {
  const distinct = [...new Set(constants)];
  return distinct.length === 1 ? `${value} = ${distinct}` : `${value} IN (${distinct.join(", ")})`;
}

/** Engines share no function for parts of dates, so this is arithmetic. The weekday is by Gauss's formula. */
function datePart(date: string, part: NonNullable<TestedCell["part"]>): string {
  const field = (text: string, at: number | string, length: number) =>
    `CAST('0' || SUBSTR(${text}, ${at}, ${length}) AS INTEGER)`;
  const month = field(date, 6, 2);
  if (part !== "weekday") return part === "month" ? month : field(date, 12, 2);
  const year = `(${field(date, 1, 4)} - CASE WHEN ${month} < 3 THEN 1 ELSE 0 END)`;
  const days = `5 * (${year} % 4) + 4 * (${year} % 100) + 6 * (${year} % 400) + ${
    field(`'${MONTH_SHIFTS}'`, month, 1)
  } + ${field(date, 9, 2)}`;
  return `CASE (${days}) % 7 ${WEEKDAYS.map((day, i) => `WHEN ${i} THEN '${day}'`).join(" ")} END`;
}

function withoutNul(text: string): string {
  if (!text.includes("\0")) return text;
  throw new InputError(
    `SQL cannot hold the NUL character in ${JSON.stringify(text)}`,
    "remove it from the table, and learn again",
  );
}
