import { expect, test } from "vitest";
import { createSession } from "../../src/index.js";

const ANSI = "spark.sql.ansi.enabled";

test.each([
  ["3.5", "false"],
  ["4.0", "true"],
  ["4.3", "true"],
  [undefined, "true"],
])("ANSI mode by default in %s is %s", (sparkVersion, value) => {
  const spark = createSession({ sparkVersion });
  expect(spark.conf.get(ANSI)).toBe(value);
  spark.conf.set(ANSI, value !== "true");
  expect(spark.conf.get(ANSI)).not.toBe(value);
  spark.conf.unset(ANSI);
  expect(spark.conf.get(ANSI)).toBe(value);
});

test("config wins over the version's default", async () => {
  const spark = createSession({ sparkVersion: "3.5", config: { [ANSI]: true } });
  await expect(spark.sql("SELECT 1 / 0").collect()).rejects.toThrow("DIVIDE_BY_ZERO");
});

test.each(["3.4", "3.5.7", 3.5, null, ""])("%j is no version", (sparkVersion) => {
  expect(() => createSession({ sparkVersion })).toThrow(/one of "3.5", "4.0", "4.3"/);
});
