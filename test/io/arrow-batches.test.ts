import { tableFromIPC } from "@uwdata/flechette";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Datum } from "../../src/data/values/datum.js";
import { int64 } from "../../src/data/values/int64.js";
import { pack } from "../../src/data/vectors/pack.js";
import { readAll } from "../../src/data/vectors/tables.js";
import { readArrow, tableOf } from "../../src/io/codecs/arrow/read.js";
import { writeArrow } from "../../src/io/codecs/arrow/write.js";
import { schemaFrom } from "../../src/sql/parser/data-types.js";

const longs = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(int64);
const texts = fc.string({ unit: "binary" });
const entries = fc.array(fc.tuple(texts, fc.option(longs)));

const VALUES: Record<string, fc.Arbitrary<Datum>> = {
  VOID: fc.constant(null),
  BOOLEAN: fc.boolean(),
  TINYINT: fc.integer({ min: -128, max: 127 }),
  BIGINT: longs,
  FLOAT: fc.float(),
  DOUBLE: fc.double(),
  "DECIMAL(38, 2)": fc.bigInt({ min: 1n - 10n ** 38n, max: 10n ** 38n - 1n }).map(int64),
  STRING: fc.oneof(texts, fc.constant("\uFEFFa")),
  BINARY: fc.uint8Array(),
  DATE: fc.integer(),
  TIMESTAMP: longs,
  "INTERVAL YEAR TO MONTH": fc.integer(),
  "INTERVAL DAY TO SECOND": longs,
  INTERVAL: fc
    .tuple(fc.integer(), fc.integer(), fc.integer())
    .map(([months, days, micros]) => ({ months, days, micros })),
  "ARRAY<ARRAY<STRING>>": fc.array(fc.option(fc.array(fc.option(texts)))),
  "MAP<STRING, BIGINT>": entries.map((pairs) => ({
    keys: pairs.map(([key]) => key),
    values: pairs.map(([, value]) => value),
  })),
  "STRUCT<a: INT, a: STRING>": fc.tuple(fc.option(fc.integer(), { nil: null }), texts),
};

function written(ddl: string, values: Datum[]) {
  const schema = schemaFrom(`c ${ddl}`);
  const type = schema.fields[0].dataType;
  return {
    type,
    bytes: writeArrow(schema, { length: values.length, vectors: [pack(type, values)] }),
  };
}

test.for(Object.keys(VALUES))("%s comes back from Arrow as it went in", (ddl) => {
  const roundTrip = fc.property(fc.array(fc.option(VALUES[ddl])), fc.nat(7), (values, shift) => {
    const { type, bytes } = written(ddl, values);
    // A batch may start anywhere in the message that carries it.
    const shifted = Buffer.concat([new Uint8Array(shift), bytes]).subarray(shift);
    const { length, vectors } = tableOf([type], readArrow(shifted));
    expect(Array.from(readAll(vectors[0], length))).toEqual(values);
  });
  fc.assert(roundTrip, { seed: 6, numRuns: 30 });
});

test("another reader sees the same values", () => {
  const { bytes } = written("MAP<STRING, DECIMAL(5, 2)>", [{ keys: ["é"], values: [-150] }, null]);
  expect(tableFromIPC(bytes).toArray()).toEqual([{ c: [["é", -1.5]] }, { c: null }]);
});
