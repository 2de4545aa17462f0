import { expect, test } from "vitest";
import "flintframe";
import { analyze } from "../../src/analyzer/analyze.js";
import { settingsOf } from "../../src/common/config.js";
import { queryObjects, queryTable } from "../../src/execution/run-query.js";
import { freeReferences } from "../../src/plan/free-references.js";
import { passing, type ResolvedPlan } from "../../src/plan/resolved-plan.js";
import {
  mapExpressions,
  operatorsOf,
  transformDown,
  transformUp,
} from "../../src/plan/transform.js";
import { parseStatement } from "../../src/sql/parser/parse.js";

function analyzed(text: string): ResolvedPlan {
  const statement = parseStatement(text, new Map());
  if (statement.kind !== "query") throw new Error("Not a query.");
  const catalog = { views: new Map(), functions: new Map(), execute: queryTable };
  return analyze(statement.plan, settingsOf([]), catalog);
}

const CORRELATED =
  "SELECT (SELECT count(*) FROM range(5) i WHERE i.id > o.id) n FROM range(2) o ORDER BY n";

const withoutFilter = (plan: ResolvedPlan) => (plan.kind === "filter" ? plan.input : plan);

test.each([transformUp, transformDown])("%o rewrites subqueries, in a copy", (transform) => {
  const plan = analyzed(CORRELATED);
  expect(transform(plan, (node) => mapExpressions(node, (expression) => expression))).toBe(plan);
  expect(queryObjects(transform(plan, withoutFilter))).toEqual([{ n: 5 }, { n: 5 }]);
  expect(queryObjects(plan)).toEqual([{ n: 3 }, { n: 4 }]);
});

test.each([transformUp, transformDown])("%o keeps shared plans shared", (transform) => {
  let plan = analyzed("SELECT * FROM range(3) WHERE id > 0");
  const { length } = operatorsOf(plan);
  for (let i = 0; i < 50; i++) {
    const { output } = plan;
    plan = { kind: "setOperation", operator: "union", all: true, left: plan, right: plan, output };
  }
  expect(operatorsOf(transform(plan, withoutFilter))).toHaveLength(length + 49);
});

test.each([transformUp, transformDown])("%o takes a chain of any length", (transform) => {
  let plan = analyzed("SELECT 1");
  for (let i = 0; i < 50_000; i++) plan = { kind: "limit", ...passing(plan), count: 1 };
  expect(transform(plan, withoutFilter) === plan).toBe(true);
});

test.each([
  CORRELATED,
  "SELECT * FROM range(2) o, LATERAL (SELECT o.id + 1)",
  "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT * FROM r",
])("only an inner part has free references, and a run changes no plan: %s", (text) => {
  const plan = analyzed(text);
  expect(freeReferences(plan).size).toBe(0);
  expect(operatorsOf(plan).some((part) => freeReferences(part).size === 1)).toBe(true);
  const before = JSON.stringify(plan);
  queryObjects(plan);
  expect(JSON.stringify(plan)).toBe(before);
});
