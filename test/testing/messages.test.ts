import { expect, test } from "vitest";
import { assertDataFrameEqual, DifferentRowsError } from "flintframe/testing";
import { load } from "../support.js";

const errorOf = (rows, expected, options?): Promise<DifferentRowsError> =>
  assertDataFrameEqual(load(rows), expected, options).then(
    () => expect.unreachable(),
    (error) => error,
  );
const linesOf = async (rows, expected, options?) =>
  (await errorOf(rows, expected, options)).reason.split("\n");
const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const order = (id, name, ...quantities) => ({
  id,
  name,
  lines: quantities.map((qty) => ({ qty })),
});

test("each row is paired with its closest match, and the cell is named by its path", async () => {
  const got = [order(1, "Ada", 1), order(2, "Bo", 1, 2, 4), order(3, "Cy"), order(4, "Di", 7)];
  const wanted = [order(5, "Ed", 9), order(3, "Cyd"), order(2, "Bo", 1, 2, 3), order(1, "Ada", 1)];
  expect(await linesOf(got, wanted)).toEqual([
    "The rows differ: 2 changed, 1 missing, 1 unexpected, 1 equal.",
    "Changes are in name (1 row), lines (1 row).",
    "",
    'Changed actual[1], closest to expected[2]: {id: 2, name: "Bo", lines: [{qty: 1}, {qty: 2}, {qty: 4}]}',
    "  lines[2].qty: expected 3, got 4",
    'Changed actual[2], closest to expected[1]: {id: 3, name: "Cy", lines: []}',
    '  name: expected "Cyd", got "Cy"',
    'Missing expected[0]: {id: 5, name: "Ed", lines: [{qty: 9}]}',
    'Unexpected actual[3]: {id: 4, name: "Di", lines: [{qty: 7}]}',
    "",
    'Equal actual[0]: {id: 1, name: "Ada", lines: [{qty: 1}]}',
  ]);
});

test("a lost element, a lost key, a microsecond and a change late in a text are one line each", async () => {
  const long = "x".repeat(500);
  const got = { xs: [1, 3, 4], m: new Map([["a", 1]]), at: new Date(0), text: `${long}a` };
  const wanted = {
    xs: [1, 2, 3, 4],
    m: { b: 2, a: 1 },
    at: "1970-01-01 00:00:00.000001",
    text: `${long}b`,
  };
  expect((await linesOf([got], [wanted])).slice(3)).toEqual([
    "  xs[1]: expected 2, got nothing",
    '  m["b"]: expected 2, got nothing',
    "  at: expected 1970-01-01 00:00:00.000001, got 1970-01-01 00:00:00",
    '  text: expected …xxxxxxxxxxxxxxxb", got …xxxxxxxxxxxxxxxa"',
  ]);
});

test("where order counts, a lost row does not shift the others", async () => {
  const rows = upTo(50).map((id) => ({ id }));
  const options = { checkRowOrder: true, showOnlyDiff: true };
  expect(await linesOf(rows.slice(1), rows, options)).toEqual([
    "The rows differ: 1 missing, 49 equal.",
    "",
    "Missing expected[0]: {id: 0}",
  ]);
  expect(await linesOf(rows.toReversed(), rows, { ...options, maxErrors: 1 })).toEqual([
    "The rows are the expected ones, in another order.",
    "",
    "At position 0",
    "  expected {id: 0}",
    "  got      {id: 49}",
    "… and 49 more differing rows",
  ]);
});

test("10,000 changed rows of 60 columns make a short message that names the column", async () => {
  const rowOf = (id) => Object.fromEntries(upTo(60).map((i) => [`c${i}`, i ? (id % i) + 0.5 : id]));
  const got = upTo(10_000).map(rowOf);
  const lines = await linesOf(got, got.map((row) => ({ ...row, c57: -1 })).reverse());
  expect(lines.slice(0, 2)).toEqual([
    "The rows differ: 10000 changed.",
    "Changes are in c57 (10000 rows).",
  ]);
  expect(lines[4]).toBe("  c57: expected -1.0, got 0.5");
  expect(lines.length).toBeLessThan(30);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(170);
});

test("10,000 rows of doubles alone are matched within the tolerance", async () => {
  const got = upTo(10_000).map((i) => ({ same: 0.5, x: i + 0.5 }));
  const wanted = got.map(({ same, x }) => ({ same, x: x === 7.5 ? -1 : x * 1.000001 })).reverse();
  expect(await linesOf(got, wanted)).toContain("  x: expected -1.0, got 7.5");
});

test("includeDiffRows gives the rows as data", async () => {
  const got = [order(1, "Ada"), order(2, "Bo")];
  const error = await errorOf(got, [order(1, "Al")], { includeDiffRows: true });
  expect(error).toBeInstanceOf(DifferentRowsError);
  expect(error.data).toEqual([
    [got[0], order(1, "Al")],
    [got[1], null],
  ]);
  expect((await errorOf(got, [])).data).toBeUndefined();
});
