import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSession } from "../../src/index.js";
import { answer, expectRecorded, lines, read } from "./answers.js";

for (const file of readdirSync(new URL("queries", import.meta.url))) {
  const name = file.replace(".sql", "");
  const cases = lines(read(`answers/${name}.jsonl`)).map((line) => JSON.parse(line));

  describe(name, () => {
    test("every query has its recorded answer", () => {
      const queries = lines(read(`queries/${file}`)).filter((line) => !line.startsWith("--"));
      expect(cases.map(({ sql }) => sql)).toEqual(queries);
    });

    for (const recorded of cases) {
      test(recorded.sql, async () => {
        const { sql, config, setup = [] } = recorded;
        const spark = createSession({ config });
        for (const statement of setup) spark.sql(statement);
        expectRecorded(await answer(spark, sql), recorded);
      });
    }
  });
}
