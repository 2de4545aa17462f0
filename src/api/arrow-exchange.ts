// `toArrow` and `fromArrow`. They load this file on first use, and the Arrow library with it.

import { fieldConverter, sourceOf } from "../analyzer/plans/to-schema.js";
import type { Settings } from "../common/config.js";
import { quoted } from "../common/errors/phrases.js";
import { SparkError, unsupported } from "../common/errors/spark-error.js";
import { valueCheck } from "../data/from-js/stored-values.js";
import type { Field, StructOf } from "../data/schema/data-type.js";
import { plainType } from "../data/schema/plain-type.js";
import { asNullable } from "../data/schema/type-relations.js";
import { fieldOf, structOf } from "../data/schema/types.js";
import type { Datum } from "../data/values/datum.js";
import { utf8Text } from "../data/values/text.js";
import { pack } from "../data/vectors/pack.js";
import type { Table, Vector } from "../data/vectors/vector.js";
import { openArrow } from "../io/codecs/arrow/open.js";
import { batchReader, type AnyBatch } from "../io/codecs/arrow/read.js";
import { sparkField } from "../io/codecs/arrow/types.js";
import { writeArrow } from "../io/codecs/arrow/write.js";

/** Keeps each buffer far below the 2 GB that its offsets can span. */
const BATCH_ROWS = 65_536;

export function arrowOfRows(schema: StructOf, table: Table): Uint8Array {
  if (schema.fields.length === 0) throw unsupported("toArrow on a frame with no columns");
  return writeArrow(schema, table, BATCH_ROWS);
}

function columnVector(
  batches: readonly AnyBatch[],
  { name, dataType, nullable }: Field,
  convert: (value: Datum) => Datum,
  settings: Settings,
): Vector {
  const check = valueCheck(dataType, nullable, settings.mapKeyDedupPolicy);
  const values: Datum[] = [];
  try {
    for (const batch of batches) {
      const read = batchReader(batch, utf8Text);
      for (let i = 0; i < batch.length; i++) values.push(check(convert(read(i))));
    }
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    const place = `Column ${quoted(name)}, row ${values.length}`;
    throw new SparkError(error.condition, `${place}: ${error.reason}`);
  }
  return pack(dataType, values);
}

/** Most writers mark every field nullable, so NOT NULL is checked on the values alone. */
function loosened({ name, dataType }: Field): Field {
  return fieldOf(name, asNullable(plainType(dataType)));
}

export function rowsOfArrow(
  bytes: Uint8Array,
  given: StructOf | undefined,
  settings: Settings,
): { schema: StructOf; table: Table } {
  const { schema: stored, children, numRows: length } = openArrow(bytes);
  const schema = given ?? structOf(stored.fields.map((field) => sparkField(field)));
  const vectors = schema.fields.map((field, i) => {
    if (!given) return columnVector(children[i].data, field, (value) => value, settings);
    const source = sourceOf(stored.fields, field, field.name, settings);
    if (source < 0) return pack(field.dataType, new Array<Datum>(length).fill(null));
    const from = loosened(sparkField(stored.fields[source]));
    const convert = fieldConverter(from, loosened(field), field.name, settings);
    return columnVector(children[source].data, field, convert, settings);
  });
  return { schema, table: { length, vectors } };
}
