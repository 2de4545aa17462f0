import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CALLABLE_FROM_SQL } from "../docs/reference/sql-names.js";

test("every function has a query with a recorded answer", () => {
  const folder = new URL("queries/", import.meta.url);
  const queries = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".sql"))
    .map((path) => readFileSync(new URL(path, folder), "utf8").toLowerCase())
    .join("\n");
  const words = new Set(queries.match(/\w+/g));
  const uncovered = CALLABLE_FROM_SQL.filter((name) =>
    /^\w/.test(name) ? !words.has(name) : !queries.includes(name),
  );
  expect(uncovered).toEqual([]);
});
