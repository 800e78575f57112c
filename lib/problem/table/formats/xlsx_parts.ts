/** Unpacks an Excel workbook, and reads the parts that its sheets share. */
import { unzipSync } from "fflate";
// @ts-types="./saxen.d.ts"
import { Parser } from "saxen";
import { WORKBOOK } from "../../file_format.ts";
import { decodeText, refuseExpansion } from "../../read_text.ts";
import { damaged, parsing } from "./format.ts";

/** An element's attributes, by their names without a prefix. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Is told of each element, by its name without a prefix. */
export interface Visitor {
  open?(name: string, attributes: () => Attributes): void;
  /** `text` is all that came after the last tag. */
  close?(name: string, text: string): void;
}

/** What a number format shows: a date, a time of day, hours that may pass 24, or else a number. */
export type Shown = "date" | "clock" | "elapsed" | undefined;

/** A workbook. */
export interface Workbook {
  /** Its sheets of cells, each with the path of its part. */
  readonly sheets: readonly { name: string; path: string; isHidden: boolean }[];
  /** The texts that cells refer to by number. */
  readonly strings: readonly string[];
  /** What each style shows. */
  readonly styles: readonly Shown[];
  /** The number of 1 January 1970 among its days. */
  readonly epoch: number;
  /** The XML of a part. */
  xml(path: string): string;
}

/** Goes through some XML of the workbook `file`. */
export function visit(xml: string, file: string, { open, close }: Visitor): void {
  const parser = new Parser(), local = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    open?.(local(name), () => {
      const found: Record<string, string> = {}, all = attributes();
      for (const key in all) found[local(key)] = decode(all[key]);
      return found;
    });
  });
  parser.on("text", (part, decode) => text += decode(part));
  parser.on("cdata", (part) => text += part);
  parser.on("closeTag", (name) => (close?.(local(name), text), text = ""));
  parser.on("error", (error) => {
    throw damaged(file, WORKBOOK, error);
  });
  if (xml !== "") parser.parse(xml);
}

/** Excel writes a control character as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** Opens the workbook in `bytes`. */
export function openWorkbook(bytes: Uint8Array, file: string): Workbook {
  const plain = (path: string) => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
  const unpack = (filter: (entry: { name: string; originalSize: number }) => boolean) =>
    Object.values(parsing(file, WORKBOOK, () => unzipSync(bytes, { filter })));
  const paths: string[] = [];
  let size = 0;
  unpack(({ name, originalSize }) => (paths.push(plain(name)), size += originalSize, false));
  refuseExpansion(file, size);
  const xml = (path = "") => {
    const [part] = unpack(({ name }) => plain(name) === path);
    return part === undefined ? "" : decodeText(part, file);
  };
  const elements = (path: string | undefined, ...names: string[]) => {
    const found: [string, Attributes][] = [];
    const open: Visitor["open"] = (name, attributes) => {
      if (names.includes(name)) found.push([name, attributes()]);
    };
    visit(xml(path), file, { open });
    return found;
  };
  const main = paths.find((path) => /^xl\/workbook\d*\.xml$/.test(path)) ?? "";
  const parts = elements(`${main.replace("/", "/_rels/")}.rels`, "Relationship").map((
    [, { Id, Type = "", Target = "" }],
  ) => ({
    id: Id,
    type: Type.replace(/.*\//, ""),
    path: plain(new URL(Target, "file:///xl/").pathname),
  }));
  const pathOf = (type: string) => parts.find((part) => part.type === type)?.path;
  const listed = elements(main, "sheet", "workbookPr");
  return {
    sheets: listed.flatMap(([, { name = "", id, state = "visible" }]) => {
      const part = parts.find((part) => part.id === id && part.type === "worksheet");
      return part ? { name: unescaped(name), path: part.path, isHidden: state !== "visible" } : [];
    }),
    strings: sharedStrings(xml(pathOf("sharedStrings")), file),
    styles: stylesOf(elements(pathOf("styles"), "numFmt", "cellXfs", "xf", "dxfs")),
    epoch: listed.some(([, { date1904 }]) => date1904 === "1" || date1904 === "true")
      ? 24107
      : 25569,
    xml,
  };
}

/** Collects the runs of a text, but not the guides to its pronunciation. */
export class RichText {
  #text = "";
  #isGuide = false;

  open(name: string): void {
    if (name === "rPh") this.#isGuide = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.#isGuide = false;
    else if (name === "t" && !this.#isGuide) this.#text += text;
  }

  /** The text since the last call. */
  take(): string {
    const text = unescaped(this.#text);
    this.#text = "";
    return text;
  }
}

function sharedStrings(xml: string, file: string): string[] {
  const strings: string[] = [], rich = new RichText();
  visit(xml, file, {
    open: (name) => rich.open(name),
    close: (name, text) => name === "si" ? strings.push(rich.take()) : rich.close(name, text),
  });
  return strings;
}

function stylesOf(elements: readonly [string, Attributes][]): Shown[] {
  const codes = new Map<number, string>(), styles: Shown[] = [];
  let isOfCells = false;
  for (const [name, { numFmtId = "0", formatCode = "" }] of elements) {
    if (name === "dxfs") break;
    if (name === "numFmt") codes.set(+numFmtId, formatCode);
    else if (name === "cellXfs") isOfCells = true;
    else if (isOfCells) styles.push(shownBy(codes.get(+numFmtId) ?? builtInCode(+numFmtId)));
  }
  return styles;
}

/** A code that shows what a built-in format does. Those from 27 to 36 and from 50 on are Asian. */
function builtInCode(id: number): string {
  if (id === 46) return "[h]";
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return "h";
  return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58 ? "d" : "0";
}

function shownBy(code: string): Shown {
  const bare = code.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(?:h+|m+|s+)\]/i.test(bare)) return "elapsed";
  const letters = bare.replace(/\[[^\]]*\]/g, "");
  return /[yd]/i.test(letters)
    ? "date"
    : /[hs]/i.test(letters)
    ? "clock"
    : /m/i.test(letters)
    ? "date"
    : undefined;
}
