// Checks rows against a static type by writing them out as code, for the compiler to judge.

import * as F from "flintframe";
import { FRAMES } from "./random-programs.js";

/** A static type must hold with ANSI mode on and off, and they give null in different places. */
export function rowsInBothModes(program: string): unknown[] {
  const build = new Function("F", "spark", `${FRAMES} return ${program};`);
  return [true, false].flatMap((ansi) => {
    const spark = F.createSession({ config: { "spark.sql.ansi.enabled": ansi } });
    try {
      return build(F, spark).collectSync();
    } catch (error) {
      if (error instanceof F.SparkError) return [];
      throw error;
    }
  });
}

/** A collected value as a TypeScript expression. */
export function sourceOf(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number") return String(value);
  if (value instanceof Date) return "new Date()";
  if (value instanceof F.Decimal) return `new F.Decimal("${value}")`;
  if (value instanceof F.Interval) return "new F.Interval({})";
  if (value instanceof Uint8Array) return "new Uint8Array()";
  if (value instanceof Map) return `mapOf(${sourceOf([...value])})`;
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([name, field]) => `"${name}": ${sourceOf(field)}`);
  return `{ ${fields.join(", ")} }`;
}

/** What that code needs. `mapOf` takes its types from where the map is put, and then checks the entries. */
export const CLAIMS_HEAD = `
  import * as F from "flintframe";
  type IsKnown<Row> = unknown extends Row[keyof Row] ? false : true;
  declare function mapOf<K = unknown, V = unknown>(entries: NoInfer<[K, V][]>): Map<K, V>;`;
