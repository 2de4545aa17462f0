// A column's least and greatest value in a row group, where its statistics can be trusted to tell them.

import type { DataType } from "../../../data/schema/data-type.js";
import { isFloating } from "../../../data/schema/type-relations.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { untyped, type Datum, type Kernel } from "../../../data/values/datum.js";
import type { ValueBounds } from "../../../plan/file-source.js";
import type { Statistics } from "./footer.js";
import type { Leaf } from "./layout.js";

/** The year 1600. A change of calendar can reorder earlier times. */
const FIRST_ORDERED_MICROS = Date.UTC(1600, 0) * 1000;

/** Nothing where the order of the stored values is not that of the type. */
function storedValue(
  bytes: Uint8Array,
  { type, annotation }: Leaf,
  wanted: DataType,
): Datum | undefined {
  const view = viewOf(bytes);
  if (annotation?.type === "INTEGER" && !annotation.isSigned) return undefined;
  switch (type) {
    case "BOOLEAN":
      return view.getUint8(0);
    case "INT32":
      return view.getInt32(0, true);
    case "INT64":
      return view.getBigInt64(0, true);
    case "FLOAT":
      return view.getFloat32(0, true);
    case "DOUBLE":
      return view.getFloat64(0, true);
    case "BYTE_ARRAY":
      return wanted.kind === "string" && annotation?.type === "STRING" ? bytes : undefined;
    case "FIXED_LEN_BYTE_ARRAY":
      return wanted.kind === "decimal" ? bytes : undefined;
    case "INT96":
      return undefined;
  }
}

function rangeOf(
  { min, max }: Statistics,
  leaf: Leaf,
  type: DataType,
  decode: Kernel,
): ValueBounds["range"] {
  const stored = [min, max].map((bytes) => bytes && storedValue(bytes, leaf, type));
  if (stored.some((value) => value === undefined || Number.isNaN(value))) return undefined;
  const [least, greatest] = (stored as Datum[]).map((value) => untyped(decode)(value));
  if (least === null || greatest === null) return undefined;
  if (type.kind.startsWith("timestamp") && Number(least) < FIRST_ORDERED_MICROS) return undefined;
  // The bounds leave NaN out, and to Spark it is the greatest value.
  return { least, greatest: isFloating(type) ? NaN : greatest };
}

/** For a column that is not nested. `decode` is what its values are read with. */
export function valueBounds(
  statistics: Statistics,
  rows: bigint,
  leaf: Leaf,
  type: DataType,
  decode: Kernel,
): ValueBounds {
  const { nullCount } = statistics;
  const nulls = { mayHaveNulls: nullCount !== 0n, mayHaveValues: nullCount !== rows };
  try {
    return { ...nulls, range: rangeOf(statistics, leaf, type, decode) };
  } catch {
    // A bound may be no valid value, as a string that was cut short inside a character.
    return nulls;
  }
}
