import { describe, expect, test } from "vitest";
import { array, Decimal, expr, lit, sql } from "flintframe";
import { failure } from "../../support.js";

describe("parameters", () => {
  test("are bound by name or by position", () => {
    const from = "SELECT id FROM VALUES (1), (2), (3) AS t(id) WHERE";
    const named = sql(`${from} id > :least AND id < :least + 2`, { least: 1 });
    expect(named.collectSync()).toEqual([{ id: 2 }]);
    expect(sql(`${from} id > ? LIMIT ?`, [1, 1]).collectSync()).toEqual([{ id: 2 }]);
  });

  test.for([
    { value: "' OR 1 = 1 --" },
    { value: null },
    { value: 2n ** 60n },
    { value: new Decimal("1.50") },
    { value: new Date(5) },
    { value: [1, null] },
    { value: new Map([["a", 1.5]]) },
  ])("are values: %o", (row) => {
    expect(sql("SELECT :value AS value", row).collectSync()).toEqual([row]);
  });

  test("may be Columns, and reach into lambdas", () => {
    const frame = sql("SELECT filter(?, x -> x > ?) AS xs", [array(lit(1), lit(2)), 1]);
    expect(frame.collectSync()).toEqual([{ xs: [2] }]);
  });

  test("are not looked for in strings or comments", () => {
    expect(sql("SELECT ':a ?' AS text /* :b */ -- ?").collectSync()).toEqual([{ text: ":a ?" }]);
  });

  test.for([
    ["SELECT :a", {}, "UNBOUND_SQL_PARAMETER"],
    ["SELECT :constructor", {}, "UNBOUND_SQL_PARAMETER"],
    ["SELECT ?, ?", [1], "UNBOUND_SQL_PARAMETER"],
    ["SELECT ?, :a", [1], "INVALID_QUERY_MIXED_QUERY_PARAMETERS"],
    ["SELECT :a", { a: undefined }, "FLINTFRAME_INVALID_ARGUMENT"],
  ] as const)("%s with %o is %s", ([text, args, condition]) => {
    expect(failure(() => sql(text, args)).condition).toBe(condition);
  });
});

describe("words and stars are read by their place", () => {
  test.for([
    ["trim(CASE WHEN 1 IS DISTINCT FROM 2 THEN ' x' END)", "x"],
    ["substring(CASE WHEN 1 IS DISTINCT FROM 2 THEN 'xy' END, 2)", "y"],
    ["position(CASE WHEN 1 IN (1) THEN 'x' END, 'ax')", 2],
    ["(values[0])", 1],
    ["(from = array(2))", true],
    ["zip_with(*, (a, b) -> a - b)", [-1]],
  ] as const)("%s", ([text, value]) => {
    const frame = sql(`SELECT ${text} AS value FROM VALUES (array(1), array(2)) t(values, from)`);
    expect(frame.collectSync()).toEqual([{ value }]);
  });

  test.for([
    ["array_sort(*)", "INVALID_USAGE_OF_STAR_OR_REGEX"],
    ["(SELECT t.*)", "CANNOT_RESOLVE_STAR_EXPAND"],
    ["(SELECT u.*)", "CANNOT_RESOLVE_STAR_EXPAND"],
    ["IDENTIFIER('t.a')", "FLINTFRAME_UNSUPPORTED"],
    ["CAST(1 AS DECIMAL('5'))", "PARSE_SYNTAX_ERROR"],
  ])("%s is %s", ([text, condition]) => {
    const query = `SELECT ${text} FROM VALUES (array(1), array(2)) t(a, b)`;
    expect(failure(() => sql(query)).condition).toBe(condition);
  });
});

describe("a parse error", () => {
  test("points at the place", () => {
    const error = failure(() => sql("SELECT 1,\n  2 + ) 3"));
    expect(error.condition).toBe("PARSE_SYNTAX_ERROR");
    expect(error.message).toMatch(/line 2/i);
    const [line, marker] = error.message.split("\n").slice(-2);
    expect(line.slice(marker.indexOf("^"))).toBe(") 3");
  });

  test.for(["filter(xs, x ->", "'open", "`open", "1 +", "(1", "a b c", "/* open"])(
    "is thrown by expr(%j)",
    (text) => {
      expect(failure(() => expr(text)).condition).toMatch(/^PARSE_SYNTAX_ERROR|^UNCLOSED/);
    },
  );

  test.for([
    ["MAP(ARRAY[1], ARRAY[2])", "map_from_arrays("],
    ["ARRAY[1, 2]", "array(1, 2)"],
    ["ROW(1, 2)", "struct"],
    ["CAST(NULL AS ROW(a INT))", "STRUCT<"],
    ["CAST(1 AS VARCHAR)", "STRING"],
  ])("gives Spark's spelling of Presto's %s", ([text, hint]) => {
    expect(failure(() => sql(`SELECT ${text}`)).message).toContain(hint);
  });
});
