// printed-by-spark.json holds what PySpark 4.3.0 printed: by `show` with those arguments, or else
// by `printSchema`.

import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { sql } from "flintframe";

interface Recorded {
  sql: string;
  show?: [rows?: number, truncate?: boolean | number, vertical?: boolean];
  printed: string[];
}

const recorded: Recorded[] = JSON.parse(
  readFileSync(new URL("printed-by-spark.json", import.meta.url), "utf8"),
);

test.for(recorded)("prints as Spark does: $show of $sql", async ({ sql: text, show, printed }) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  if (show) await sql(text).show(...show);
  else sql(text).printSchema();
  expect(log.mock.calls).toEqual([[printed.join("\n")]]);
});
