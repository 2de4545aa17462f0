import { expect, test } from "vitest";
import { createSession, sql } from "flintframe";
import { failure } from "../support.js";

const ANSI = "spark.sql.ansi.enabled";

test.for([
  ["1 / 0", "DIVIDE_BY_ZERO", null],
  ["2147483647 + 1", "ARITHMETIC_OVERFLOW", -2147483648],
  ["CAST('x' AS INT)", "CAST_INVALID_INPUT", null],
  ["array(1)[1]", "INVALID_ARRAY_INDEX", null],
])("%s is %s by default, and %s with ANSI mode off", ([text, condition, lenient]) => {
  const query = `SELECT ${text} AS value`;
  expect(failure(() => sql(query).collectSync()).condition).toBe(condition);
  const spark = createSession({ config: { [ANSI]: false } });
  expect(spark.sql(query).collectSync()).toEqual([{ value: lenient }]);
});

test("duplicate map keys fail, or the last wins in the place of the first", () => {
  const query = "SELECT map_values(transform_keys(map(1, 'a', 2, 'b', 3, 'c'), (k, v) -> k % 2)) v";
  expect(failure(() => sql(query).collectSync()).condition).toBe("DUPLICATED_MAP_KEY");
  const spark = createSession({ config: { "spark.sql.mapKeyDedupPolicy": "LAST_WIN" } });
  expect(spark.sql(query).collectSync()).toEqual([{ v: ["c", "b"] }]);
});

test("conf belongs to one session", () => {
  const { conf } = createSession();
  conf.set(ANSI, false);
  expect([conf.get(ANSI), createSession().conf.get(ANSI)]).toEqual(["false", "true"]);
  conf.unset(ANSI);
  expect(conf.get(ANSI)).toBe("true");
  expect(conf.get("spark.sql.session.timeZone")).toBe("UTC");
  expect(conf.get("my.key", "fallback")).toBe("fallback");
  expect(failure(() => conf.get("my.key")).condition).toBe("SQL_CONF_NOT_FOUND");
});

test("a wrong value or a misspelt key is refused, and a tuning key is accepted", () => {
  const { conf } = createSession({ config: { "spark.sql.shuffle.partitions": 4 } });
  expect(conf.get("spark.sql.shuffle.partitions")).toBe("4");
  expect(failure(() => conf.set(ANSI, "maybe")).condition).toMatch(/^INVALID_CONF_VALUE/);
  expect(failure(() => conf.set("spark.sql.ansi.enable", false)).message).toContain(ANSI);
  expect(failure(() => createSession({ [ANSI]: false } as never)).message).toContain("config");
});

test("a stopped session runs nothing", async () => {
  const spark = createSession();
  const frame = spark.sql("SELECT 1");
  await spark.stop();
  expect(failure(() => frame.collectSync()).condition).toBe("NO_ACTIVE_SESSION");
});
