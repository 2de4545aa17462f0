// `toArrow` and `fromArrow`. They load this file on first use, and the Arrow library with it.

import { fieldConverter, sourceOf } from "../../analyzer/plans/to-schema.js";
import type { Settings } from "../../common/config.js";
import { withinLimits } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { valueCheck } from "../../data/from-js/stored-values.js";
import type { Field, StructOf } from "../../data/schema/data-type.js";
import { plainType } from "../../data/schema/plain-type.js";
import { asNullable } from "../../data/schema/type-relations.js";
import { fieldOf, structOf } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { utf8Text } from "../../data/values/text.js";
import { pack } from "../../data/vectors/pack.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import { openArrow } from "../../io/codecs/arrow/open.js";
import { batchReader, type AnyBatch } from "../../io/codecs/arrow/read.js";
import { bytesPerValue } from "../../io/codecs/arrow/sizes.js";
import { sparkField } from "../../io/codecs/arrow/types.js";
import { writeArrow } from "../../io/codecs/arrow/write.js";
import { MEGABYTE } from "../../io/datasources/memory/heap.js";
import { loadBudget, type MemoryBudget } from "../../io/datasources/memory/memory-budget.js";
import { TableParts } from "../../io/datasources/memory/table-parts.js";

/** Keeps each buffer far below the 2 GB that its offsets can span. */
const BATCH_ROWS = 65_536;

/** About this much is made between two looks at the heap. */
const BYTES_AT_ONCE = 4 * MEGABYTE;

const SUBJECT = "The rows of the Arrow data";
const WAY_OUT = "Pass fewer rows, give a schema with fewer columns";

export function arrowOfRows(schema: StructOf, table: Table): Uint8Array {
  if (schema.fields.length === 0) throw unsupported("Calling toArrow on a frame with no columns");
  return writeArrow(schema, table, BATCH_ROWS);
}

function columnVector(
  batches: readonly AnyBatch[],
  { name, dataType, nullable }: Field,
  convert: (value: Datum) => Datum,
  settings: Settings,
  memory: MemoryBudget,
): Vector {
  const check = valueCheck(dataType, nullable, settings.mapKeyDedupPolicy);
  const parts = new TableParts([dataType], memory);
  for (const batch of batches) {
    const read = batchReader(batch, utf8Text);
    const rowBytes = bytesPerValue(batch);
    const rowsAtOnce = Math.ceil(BYTES_AT_ONCE / rowBytes);
    for (let start = 0; start < batch.length; start += rowsAtOnce) {
      const length = Math.min(rowsAtOnce, batch.length - start);
      memory.reserve({ heap: length * rowBytes, buffers: 0 }, SUBJECT);
      const values: Datum[] = [];
      try {
        for (let i = 0; i < length; i++) values.push(check(convert(read(start + i))));
      } catch (error) {
        if (!(error instanceof SparkError)) throw error;
        const place = `Column ${quoted(name)}, row ${parts.length + values.length}`;
        throw new SparkError(error.condition, `${place}: ${error.reason}`);
      }
      parts.add({ length, vectors: [pack(dataType, values)] }, SUBJECT);
    }
  }
  return parts.join().vectors[0];
}

/** Most writers mark every field nullable, so NOT NULL is checked on the values alone. */
function loosened({ name, dataType }: Field): Field {
  return fieldOf(name, asNullable(plainType(dataType)));
}

function convertedRows(
  bytes: Uint8Array,
  given: StructOf | undefined,
  settings: Settings,
  memory: MemoryBudget,
): { schema: StructOf; table: Table } {
  let buffers = 0;
  const onUnpack = (length: number): void =>
    memory.reserve({ heap: 0, buffers: (buffers += length) }, SUBJECT);
  const { schema: stored, children, numRows: length } = openArrow(bytes, onUnpack);
  const schema = given ?? structOf(stored.fields.map((field) => sparkField(field)));
  memory.checkRows(length, [schema], SUBJECT);
  const vectors = schema.fields.map((field, i) => {
    if (!given) return columnVector(children[i].data, field, (value) => value, settings, memory);
    const source = sourceOf(stored.fields, field, field.name, settings);
    if (source < 0) return pack(field.dataType, new Array<Datum>(length).fill(null));
    const from = loosened(sparkField(stored.fields[source]));
    const convert = fieldConverter(from, loosened(field), field.name, settings);
    return columnVector(children[source].data, field, convert, settings, memory);
  });
  return { schema, table: { length, vectors } };
}

export async function rowsOfArrow(
  bytes: Uint8Array,
  given: StructOf | undefined,
  settings: Settings,
): Promise<{ schema: StructOf; table: Table }> {
  const memory = await loadBudget(WAY_OUT);
  return withinLimits(() => convertedRows(bytes, given, settings, memory));
}
