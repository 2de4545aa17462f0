// Ways to read the Parquet fixtures. Spark's answer to each is in spark-answers.jsonl.

import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SparkError } from "flintframe";

export const fixture = (path: string) => fileURLToPath(new URL(path, import.meta.url));

interface Case {
  readonly files: string[];
  readonly schema?: string;
  readonly options?: Record<string, string>;
}

/** Spark reads these and we refuse them, but for Brotli, which Spark reads only with a plug-in. */
const DIFFERENT = ["pyarrow-bad-text", "pyarrow-brotli", "spark-julian-oslo", "spark-variant"];

const asWritten = readdirSync(fixture("parquet"))
  .map((name) => name.replace(".parquet", ""))
  .filter((name) => !DIFFERENT.includes(name))
  .sort();

const withSchemas = (file: string, ...schemas: string[]): Case[] =>
  schemas.map((schema) => ({ files: [file], schema }));

const merged = (...files: string[]): Case => ({ files, options: { mergeSchema: "true" } });

const rebased = (file: string, option: string, schema?: string): Case[] =>
  ["LEGACY", "EXCEPTION"].map((mode) => ({ files: [file], schema, options: { [option]: mode } }));

const CASES: Case[] = [
  ...asWritten.map((name) => ({ files: [name] })),
  ...withSchemas(
    "pyarrow-scalars",
    "i8 SMALLINT, i16 INT, i32 LONG, u8 LONG, f32 DOUBLE, text BINARY, bytes STRING",
    "i8 DOUBLE, i16 DECIMAL(10,0), i32 DECIMAL(25,4), i64 DECIMAL(21,1), d5 DECIMAL(20,3)",
    "i32 DATE, day TIMESTAMP_NTZ, millis LONG, micros TIMESTAMP_NTZ, wall TIMESTAMP, nothing VOID",
    "i32 INTERVAL YEAR TO MONTH, wall INTERVAL DAY TO SECOND, day INT",
    "I32 INT, absent ARRAY<INT>, flag BOOLEAN",
    "absent INT",
    ...["flag INT", "i32 FLOAT", "i32 STRING", "i32 DECIMAL(9,0)", "i64 INT", "i64 DOUBLE"],
    ...["i64 TIMESTAMP", "i64 DECIMAL(19,0)", "u8 DECIMAL(10,0)", "u64 DECIMAL(21,0)", "f64 FLOAT"],
    ...["text INT", "fixed STRING", "d5 DECIMAL(5,1)", "d5 DECIMAL(5,3)", "day TIMESTAMP"],
    ...["millis DATE", "nothing STRING", "i32 ARRAY<INT>", "i32 STRUCT<a: INT>"],
  ),
  ...withSchemas("pyarrow-integer-decimals", "d5 DECIMAL(12,4), d18 DECIMAL(38,10)"),
  ...withSchemas("pyarrow-int96", "at TIMESTAMP_NTZ", "at LONG"),
  ...withSchemas(
    "pyarrow-nested",
    "grid ARRAY<ARRAY<LONG>>, point STRUCT<absent: INT, X: DOUBLE>",
    "point STRUCT<absent: INT>",
    "routes MAP<STRUCT<x: LONG>, ARRAY<STRUCT<absent: INT>>>",
    "grid ARRAY<INT>",
    "names STRUCT<a: INT>",
  ),
  ...withSchemas("pyarrow-two-cases", "other LONG", "id LONG"),
  ...withSchemas("pyarrow-nanos", "odd LONG", "odd TIMESTAMP"),
  ...withSchemas("pyarrow-uuid", "odd BINARY"),
  ...withSchemas("pyarrow-time", "id LONG"),
  ...withSchemas("pyarrow-no-rows", "id STRING"),
  ...withSchemas("spark-variant", "id INT"),
  ...withSchemas("spark-julian-oslo", "day DATE"),
  ...withSchemas("spark-julian-micros", "day TIMESTAMP_NTZ, at TIMESTAMP_NTZ"),
  ...rebased("pyarrow-scalars", "datetimeRebaseMode", "day DATE"),
  ...rebased("pyarrow-scalars", "datetimeRebaseMode", "micros TIMESTAMP"),
  ...rebased("spark-types", "int96RebaseMode"),
  ...rebased("pyarrow-int96", "int96RebaseMode"),
  { files: ["merge-1", "merge-2"] },
  { files: ["merge-int", "merge-1"] },
  { files: ["merge-1", "merge-int"], schema: "id INT", options: { ignoreCorruptFiles: "true" } },
  merged("merge-1", "merge-2"),
  merged("merge-1", "merge-int"),
  merged("merge-1", "merge-scale"),
];

interface Answer {
  readonly columns?: string[];
  readonly rows?: string[];
  readonly error?: string;
}

/** Each row as JSON, with its values cast to text by the engine that holds them. */
export async function textOf(frame): Promise<Required<Omit<Answer, "error">>> {
  const asText = frame.dtypes.map(
    ([, type], i) => `${type === "binary" ? "hex" : "string"}(_${i}) AS c${i}`,
  );
  const renamed = frame.toDF(...asText.map((_, i) => `_${i}`));
  const rows = await renamed.selectExpr(...asText).collect();
  return {
    columns: frame.dtypes.map((pair) => pair.join(" ")),
    rows: rows.map((row) => JSON.stringify(Object.values(row))),
  };
}

function failureOf(error: unknown): Answer {
  if (error instanceof SparkError) return { error: error.condition.split(".")[0] };
  throw error;
}

const MOST_ROWS_KEPT = 20;

/** Rows are sorted, since Spark reads the largest file first. Many are kept as their hash. */
function condensed(answer: Answer): Answer {
  const rows = answer.rows?.toSorted();
  if (!rows || rows.length <= MOST_ROWS_KEPT) return { ...answer, rows };
  return { ...answer, rows: [createHash("sha256").update(rows.join()).digest("hex")] };
}

/** One line of JSON for each case, with the session's answer. */
export async function answerLines(session): Promise<string[]> {
  const lines: string[] = [];
  for (const one of CASES) {
    const reader = one.schema ? session.read.schema(one.schema) : session.read;
    const paths = one.files.map((name) => fixture(`parquet/${name}.parquet`));
    const answer = await reader.parquet(paths, one.options).then(textOf).catch(failureOf);
    lines.push(JSON.stringify({ ...one, ...condensed(answer) }));
  }
  return lines;
}
