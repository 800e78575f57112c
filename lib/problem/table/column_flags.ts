/** What `--kind` and `--ignore` say about columns. */
import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import type { Format } from "../../tabular/legend.ts";
import { columnNamed, columnsNamed, type Sheet, type TextColumn } from "./sheet.ts";

const FORMATS: Readonly<Record<string, Format>> = {
  "identifier": { kind: "identifier" },
  "category": { kind: "category", verbatim: true },
  "number": { kind: "number" },
  "decimal-point": { kind: "number", mark: "." },
  "decimal-comma": { kind: "number", mark: "," },
  "date": { kind: "date" },
  "time": { kind: "time" },
  "dmy": { kind: "date", order: "dmy" },
  "mdy": { kind: "date", order: "mdy" },
};

/** The columns of all tables that have a name, or with `TABLE.NAME` those of one. A flag must name some. */
export function flaggedColumns(sheets: readonly Sheet[], name: string, flag: string): TextColumn[] {
  const found = sheets.flatMap((sheet) =>
    columnsNamed(
      sheet,
      name.startsWith(`${sheet.name}.`) ? name.slice(sheet.name.length + 1) : name,
    )
  );
  return found.length > 0 ? found : [columnNamed(sheets[0], name, `, which --${flag} names`)];
}

/** The format that each `COLUMN=KIND` gives to a column. */
export function givenFormats(
  sheets: readonly Sheet[],
  kinds: readonly string[] = [],
): Map<TextColumn, Format> {
  return new Map(kinds.flatMap((text) => {
    const [, name, kind = ""] = /^(.*?)\s*=\s*([^=]*)$/s.exec(text) ?? [];
    if (!Object.hasOwn(FORMATS, kind)) {
      const known = Object.keys(FORMATS),
        usage = `write COLUMN=KIND, where KIND is one of ${known.join(", ")}`;
      throw new InputError(
        `--kind cannot be ${JSON.stringify(text)}`,
        kind === "" ? usage : didYouMean(kind, known, usage),
      );
    }
    return flaggedColumns(sheets, name, "kind").map((column) => [column, FORMATS[kind]] as const);
  }));
}
