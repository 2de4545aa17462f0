import type { CollectedRow, Frame, ObjectInput } from "../../types/index.js";
import type { DataFrame } from "../api/data-frame.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { StructOf } from "../data/schema/data-type.js";
import { jsReader } from "../data/values/to-js.js";
import { schemaFrom } from "../sql/parser/data-types.js";
import { CellComparer } from "./cells.js";
import { closestRows, type Mismatch } from "./closest-rows.js";
import { unmatchedRows } from "./equal-rows.js";
import {
  FRAME_DEFAULTS,
  SCHEMA_DEFAULTS,
  withDefaults,
  type DataFrameEqualOptions,
  type SchemaEqualOptions,
} from "./options.js";
import { reportOf, type Failure } from "./report.js";
import { checkSchemas } from "./schemas.js";
import { isFrame, sidesOf, type Sides } from "./sides.js";

/** What a frame of `Row` is compared with: a frame, or rows as `createDataFrame` takes them. */
export type Expected<Row> =
  Frame | readonly ObjectInput<CollectedRow<Row>>[] | readonly (readonly unknown[])[];

/** A schema as a StructType or as DDL text, or a frame that has one. */
export type SchemaSource = StructOf | string | Frame;

type DiffRows = readonly (readonly [actual: unknown, expected: unknown])[];

/**
 * The error that `assertDataFrameEqual` rejects with when the schemas match but the rows differ.
 *
 * @example
 * const df = createDataFrame([{ qty: 3 }]);
 * const check = assertDataFrameEqual(df, [{ qty: 4 }], { includeDiffRows: true });
 * await check.catch((error: DifferentRowsError) => error.data); // [[{ qty: 3 }, { qty: 4 }]]
 */
export class DifferentRowsError extends SparkError {
  /** Under `includeDiffRows`, each differing row beside its closest match, or beside null. */
  declare readonly data?: DiffRows;

  /** @internal */
  constructor(reason: string, data?: DiffRows) {
    super("DIFFERENT_ROWS", reason);
    if (data) this.data = data;
  }
}

function outOfPlace({ actual, expected, schema }: Sides, cells: CellComparer): Mismatch[] {
  return [...actual.keys()]
    .filter((i) => !cells.equal({ actual: actual[i], expected: expected[i], type: schema }))
    .map((i) => ({ actual: i, expected: i }));
}

/** Even where order counts, rows are first matched in any order: one lost row is then one mismatch. */
function compareRows(sides: Sides, options: Required<DataFrameEqualOptions>): Failure | null {
  const cells = new CellComparer(options);
  const misplaced = outOfPlace(sides, cells);
  if (misplaced.length === 0 && sides.actual.length === sides.expected.length) return null;
  const unmatched = unmatchedRows(sides, cells);
  if (unmatched.actual.length + unmatched.expected.length > 0) {
    return { sides, cells, mismatches: closestRows(sides, unmatched, cells), onlyOrder: false };
  }
  return options.checkRowOrder ? { sides, cells, mismatches: misplaced, onlyOrder: true } : null;
}

function diffRows({ sides, mismatches }: Failure, most: number): DiffRows {
  const read = jsReader(sides.schema, "row");
  return mismatches
    .slice(0, most)
    .map(({ actual, expected }) => [
      actual === null ? null : read(sides.actual[actual]),
      expected === null ? null : read(sides.expected[expected]),
    ]);
}

/** @internal */
export function checkRows(sides: Sides, options: Required<DataFrameEqualOptions>): void {
  const failure = compareRows(sides, options);
  if (!failure) return;
  const data = options.includeDiffRows ? diffRows(failure, options.maxErrors) : undefined;
  throw new DifferentRowsError(reportOf(failure, options), data);
}

/**
 * Checks that both sides have the same rows, and rejects if they do not. If both are frames, their
 * schemas must match too. By default it ignores row order and nullability, and allows a small
 * difference in floats, doubles and decimals.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }]);
 * await assertDataFrameEqual(df, [{ item: "jam" }, { item: "tea" }]);
 * await assertDataFrameEqual(df, [{ item: "tea" }]); // throws DIFFERENT_ROWS
 */
export async function assertDataFrameEqual<Row>(
  actual: DataFrame<Row> | readonly Row[],
  expected: Expected<NoInfer<Row>>,
  options?: DataFrameEqualOptions,
): Promise<void> {
  const chosen = withDefaults(options, FRAME_DEFAULTS);
  checkRows(await sidesOf(actual, expected, chosen), chosen);
}

/**
 * Throws unless two schemas have the same names and types in the same order.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", qty: 3 }]);
 * assertSchemaEqual(df, "item STRING, qty BIGINT");
 * assertSchemaEqual(df, "item STRING, qty DOUBLE"); // throws DIFFERENT_SCHEMA
 */
export function assertSchemaEqual(
  actual: SchemaSource,
  expected: SchemaSource,
  options?: SchemaEqualOptions,
): void {
  const [got, wanted] = [actual, expected].map((side) =>
    isFrame(side) ? side.schema : schemaFrom(side),
  );
  checkSchemas(got.fields, wanted.fields, withDefaults(options, SCHEMA_DEFAULTS));
}
