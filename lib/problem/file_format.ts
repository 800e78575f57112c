/** Tells binary formats apart by their first bytes. */

/** So many bytes tell a format. */
export const SIGNATURE_BYTES = 512;

/** The binary formats whose tables are read. */
export const WORKBOOK = "an Excel workbook",
  SQLITE = "an SQLite database",
  PARQUET = "a Parquet file";

/** The mark of each format, in Latin-1, and its offset if it does not start the file. */
const SIGNATURES: readonly (readonly [name: string, mark: string, at?: number])[] = [
  ["an OpenDocument file", "mimetypeapplication/vnd.oasis", 30],
  ["a DuckDB database", "DUCK", 8],
  ["a bzip2 archive", "1AY&SY", 4],
  ["a tar archive", "ustar", 257],
  [SQLITE, "SQLite format 3\0"],
  [PARQUET, "PAR1\x15"],
  ["a zip archive", "PK\x03\x04"],
  ["a gzip file", "\x1f\x8b"],
  ["an Excel file in the old .xls format, or with a password", "\xd0\xcf\x11\xe0"],
  ["an Arrow or Feather file", "ARROW1\0"],
  ["an Avro file", "Obj\x01"],
  ["an ORC file", "ORC\x11"],
  ["an HDF5 file", "\x89HDF"],
  ["a NumPy array", "\x93NUMPY"],
  ["a MATLAB file", "MATLAB 5.0 MAT-file"],
  ["an SPSS file", "$FL2@(#)"],
  ["a Stata file", "<stata_dta>"],
  ["a SAS file", `${"\0".repeat(12)}\xc2\xea\x81\x60`],
  ["a SAS file", "HEADER RECORD*******"],
  ["an R data file", "X\n\0\0\0"],
  ["an R data file", "RDX3\nX\n"],
  ["an Access database", "\0\x01\0\0Standard "],
  ["a Python pickle", "\x80\x04\x95"],
  ["a Python pickle", "\x80\x05\x95"],
  ["an xz archive", "\xfd7zXZ"],
  ["a Zstandard archive", "\x28\xb5\x2f\xfd"],
  ["a 7z archive", "7z\xbc\xaf"],
  ["a RAR archive", "Rar!\x1a"],
  ["a PDF document", "%PDF-1."],
  ["a PNG picture", "\x89PNG"],
  ["a JPEG picture", "\xff\xd8\xff"],
];

/** A zip archive ends with a list of its files. */
const ZIP_LIST_BYTES = 2 ** 18;

function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

/** The name of a file's format, as in "a Parquet file", if it is a binary one that is known. */
export function binaryFormat(bytes: Uint8Array): string | undefined {
  const start = latin1(bytes.subarray(0, SIGNATURE_BYTES));
  const isBinary = bytes.subarray(0, SIGNATURE_BYTES).some((byte) => byte < 9);
  const [name] =
    SIGNATURES.find(([, mark, at]) => (isBinary || !at) && start.startsWith(mark, at)) ?? [];
  if (!start.startsWith("PK\x03\x04")) return name;
  const list = latin1(bytes.subarray(-ZIP_LIST_BYTES));
  if (list.includes("xl/workbook.bin")) return "an Excel file in the binary .xlsb format";
  // A workbook that is cut short has lost that list, but each file still has its name before it.
  const isWorkbook = /xl[\\/]workbook\d*\.xml/.test(list) ||
    (!list.includes("PK\x05\x06") && /xl[\\/](?:worksheets|theme)[\\/]/.test(list));
  return isWorkbook ? WORKBOOK : name;
}
