// Reads the responses to a query as batches of rows.

import { SparkError } from "../common/errors/spark-error.js";
import type { Field } from "../data/schema/data-type.js";
import { checkDistinctNames, jsReader } from "../data/values/to-js.js";
import { withCodecs } from "../io/codecs/arrow/compression.js";
import { readArrow, type ArrowRows } from "../io/codecs/arrow/read.js";
import type { Response } from "./transport/operation.js";

function brokenResult(what: string): SparkError {
  return new SparkError(
    "FLINTFRAME_BROKEN_RESULT",
    `The server sent ${what}. Run the query again.`,
  );
}

function joinedChunks(chunks: readonly Uint8Array[]): ArrowRows[] {
  try {
    return withCodecs(() => readArrow(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)));
  } catch (error) {
    if (error instanceof SparkError) throw error;
    throw brokenResult("a batch that is not Arrow");
  }
}

/** Puts together batches that came in chunks, and checks that no row is missing or repeated. */
export async function* arrowBatches(responses: AsyncIterable<Response>): AsyncGenerator<ArrowRows> {
  let chunks: Uint8Array[] = [];
  let rowsSoFar = 0;
  for await (const { arrow_batch: batch } of responses) {
    if (!batch) continue;
    const isInTurn =
      Number(batch.start_offset ?? rowsSoFar) === rowsSoFar &&
      Number(batch.chunk_index ?? 0) === chunks.length;
    if (!isInTurn) throw brokenResult("rows out of order");
    chunks.push(batch.data ?? new Uint8Array());
    if (chunks.length < Number(batch.num_chunks_in_batch ?? 1)) continue;
    const parts = joinedChunks(chunks);
    const length = Number(batch.row_count ?? 0);
    if (parts.length > 0 && parts.reduce((rows, part) => rows + part.length, 0) !== length)
      throw brokenResult("a different number of rows than it announced");
    chunks = [];
    rowsSoFar += length;
    // Rows with no columns leave nothing to read but their number.
    yield* parts.length > 0 || length === 0 ? parts : [{ length, columns: [] }];
  }
  if (chunks.length > 0) throw brokenResult("only part of the last batch");
}

/** Gives the JS objects of a batch one by one, so that only those in use take memory. */
export function objectReader(fields: readonly Field[]): (batch: ArrowRows) => Iterable<unknown> {
  const names = fields.map(({ name }) => name);
  checkDistinctNames(names, "The frame");
  const readers = fields.map(({ name, dataType }) => jsReader(dataType, name));
  // A copy of this already owns each name, so that even "__proto__" is assigned as a column.
  const blank = Object.fromEntries(names.map((name): [string, unknown] => [name, null]));
  return function* ({ length, columns }) {
    for (let row = 0; row < length; row++) {
      const object = { ...blank };
      for (let i = 0; i < names.length; i++) object[names[i]] = readers[i](columns[i](row));
      yield object;
    }
  };
}
