/** Reads the values in a column of text, and tells the user of each guess and each cell that it cannot read. */
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import {
  type Cells,
  type DateOrder,
  type Kind,
  recoded,
  UNKNOWN,
  type Value,
} from "../../tabular/table.ts";
import type { Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { dateIn, evidentOrder } from "./dates.ts";
import { kindOf, saysUnknown } from "./kinds.ts";
import { decimalMark, type Mark, numberIn } from "./numbers.ts";
import { placeOf, type Sheet, type TextColumn } from "./sheet.ts";
import { looseSpelling, nameIn } from "./spelling.ts";

/** How to read a column. */
export interface Format {
  /** What it holds. */
  readonly kind?: Kind;
  /** The order of day and month. */
  readonly order?: DateOrder;
  /** The decimal mark. */
  readonly mark?: Mark;
  /** Categories that a program knows, to which other spellings of them are matched. */
  readonly values?: readonly Value[];
}

/** A column that is being read. */
interface Task {
  readonly sheet: Sheet;
  readonly column: TextColumn;
  /** What the user says of it, which overrules the cells. */
  readonly given: Format;
  /** How it was read when a program was learned, which settles what the cells leave open. */
  readonly earlier: Format;
  /** Tells the user something about the first cell with a text. */
  warn(text: string, message: string): void;
}

/** Reads a column. What neither the user nor an `earlier` reading says is worked out from the cells. */
export function readCells(
  sheet: Sheet,
  column: TextColumn,
  reading: Reading,
  given: Format = {},
  earlier: Format = {},
): Cells {
  const warn: Task["warn"] = (text, message) =>
    reading.warn(`in column ${column.name}, ${message}`, placeOf(sheet, column, text));
  const task = { sheet, column, given, earlier, warn };
  const found = () => kindOf(column, column === sheet.columns[0]);
  const kind = earlier.kind ?? given.kind ??
    (sheet.source.numbers === false ? "category" : found());
  const { items, order } = kind === "number"
    ? numbers(task)
    : kind === "date"
    ? dates(task)
    : names(task, kind);
  reading.poll();
  reportUnread(task, kind, items);
  return { ...recoded(kind, items, column.codes), order };
}

/** The value of each distinct cell, where it has one. */
interface Items {
  readonly items: readonly (Value | undefined)[];
  readonly order?: DateOrder;
}

function numbers({ sheet, column: { name, texts }, given, warn }: Task): Items {
  let mark = given.mark ?? sheet.source.decimal ?? decimalMark(texts);
  const twoWays = mark === undefined &&
    texts.find((text) => numberIn(text, ".") !== numberIn(text, ","));
  if (twoWays) mark = decimalMark(sheet.columns.flatMap(({ texts }) => texts.slice(0, 100)));
  if (twoWays && mark === undefined && (twoWays.includes(",") || sheet.delimiter === ";")) {
    const mend = `say which with --kind ${
      JSON.stringify(`${name}=decimal-point`)
    } or decimal-comma`;
    warn(
      twoWays,
      `${twoWays} is read as ${numberIn(twoWays, ".")} and not ${numberIn(twoWays, ",")}; ${mend}`,
    );
  }
  const [usual, other] = mark === "," ? [",", "."] as const : [".", ","] as const;
  const items = texts.map((text) => numberIn(text, usual) ?? numberIn(text, other));
  const unitOf = (text: string) => /[\p{Sc}%]/u.exec(text)?.[0];
  const marked = texts.filter((text, i) =>
    isNaN(+text) && items[i] !== undefined && unitOf(text) !== undefined
  );
  const odd = marked.find((text) => unitOf(text) !== unitOf(marked[0]));
  if (odd !== undefined) warn(odd, `${marked[0]} and ${odd} are compared as if they had one unit`);
  return { items };
}

function dates({ column: { name, texts }, given, earlier, warn }: Task): Items {
  let order = given.order ?? evidentOrder(texts) ?? earlier.order;
  const twoWays = order === undefined &&
    texts.find((text) => dateIn(text, "dmy") !== dateIn(text, "mdy"));
  if (twoWays) {
    // No country writes the month first with dots.
    order = /^\d+\./.test(twoWays) ? "dmy" : "mdy";
    const mend = `say which with --kind ${JSON.stringify(`${name}=dmy`)} or mdy`;
    if (order === "mdy") {
      warn(
        twoWays,
        `${twoWays} is read as ${dateIn(twoWays, order)}, though the day may come first; ${mend}`,
      );
    }
  }
  return { items: texts.map((text) => dateIn(text, order ?? "dmy")), order };
}

function names({ column: { texts }, given, earlier, warn }: Task, kind: Kind): Items {
  const known = new Set(earlier.values);
  const alike = new Map([...known].map((value) => [looseSpelling(value), value]));
  let hasWarned = kind === "identifier";
  const items = texts.map((text) => {
    const name = nameIn(text);
    if (known.has(name)) return name;
    if (saysUnknown(text) && given.kind === undefined) return undefined;
    if (kind === "identifier") return name;
    const twin = alike.get(looseSpelling(name)) ?? name;
    const isRespelled = known.has(twin);
    if (twin === name) alike.set(looseSpelling(name), name);
    else if (!hasWarned && (isRespelled || earlier.values === undefined)) {
      warn(
        text,
        isRespelled
          ? `${text} is read as ${twin}`
          : `${twin} and ${text} are two values; if they are one, spell them alike`,
      );
      hasWarned = true;
    }
    return isRespelled ? twin : name;
  });
  return { items };
}

/** Warns of the cells that are taken for unknown values, and refuses a column that is mostly of another kind. */
function reportUnread({ sheet, column, warn }: Task, kind: Kind, items: Items["items"]): void {
  const { name, texts, codes } = column;
  const unread = texts.filter((_, i) => items[i] === undefined);
  if (unread.length === 0) return;
  const strays = unread.filter((text) => !saysUnknown(text));
  if (strays.length > texts.length - unread.length && strays.some((text) => /\d/.test(text))) {
    const mend = kind === "date"
      ? "write dates as in 2024-12-31"
      : "write numbers alone, as in 1234.5";
    const fault = `column ${name} should hold ${kind}s, and has ${abridge(strays[0])}`;
    throw new InputError(fault, mend, placeOf(sheet, column, strays[0]));
  }
  const shown = [...new Set([...strays, ...unread])].slice(0, 3);
  const count = codes.filter((code) => code !== UNKNOWN && items[code] === undefined).length;
  const which = `${shown.map(abridge).join(", ")}${
    unread.length > shown.length ? " and others" : ""
  }`;
  warn(
    shown[0],
    `${counted(count, "cell")} with ${which} ${count === 1 ? "is" : "are"} read as unknown`,
  );
}
