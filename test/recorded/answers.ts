// Asks a local session what the recorders ask Spark, and compares the two answers.

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { SparkError } from "../../src/index.js";

export const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
export const lines = (text) => text.split("\n").filter((line) => line.trim() !== "");

/** Spark's failures that have no lasting name. Any error that is not one of our refusals matches. */
const NAMELESS = /^(UNNAMED|INTERNAL_ERROR|_LEGACY|INCONSISTENT_BEHAVIOR)/;

export async function answer(spark, sql) {
  try {
    const frame = spark.sql(sql);
    const asText = frame.dtypes.map(
      ([, type], i) => `${type === "binary" ? "hex" : "string"}(_${i}) AS c${i}`,
    );
    const rows = await frame
      .toDF(...asText.map((_, i) => `_${i}`))
      .selectExpr(...asText)
      .collect();
    return {
      names: frame.columns,
      types: frame.schema.fields.map(
        ({ dataType, nullable }) => `${dataType}${nullable ? "" : " not null"}`,
      ),
      rows: rows.map((row) => Object.values(row)),
    };
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return { error: error.condition, message: error.message };
  }
}

function comparableRows(result, sql) {
  const { rows, types } = result;
  const rounded = (text, type) => {
    const isLong =
      text !== null && type.startsWith("double") && /\d{13}/.test(text.replace(".", ""));
    return isLong ? `about ${Number(text).toPrecision(12)}` : text;
  };
  const texts = rows.map((row) => JSON.stringify(row.map((text, i) => rounded(text, types[i]))));
  return /ORDER BY [^()]*$/i.test(sql) ? texts : texts.sort();
}

const family = (condition) => condition?.split(".")[0];

export function expectRecorded(ours, recorded) {
  if (NAMELESS.test(recorded.error)) {
    expect(ours.error ?? "no error").toMatch(/^(?!FLINTFRAME)[A-Z_]/);
    return;
  }
  expect(family(ours.error), ours.message).toBe(family(recorded.error));
  if (recorded.error) return;
  expect(comparableRows(ours, recorded.sql)).toEqual(comparableRows(recorded, recorded.sql));
  expect(ours.types).toEqual(recorded.types);
  expect(ours.names).toEqual(recorded.names);
}
