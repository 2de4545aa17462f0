import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSession } from "../../src/index.js";
import { answer, expectRecorded, lines, read } from "./answers.js";

function answerWith(options, { sql, config, setup = [] }) {
  const spark = createSession({ config, ...options });
  for (const statement of setup) spark.sql(statement);
  return answer(spark, sql);
}

/** With no version, a query that Spark refuses may run, but then with one warning of that. */
async function replayUnpinned(recorded) {
  const warnings: string[] = [];
  const ours = await answerWith({ onWarning: ({ message }) => warnings.push(message) }, recorded);
  if (ours.error || warnings.length === 0) return expectRecorded(ours, recorded);
  const pinned = await answerWith({ sparkVersion: "4.3" }, recorded);
  expect(recorded.error, warnings[0]).toBeDefined();
  expectRecorded(pinned, recorded);
  expect(warnings).toEqual([expect.stringContaining(pinned.error!)]);
}

const namesIn = (folder) => readdirSync(new URL(folder, import.meta.url));

for (const sparkVersion of [undefined, ...namesIn("older")]) {
  const folder = sparkVersion ? `older/${sparkVersion}` : "answers";
  for (const file of namesIn(sparkVersion ? folder : "queries")) {
    const [name] = file.split(".");
    const cases = lines(read(`${folder}/${name}.jsonl`)).map((line) => JSON.parse(line));

    describe(sparkVersion ? `${name} on Spark ${sparkVersion}` : name, () => {
      test("every query has its recorded answer", () => {
        const queries = lines(read(`queries/${name}.sql`)).filter((line) => !line.startsWith("--"));
        expect(cases.map(({ sql }) => sql)).toEqual(queries);
      });

      for (const recorded of cases) {
        test(recorded.sql, async () => {
          if (sparkVersion) expectRecorded(await answerWith({ sparkVersion }, recorded), recorded);
          else await replayUnpinned(recorded);
        });
      }
    });
  }
}
