/** Reads the values in a column of text, and tells the user of each guess and each cell that it cannot read. */
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Format } from "../../tabular/legend.ts";
import { kindFlag } from "../../tabular/options.ts";
import { looseSpelling, nameIn, respelling } from "../../tabular/spelling.ts";
import {
  type Cells,
  type DecimalMark,
  type Kind,
  type Notation,
  recoded,
  throttled,
  UNKNOWN,
  type Value,
} from "../../tabular/table.ts";
import type { Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { dateIn, evidentOrder, timeIn } from "./dates.ts";
import { isPadded, kindOf, looksOrdered, saysUnknown, unitOf } from "./kinds.ts";
import { decimalMark, numberIn, withoutUnit } from "./numbers.ts";
import { placeOf, type Sheet, type TextColumn } from "./sheet.ts";

/** A column that is being read. */
interface ColumnInProgress {
  readonly sheet: Sheet;
  readonly column: TextColumn;
  /** What the user says of it, which overrules the cells. */
  readonly given: Format;
  /** How it was read when a program was learned, which overrules the cells too. */
  readonly earlier: Format;
  /** Tells the user something about the first cell with a text. */
  warn(text: string, message: string): void;
  /** Called for each cell. It throws at a limit. */
  tick(): void;
}

/** What reads the cells of each kind. */
const READERS = { number: numbers, date: dates, time: times, category: names, identifier: names };

/** Reads a column. What neither the user nor an `earlier` reading says is worked out from the cells. */
export function readCells(
  sheet: Sheet,
  column: TextColumn,
  reading: Reading,
  given: Format = {},
  earlier: Format = {},
): Cells {
  const warn: ColumnInProgress["warn"] = (text, message) =>
    reading.warn(`in column ${column.name}, ${message}`, placeOf(sheet, column, text));
  const task = { sheet, column, given, earlier, warn, tick: throttled(reading.poll) };
  const told = earlier.kind ?? given.kind ??
    (sheet.source.numbers === false ? "category" : column.declared);
  const kind = told ?? kindOf(column, column === sheet.columns[0]);
  const { items, ...notation } = READERS[kind](task, kind);
  reading.poll();
  if (told === undefined) reportGuess(task, kind);
  reportUnread(task, kind, items);
  const written = earlier.kind === undefined
    ? column.texts.find((text, i) => (task.tick(), needsConversion(text, items[i], kind, notation)))
    : undefined;
  return { ...recoded(kind, items, column.codes, reading.poll), ...notation, written };
}

/** Whether a cell has its value in another spelling than the plain one that exported SQL reads. */
function needsConversion(
  text: string,
  value: Value | undefined,
  kind: Kind,
  { mark, unit }: Notation,
) {
  if (value === undefined || kind === "identifier") return false;
  if (kind === "category") return typeof value === "string" ? value !== text : text.includes(",");
  if (kind === "time") return !/^\d\d?:[\d:.]+$/.test(text);
  if (kind === "date") return !/^\d{4}-\d\d-\d\d(?:[T ](?!24)\d\d:\d\d(?::[\d.]+Z?)?)?$/.test(text);
  const bare = unit === undefined ? text : text.replace(unit, "").trim();
  return !/\d$/.test(bare) || Number(mark === "," ? bare.replace(",", ".") : bare) !== value;
}

/** Warns where a column could well be meant as another kind than it was taken for. */
function reportGuess({ column, warn }: ColumnInProgress, kind: Kind): void {
  const { name, texts } = column;
  const padded = kind === "number" && texts.find(isPadded);
  if (padded) {
    const mend = `say which with ${kindFlag(name, "number")} or category`;
    warn(padded, `${padded} is read as the number ${Number(padded)}, and not as a name; ${mend}`);
  } else if ((kind === "category" || kind === "identifier") && looksOrdered(column)) {
    const text = texts.find((text) => /\d/.test(text))!;
    const mend =
      "to compare them, write plain numbers of up to 15 digits in one unit, or dates such as 2024-12-31; " +
      `if they are names, say so with ${kindFlag(name, kind)}`;
    warn(text, `${abridge(text)} and its like are read as names, which have no order; ${mend}`);
  }
}

/** The value of each distinct cell, where it has one, and how they were read. */
interface Items extends Notation {
  readonly items: readonly (Value | undefined)[];
}

/** The decimal mark that the first cells of each sheet show. */
const SHEET_MARKS = new WeakMap<Sheet, DecimalMark | undefined>();

function markOf(sheet: Sheet, tick: () => void): DecimalMark | undefined {
  if (!SHEET_MARKS.has(sheet)) {
    const cells = sheet.columns.flatMap(({ cell }) =>
      Array.from(sheet.lines.subarray(0, 1000), (_, row) => (tick(), cell(row)))
    );
    SHEET_MARKS.set(sheet, decimalMark(cells, tick));
  }
  return SHEET_MARKS.get(sheet);
}

function numbers({ sheet, column, given, earlier, warn, tick }: ColumnInProgress): Items {
  const { name, fractions } = column;
  const unit = earlier.kind === undefined ? unitOf(column) : earlier.unit;
  // A fourth decimal leaves a number only one reading.
  const texts = fractions?.size || unit !== undefined
    ? column.texts.map((text) => fractions?.has(text) ? `${text}0` : withoutUnit(text, unit))
    : column.texts;
  const written = (text: string) => column.texts[texts.indexOf(text)];
  const stated = given.mark ?? sheet.source.decimal;
  const evident = stated ?? decimalMark(texts, tick) ?? markOf(sheet, tick);
  const mark = stated ?? earlier.mark ?? evident ?? ".", other = mark === "." ? "," : ".";
  const twoWays = evident !== mark && texts.find((text) => {
    tick();
    return /[.,]/.test(text) && (numberIn(text, mark) ?? NaN) - (numberIn(text, other) ?? NaN);
  });
  if (twoWays && (evident !== undefined || twoWays.includes(",") || sheet.delimiter === ";")) {
    const mend = `say which with ${kindFlag(name, "decimal-point")} or decimal-comma`;
    const [taken, not] = [numberIn(twoWays, mark), numberIn(twoWays, other)];
    warn(written(twoWays), `${twoWays} is read as ${taken} and not ${not}; ${mend}`);
  }
  const items = texts.map((text) => (tick(), numberIn(text, mark) ?? numberIn(text, other)));
  const signOf = (text: string) => /[\p{Sc}%]/u.exec(text)?.[0];
  const marked = texts.filter((
    text,
    i,
  ) => (tick(), isNaN(+text) && items[i] !== undefined && signOf(text) !== undefined));
  const odd = marked.find((text) => signOf(text) !== signOf(marked[0]));
  if (odd !== undefined) {
    warn(written(odd), `${marked[0]} and ${odd} are compared as if they had one unit`);
  }
  return { items, mark, unit };
}

function times({ column: { texts }, warn, tick }: ColumnInProgress): Items {
  const items = texts.map((text) => (tick(), timeIn(text)));
  const short = texts.find((text) => /^\d\d:\d\d$/.test(text) && parseInt(text) > 24);
  if (short !== undefined && texts.some((text) => /:.*:/.test(text))) {
    warn(short, `${short} is read as hours and minutes; if it is minutes, write 0:${short}`);
  }
  return { items };
}

function dates({ column: { name, texts }, given, earlier, warn, tick }: ColumnInProgress): Items {
  const evident = given.order ?? evidentOrder(texts, tick);
  const settled = given.order ?? earlier.order ?? evident;
  const twoWays =
    (evident === undefined ? settled === undefined || settled === "any" : evident !== settled) &&
    texts.find((
      text,
    ) => (tick(), /^\d\d?\D/.test(text) && dateIn(text, "dmy") !== dateIn(text, "mdy")));
  // No country writes the month first with dots.
  const usual = (text: string) => /^\d+\./.test(text) ? "dmy" : "mdy";
  const order = settled ?? (twoWays ? usual(twoWays) : "any");
  const read = (text: string) =>
    order === "any"
      ? dateIn(text, usual(text)) ?? dateIn(text, "dmy") ?? dateIn(text, "mdy")
      : dateIn(text, order);
  if (twoWays && (evident ?? "dmy") !== (order === "any" ? usual(twoWays) : order)) {
    const text = texts.find((text) => {
      const [one, other] = (tick(), [dateIn(text, "dmy"), dateIn(text, "mdy")]);
      return one && other && one !== other;
    });
    const mend = `say which with ${kindFlag(name, "dmy")} or mdy`;
    const first = evident === "mdy" ? "month" : "day";
    if (text) {
      warn(text, `${text} is read as ${read(text)}, though the ${first} may come first; ${mend}`);
    }
  }
  return { items: texts.map((text) => (tick(), read(text))), order };
}

function names(
  { column: { texts }, given, earlier, warn, tick }: ColumnInProgress,
  kind: Kind,
): Items {
  const verbatim = given.verbatim ?? earlier.verbatim ?? given.kind !== undefined;
  const known = new Set(earlier.values), respelled = respelling(earlier.values ?? []);
  const alike = new Map<string, Value>();
  let hasWarned = kind === "identifier";
  const warnOnce: ColumnInProgress["warn"] = (text, message) => {
    if (!hasWarned) warn(text, message);
    hasWarned = true;
  };
  const items = texts.map((text) => {
    tick();
    const name = nameIn(text);
    if (known.has(name)) return name;
    if (!verbatim && saysUnknown(text)) return undefined;
    const value = respelled(name);
    if (value !== name) warnOnce(text, `${abridge(text)} is read as ${abridge(String(value))}`);
    else if (!hasWarned && earlier.values === undefined) {
      const spelling = looseSpelling(name), twin = alike.get(spelling) ?? name;
      alike.set(spelling, twin);
      if (twin !== name) {
        const both = `${abridge(String(twin))} and ${abridge(text)}`;
        warnOnce(text, `${both} are two values; if they are one, spell them alike`);
      }
    }
    return value;
  });
  return { items, verbatim };
}

/** Warns of the cells that are taken for unknown values, and refuses a column that is mostly of another kind. */
function reportUnread(
  { sheet, column, earlier, warn }: ColumnInProgress,
  kind: Kind,
  items: Items["items"],
): void {
  const { name, texts, codes } = column;
  const unread = texts.filter((_, i) => items[i] === undefined);
  if (unread.length === 0) return;
  const strays = unread.filter((text) => !saysUnknown(text));
  if (strays.length > texts.length - unread.length && strays.some((text) => /\d/.test(text))) {
    const mend = kind === "date"
      ? "write dates as in 2024-12-31, or give their order with --kind"
      : kind === "time"
      ? "write times as in 14:30"
      : `write numbers alone, as in 1234.5${earlier.unit ? `, or in ${earlier.unit}` : ""}`;
    const fault = `column ${name} should hold ${kind}s, and has ${abridge(strays[0])}`;
    throw new InputError(fault, mend, placeOf(sheet, column, strays[0]));
  }
  const shown = [...new Set([...strays.slice(0, 3), ...unread.slice(0, 3)])].slice(0, 3);
  const count = codes.filter((code) => code !== UNKNOWN && items[code] === undefined).length;
  const which = `${shown.map(abridge).join(", ")}${
    unread.length > shown.length ? " and others" : ""
  }`;
  warn(
    shown[0],
    `${counted(count, "cell")} with ${which} ${count === 1 ? "is" : "are"} read as unknown`,
  );
}
