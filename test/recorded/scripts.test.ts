import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSession } from "../../src/index.js";
import { answer, expectRecorded, lines, read } from "./answers.js";

for (const file of readdirSync(new URL("scripts", import.meta.url))) {
  const name = file.replace(".sql", "");
  const statements = lines(read(`script-answers/${name}.jsonl`)).map((line) => JSON.parse(line));

  describe(name, async () => {
    const spark = createSession({ onWarning: () => undefined });
    const database = `script_${name.replaceAll("-", "_")}`;
    spark.sql(`CREATE DATABASE ${database}`);
    spark.sql(`USE ${database}`);

    test("every statement has its recorded answer", () => {
      const written = lines(read(`scripts/${file}`)).filter((line) => !line.startsWith("--"));
      expect(statements.map(({ sql }) => sql)).toEqual(written);
    });

    // The whole script runs here, so that any one test can be run alone.
    for (const recorded of statements) {
      const ours = await answer(spark, recorded.sql);
      test(recorded.sql, () => expectRecorded(ours, recorded));
    }
  });
}
