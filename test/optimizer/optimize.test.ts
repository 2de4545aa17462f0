import { expect, test } from "vitest";
import { optimize } from "../../src/optimizer/optimize.js";
import type { Rule } from "../../src/optimizer/rule.js";
import { operatorsOf } from "../../src/plan/transform.js";
import { analyzedPlan, sessionWithViews } from "./planning.js";

const QUERY = "SELECT x, z FROM a LEFT JOIN c ON a.k = c.k WHERE z > 'p'";

test("explain(true) shows the plan before the rules, the rules, and the plan that runs", () => {
  const frame = sessionWithViews().sql(QUERY);
  const [analyzed, rules, physical] = frame.explainString(true).split("\n\n");
  expect(analyzed).toMatch(/^== Analyzed Logical Plan ==\n.*Filter \(z > p\).*HashJoin left/s);
  expect(rules).toBe("== Applied Rules ==\neliminateOuterJoins\npushDownFilters");
  expect(physical).toMatch(/^== Physical Plan ==\n.*HashJoin inner.*Filter \(z > p\)/s);
  expect(physical).toBe(frame.explainString());
});

test("the rules leave the analyzed plan as it was, and freeze nothing", () => {
  const frame = sessionWithViews().sql(QUERY);
  const before = frame.explainString(true);
  const { plan } = optimize(analyzedPlan(frame));
  expect(frame.explainString(true)).toBe(before);
  const stored = operatorsOf(plan).flatMap((operator) =>
    operator.kind === "scan" ? [operator, operator.table, ...operator.table.vectors] : [],
  );
  expect(stored.map((part) => Object.isFrozen(part))).toEqual(new Array(8).fill(false));
});

test("a plan with nothing to change stays the same object", () => {
  const analyzed = analyzedPlan(sessionWithViews().sql("SELECT x + 1 FROM a WHERE k > 1"));
  expect(optimize(analyzed).plan).toBe(analyzed);
});

test("a rule that never settles stops when its passes are used up", () => {
  let passes = 0;
  const restless: Rule = {
    name: "restless",
    appliesTo: () => true,
    apply(plan) {
      passes++;
      return { ...plan };
    },
  };
  const batches = [{ rules: [restless], mostPasses: 3 }];
  optimize(analyzedPlan(sessionWithViews().sql(QUERY)), { batches });
  expect(passes).toBe(3);
});
