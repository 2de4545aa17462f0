// Brings the two sides of a comparison into one form: the engine's values, under one schema.

import { DataFrame } from "../api/data-frame.js";
import { stateOf } from "../api/frame-state.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { loadRows } from "../data/from-js/rows.js";
import type { DataType, Field, StructOf } from "../data/schema/data-type.js";
import { asNullable, isFloating } from "../data/schema/type-relations.js";
import { sqlText } from "../data/schema/type-text.js";
import { fieldOf, STRING, structOf } from "../data/schema/types.js";
import type { Datum, ListDatum } from "../data/values/datum.js";
import { UTC, type TimeZone } from "../data/values/time-zone.js";
import { castStyle, printer } from "../data/values/value-text.js";
import { reader } from "../data/vectors/read.js";
import type { Table } from "../data/vectors/vector.js";
import type { DataFrameEqualOptions } from "./options.js";
import { checkSchemas, counterparts } from "./schemas.js";

export interface Sides {
  readonly schema: StructOf;
  readonly zone: TimeZone;
  readonly actual: readonly ListDatum[];
  readonly expected: readonly ListDatum[];
}

export type AnyFrame = DataFrame<unknown>;

export function isFrame(value: unknown): value is AnyFrame {
  return value instanceof DataFrame;
}

export function rowsIn({ length, vectors }: Table): ListDatum[] {
  const readers = vectors.map(reader);
  return Array.from({ length }, (_, position) => readers.map((read) => read(position)));
}

async function rowsOf(frame: AnyFrame): Promise<ListDatum[]> {
  const { backend, plan } = stateOf(frame);
  return rowsIn(await backend.execute(plan, {}));
}

function zoneOf(frame: AnyFrame): TimeZone {
  return stateOf(frame).backend.settings.zone;
}

/** Under `ignoreColumnType`, 1, 1.0, 1.00 and "1" are one value. */
function asText(type: DataType, zone: TimeZone): (value: Datum) => Datum {
  const print = printer(type, castStyle(zone, true));
  return (value) => {
    if (value === null) return null;
    if (isFloating(type) && Number.isSafeInteger(value)) return String(value);
    return print(value).replace(/^(-?\d+)(?:\.0+|(\.\d*[1-9])0+)$/, "$1$2");
  };
}

function haveSameType(got: Field, wanted: Field): boolean {
  return sqlText(asNullable(got.dataType)) === sqlText(asNullable(wanted.dataType));
}

async function twoFrames(
  actual: AnyFrame,
  expected: AnyFrame,
  options: DataFrameEqualOptions,
): Promise<Sides> {
  const got = (await actual.analyze()).schema.fields;
  const wanted = (await expected.analyze()).schema.fields;
  checkSchemas(got, wanted, options);
  const zone = zoneOf(actual);
  const columns = counterparts(got, wanted, options).map((position, i) => {
    const agree = haveSameType(got[i], wanted[position]);
    const cellOf = (type: DataType, at: number): ((row: ListDatum) => Datum) => {
      const text = asText(type, zone);
      return (row) => (agree ? row[at] : text(row[at]));
    };
    return {
      field: agree ? got[i] : fieldOf(got[i].name, STRING),
      actual: cellOf(got[i].dataType, i),
      expected: cellOf(wanted[position].dataType, position),
    };
  });
  return {
    schema: structOf(columns.map(({ field }) => field)),
    zone,
    actual: (await rowsOf(actual)).map((row) => columns.map((column) => column.actual(row))),
    expected: (await rowsOf(expected)).map((row) => columns.map((column) => column.expected(row))),
  };
}

/** Plain rows are read under the schema of the frame on the other side, or else under a shared one. */
async function plainRowsSchema(frame: AnyFrame | undefined, rows: unknown[]): Promise<StructOf> {
  // A null where the frame allows none is a difference to report, not bad input.
  if (frame) return asNullable((await frame.analyze()).schema);
  return rows.length === 0 ? structOf([]) : loadRows(rows, undefined, UTC).schema;
}

export async function sidesOf(
  actual: unknown,
  expected: unknown,
  options: DataFrameEqualOptions,
): Promise<Sides> {
  for (const [name, side] of Object.entries({ actual, expected })) {
    if (isFrame(side) || Array.isArray(side)) continue;
    const advice = side instanceof Promise ? " Await it first." : "";
    throw invalidArgument(
      `The ${name} side must be a DataFrame or an array of rows, not ${describeJsValue(side)}.${advice}`,
    );
  }
  if (isFrame(actual) && isFrame(expected)) return twoFrames(actual, expected, options);
  const frame = [actual, expected].find(isFrame);
  const schema = await plainRowsSchema(frame, [actual, expected].flat());
  const zone = frame ? zoneOf(frame) : UTC;
  const read = async (side: unknown, name: string): Promise<ListDatum[]> =>
    isFrame(side) ? rowsOf(side) : rowsIn(loadRows(side, schema, zone, name).table);
  return {
    schema,
    zone,
    actual: await read(actual, "actual"),
    expected: await read(expected, "expected"),
  };
}
