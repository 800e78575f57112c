import { basename, dirname } from "@std/path";
import { placeIn } from "../logic/cursor.ts";
import type { ByteStream } from "../logic/facts/byte_stream.ts";
import { formatPlace, InputError, type Place } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { refuseEscape } from "./confinement.ts";
import { binaryFormat, PARQUET, SQLITE, WORKBOOK } from "./file_format.ts";
import { statOf, systemReason } from "./file_system.ts";

/** The largest file that is read, and the most that one may unpack to. A JavaScript string holds little more. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

/** A smaller file is read whole. */
const STREAMED_BYTES = 2 ** 18;

/** How much of a streamed file is looked at to tell its format. */
const START_BYTES = 2 ** 15;

const UTF_8 = new TextDecoder();

/** How to read a text file. */
export interface TextOptions {
  /** The encoding of a file without a byte-order mark, by its WHATWG label. */
  readonly encoding?: string;
  /** Told when the encoding had to be assumed. */
  readonly warn?: (warning: string) => void;
  /** Where the file is named, for errors. */
  readonly namedAt?: Place;
}

/** Reads a text file in any usual encoding. Lines end in `\n`, and byte-order marks are gone. */
export function readText(path: string, options: TextOptions = {}): string {
  return decodeText(readBytes(path, options.namedAt), path, options);
}

/** The same for the bytes of a file. One in a binary format is refused by that format's name. */
export function decodeText(bytes: Uint8Array, file: string, options: TextOptions = {}): string {
  const format = binaryFormat(bytes);
  if (format === undefined) {
    return decode(bytes, markedEncoding(bytes) ?? options.encoding, { file }, options);
  }
  const mend = [WORKBOOK, SQLITE, PARQUET].includes(format)
    ? "to learn one of its columns, give --label COLUMN; for any other use, export it as CSV"
    : /archive|gzip/.test(format)
    ? "unpack it, or compress one file once with gzip"
    : "save a table as CSV, .xlsx or Parquet";
  throw new InputError(`this is ${format}, and not a text file`, mend, { file });
}

/** Refuses a compressed file that says it holds more than a file may. */
export function refuseExpansion(file: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const fault = `unpacked, this is larger than the limit of ${
    MAX_FILE_BYTES / 2 ** 20
  } MiB for one file`;
  throw new InputError(fault, "split it, or keep fewer rows or columns", { file });
}

/** What some bytes hold if they are compressed with gzip, and otherwise those bytes. */
export function unpacked(bytes: Uint8Array, file: string): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    // An import of Node's modules would slow down every start.
    const { gunzipSync } = globalThis.process.getBuiltinModule("node:zlib");
    return gunzipSync(bytes, {
      maxOutputLength: MAX_FILE_BYTES,
    });
  } catch (error) {
    if (error instanceof RangeError) refuseExpansion(file, Infinity);
    const fault = `this gzip file cannot be unpacked: ${systemReason(error)}`;
    throw new InputError(fault, "if it is damaged or cut short, copy it again", { file });
  }
}

/** A large file, to be read piece by piece. Its lines read as in {@linkcode readText}. */
export interface TextStream extends ByteStream {
  /** Its first lines, by which to tell its format. */
  readonly start: string;
}

/**
 * A file as a stream, if it has `least` bytes or more and is in UTF-8. Otherwise, or if it
 * cannot be opened, {@linkcode readText} is the way to read it or to learn why not.
 */
export function streamText(
  path: string,
  options: TextOptions = {},
  least = STREAMED_BYTES,
): TextStream | undefined {
  const { isFile = false, size = 0 } = statOf(path) ?? {};
  if (!isFile || size < least || size > MAX_FILE_BYTES) return undefined;
  const start = firstBytes(path, START_BYTES),
    encoding = start && (markedEncoding(start) ?? options.encoding);
  if (!start || binaryFormat(start) !== undefined) return;
  if (decoderFor(encoding ?? "utf-8", options.namedAt).encoding !== "utf-8") return;
  let file: Deno.FsFile | undefined, hasWarned = false;
  const warn = (warning: string) => {
    if (!hasWarned) options.warn?.(warning);
    hasWarned = true;
  };
  return {
    size,
    start: normaliseText(new TextDecoder().decode(start)),
    read(into): number {
      try {
        return (file ??= Deno.openSync(path)).readSync(into) ?? 0;
      } catch (error) {
        throw unreadable(path, error, options.namedAt ?? {});
      }
    },
    decode: (bytes, line) => decode(bytes, encoding, { file: path, line }, { ...options, warn }),
    close: () => file?.close(),
  };
}

/** The start of a regular file, if it can be opened. */
export function firstBytes(path: string, count: number): Uint8Array | undefined {
  refuseEscape(path);
  let file: Deno.FsFile | undefined;
  try {
    const bytes = new Uint8Array(count);
    return bytes.subarray(0, (file = Deno.openSync(path)).readSync(bytes) ?? 0);
  } catch {
    return undefined;
  } finally {
    file?.close();
  }
}

/** Undoes what editors add: other line ends, byte-order marks and the end-of-file mark of DOS. */
export function normaliseText(text: string): string {
  if (text.includes("\r")) text = text.replace(/\r+\n|\r/g, "\n");
  if (text.includes("\ufeff")) text = text.replace(/^\ufeff+/gm, "");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** The bytes of a file, unpacked if it is compressed with gzip. */
export function readBytes(path: string, namedAt: Place = {}): Uint8Array {
  refuseEscape(path);
  let bytes: Uint8Array | undefined;
  try {
    const { isFile, size } = Deno.statSync(path);
    if (size <= MAX_FILE_BYTES) bytes = isFile ? Deno.readFileSync(path) : readStream(path);
  } catch (error) {
    throw unreadable(path, error, namedAt);
  }
  if (bytes !== undefined) return unpacked(bytes, path);
  const fault = `${path} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB for one file`;
  throw new InputError(fault, "split it, and list the parts as sources", namedAt);
}

/** Reads a pipe or a device, which may have no end. Pages that are never written cost nothing. */
function readStream(path: string): Uint8Array | undefined {
  const file = Deno.openSync(path);
  try {
    const bytes = new Uint8Array(MAX_FILE_BYTES + 1);
    for (let length = 0; length < bytes.length;) {
      const count = file.readSync(bytes.subarray(length, length + 2 ** 20));
      if (count === null) return bytes.subarray(0, length);
      length += count;
    }
    return undefined;
  } finally {
    file.close();
  }
}

function unreadable(path: string, error: unknown, place: Place): InputError {
  if (error instanceof Deno.errors.NotFound) {
    const mend = didYouMean(basename(path), namesIn(dirname(path)), "check the path");
    return new InputError(`there is no file ${path}`, mend, place);
  }
  if (statOf(path)?.isDirectory) {
    return new InputError(`${path} is a folder`, "name a file in it", place);
  }
  const fault = `cannot read ${path}: ${systemReason(error)}`;
  return new InputError(fault, "check the path and its permissions", place);
}

function namesIn(folder: string): string[] {
  try {
    return Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  } catch {
    return [];
  }
}

/** The text of whole lines, which start at `origin` in their file. */
function decode(
  bytes: Uint8Array,
  encoding: string | undefined,
  origin: Place,
  options: TextOptions,
): string {
  // Binary data gets no warning about its encoding before the error.
  const text = encoding === undefined && bytes.includes(0)
    ? "\0"
    : decodeAs(bytes, encoding, origin, options);
  if (!text.includes("\0")) return normaliseText(text);
  const mend = "save it as text in UTF-8; a spreadsheet as CSV, and an archive unpacked";
  throw new InputError("this is not a text file", mend, { file: origin.file });
}

function decodeAs(
  bytes: Uint8Array,
  encoding: string | undefined,
  origin: Place,
  options: TextOptions,
): string {
  const decoder = encoding === undefined ? UTF_8 : decoderFor(encoding, options.namedAt);
  const text = decoder.decode(bytes);
  const fault = text.indexOf("\ufffd");
  if (fault < 0 || isValid(bytes, decoder.encoding)) return text;
  const place = { file: origin.file, line: placeIn(text, fault, origin).line };
  if (encoding !== undefined) {
    throw new InputError(`this is not valid ${encoding}`, "save the file as UTF-8", place);
  }
  options.warn?.(
    `${formatPlace(place)}: this is not UTF-8, so such lines are read as Windows-1252; ` +
      "if names look wrong, save it as UTF-8 or give its source an encoding",
  );
  return decodeLegacy(bytes, text);
}

/** Lines that are valid UTF-8 stay so, for a file is often pasted together from both kinds. */
function decodeLegacy(bytes: Uint8Array, asUtf8: string): string {
  const legacy = new TextDecoder("windows-1252").decode(bytes).split("\n");
  return asUtf8.split("\n").map((line, i) => line.includes("\ufffd") ? legacy[i] : line).join("\n");
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function decoderFor(encoding: string, place?: Place): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    const mend = "use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis";
    throw new InputError(`unknown encoding ${encoding}`, mend, place);
  }
}

/** UTF-16 without a mark shows in the zero bytes of its ASCII characters, all on one side. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 512);
  if (!start.includes(0)) return undefined;
  const zeros = (side: number) => start.filter((byte, i) => byte === 0 && i % 2 === side).length;
  if (zeros(1) > 8 * zeros(0) + start.length / 20) return "utf-16le";
  return zeros(0) > 8 * zeros(1) + start.length / 20 ? "utf-16be" : undefined;
}
