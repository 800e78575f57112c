/** Reads a Parquet file, one group of rows at a time. */
import { parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { PARQUET } from "../../file_format.ts";
import { refuseExpansion } from "../../read_text.ts";
import { clockText } from "../dates.ts";
import { checkRowCount } from "../sheet.ts";
import { damaged, parsing, type RowSink } from "./format.ts";

const TICKS_IN_A_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 } as const;

/** Hands over the rows of a Parquet file. */
export async function readParquet(bytes: Uint8Array, sink: RowSink): Promise<void> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parsing(sink.file, PARQUET, () => parquetMetadata(file));
  const { children } = parsing(sink.file, PARQUET, () => parquetSchema(metadata));
  const groups = metadata.row_groups;
  const size = groups.flatMap(({ columns }) => columns)
    .reduce((sum, { meta_data }) => sum + Number(meta_data?.total_uncompressed_size ?? 0), 0);
  refuseExpansion(sink.file, size);
  checkRowCount(Number(metadata.num_rows), { file: sink.file });
  sink.header(children.map(({ element }) => element.name));
  const readers = children.map(({ element }) => valueReader(element));
  let line = 0;
  for (const group of groups) {
    let rows: unknown[][] = [];
    const count = Number(group.num_rows), onComplete = (found: unknown[][]) => rows = found;
    sink.poll(16 * count * children.length);
    await parquetRead({
      file,
      metadata,
      compressors,
      rowStart: line,
      rowEnd: line + count,
      onComplete,
    })
      .catch((error) => Promise.reject(damaged(sink.file, PARQUET, error)));
    for (const row of rows) {
      sink.values(
        row.map((value, i) => value === null || value === undefined ? null : readers[i](value)),
        ++line,
      );
    }
  }
}

function valueReader(
  { type, converted_type, logical_type }: SchemaElement,
): (value: unknown) => unknown {
  const unit = logical_type?.type === "TIME"
    ? logical_type.unit
    : converted_type === "TIME_MILLIS"
    ? "MILLIS"
    : converted_type === "TIME_MICROS" && "MICROS";
  if (unit) return (value) => clockText(Number(value) / TICKS_IN_A_SECOND[unit]);
  return type === "FLOAT" ? (value) => shortestDecimal(Number(value)) : (value) => value;
}

/** The number that was stored as a 32-bit float: 0.1, and not 0.10000000149. */
function shortestDecimal(float: number): number {
  for (let digits = 6; digits < 10; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}
