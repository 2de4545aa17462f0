import { stateOf } from "../api/frame-state.js";
import { LocalBackend } from "../api/local/local-backend.js";
import { unsupported } from "../common/errors/spark-error.js";
import { quoteIfNeeded, sqlText } from "../data/schema/type-text.js";
import { isFrame, rowsIn, type AnyFrame } from "./sides.js";
import { rowText } from "./text.js";

/**
 * Prints a frame in a Vitest or Jest snapshot: `expect.addSnapshotSerializer(dataFrameSerializer)`.
 *
 * @example
 * expect.addSnapshotSerializer(dataFrameSerializer);
 * const df = createDataFrame([{ id: 7 }]);
 * dataFrameSerializer.serialize(df, { indent: "  " }, "");
 * // "DataFrame<id BIGINT> [\n  {id: 7},\n]"
 */
export const dataFrameSerializer = {
  /**
   * Tells the test runner whether a value is a frame.
   *
   * @example
   * dataFrameSerializer.test(createDataFrame([{ id: 7 }])); // true
   */
  test: (value: unknown): boolean => isFrame(value),

  /**
   * A local frame's column types and rows, as the text of a snapshot.
   *
   * @example
   * const df = createDataFrame([{ id: 7 }]);
   * dataFrameSerializer.serialize(df, { indent: "  " }, "");
   * // "DataFrame<id BIGINT> [\n  {id: 7},\n]"
   */
  serialize(frame: unknown, { indent }: { readonly indent: string }, indentation: string): string {
    const { backend, plan } = stateOf(frame);
    if (!(backend instanceof LocalBackend)) {
      throw unsupported(
        "A snapshot of a frame on a cluster",
        "Take a snapshot of `await df.collect()` instead.",
      );
    }
    const { fields } = (frame as AnyFrame).schema;
    const columns = fields.map(
      ({ name, dataType }) => `${quoteIfNeeded(name)} ${sqlText(dataType)}`,
    );
    const rows = rowsIn(backend.executeSync(plan)).map(
      (row) => `${indentation}${indent}${rowText(row, fields, backend.settings.zone)},\n`,
    );
    return `DataFrame<${columns.join(", ")}> [\n${rows.join("")}${indentation}]`;
  },
};
