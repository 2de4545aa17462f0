// A pivot is analyzed as one filtered aggregate for each cell, and each of those reads every row.
// Grouping by the pivot column too reads the rows once.
//
//   Aggregate [k], [sum(v) FILTER (p <=> 1),        Pivot [k], p
//                   sum(v) FILTER (p <=> 2)]   =>   +- Aggregate [k, p], [sum(v)]

import { match, P } from "ts-pattern";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { Identities } from "../../plan/identity.js";
import type {
  Definition,
  PivotCell,
  ResolvedAggregate,
  ResolvedPlan,
} from "../../plan/resolved-plan.js";
import {
  resolvedCall,
  resolvedLiteral,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import { conjunctsOf, hasRole, type WithRole } from "../../plan/rewrite.js";
import { transformUp } from "../../plan/transform.js";
import { allOf, freshColumn } from "../expressions.js";
import { isPure } from "../purity.js";
import { edit, type Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

/** With fewer cells for each aggregate, a second grouping costs more than it saves. */
const FEWEST_CELLS_PER_AGGREGATE = 3;

interface Cell {
  readonly column: Resolved;
  readonly value: Datum;
  /** The aggregate without the test of the pivot column. */
  readonly whole: WithRole<"aggregate">;
}

function withLastArgument(call: WithRole<"aggregate">, rest: readonly Resolved[]): ResolvedCall {
  const own = call.args.slice(0, -1);
  const text = (texts: readonly string[]): string => `${call.name}(${texts.join(", ")})`;
  const plain = { ...call, text, shownArgs: undefined, written: undefined };
  if (rest.length > 0) return resolvedCall({ ...plain, args: [...own, allOf(rest)] });
  if (call.role.filtered)
    return resolvedCall({ ...plain, args: own, role: { ...call.role, filtered: false } });
  return resolvedCall({ ...plain, args: [resolvedLiteral(BOOLEAN, true)] });
}

function cellOf({ expression: call }: Definition<ResolvedCall>): Cell | undefined {
  if (!hasRole(call, "aggregate") || !isPure(call)) return undefined;
  if (!call.role.filtered && call.name !== "count_if") return undefined;
  const [test, ...rest] = conjunctsOf(call.args[call.args.length - 1]);
  return match(test)
    .with(
      { kind: "call", name: "<=>", args: [P._, { kind: "literal" }] },
      ({ args: [column, { value }] }) => ({
        column,
        value,
        whole: withLastArgument(call, rest) as Cell["whole"],
      }),
    )
    .otherwise(() => undefined);
}

function pivoted(plan: ResolvedAggregate, speculation: Speculation): ResolvedPlan {
  if (plan.grouping || plan.aggregates.length < FEWEST_CELLS_PER_AGGREGATE) return plan;
  const identities = new Identities();
  const wholes = new Map<string, Definition<ResolvedCall>>();
  const folds = new Map<unknown, number>();
  const cells: PivotCell[] = [];
  let column: Resolved | undefined;
  for (const definition of plan.aggregates) {
    const cell = cellOf(definition);
    column ??= cell?.column;
    if (!cell || !column || identities.of(cell.column) !== identities.of(column)) return plan;
    const { whole, value } = cell;
    const { aggregateFunction: fold, filtered } = whole.role;
    // A fold may hold constants of its call. Each count_if has a fold of its own, which holds none.
    const kind = whole.name === "count_if" ? whole.name : fold;
    if (!folds.has(kind)) folds.set(kind, folds.size);
    const key = `${folds.get(kind)} ${filtered} ${identities.of(whole)}`;
    const source = wholes.get(key) ?? freshColumn(whole.name, whole);
    wholes.set(key, source);
    const whenAbsent = fold.result(fold.start());
    cells.push({ attribute: definition.attribute, value, source: source.attribute, whenAbsent });
  }
  if (!column || cells.length < FEWEST_CELLS_PER_AGGREGATE * wholes.size) return plan;
  // The values that are not listed are aggregated too.
  if (!speculation.mayReadAhead()) return plan;
  const pivotKey = freshColumn(column.kind === "attribute" ? column.name : "pivot", column);
  const [keys, aggregates] = [[...plan.keys, pivotKey], [...wholes.values()]];
  const output = [...keys, ...aggregates].map(({ attribute }) => attribute);
  return {
    kind: "pivot",
    input: edit(plan, (draft) => {
      draft.keys = keys;
      draft.aggregates = aggregates;
      draft.output = output;
    }),
    output: plan.output,
    keys: plan.keys.map(({ attribute }) => attribute),
    column: pivotKey.attribute,
    cells,
  };
}

function hasFilteredAggregates(plan: ResolvedPlan): boolean {
  if (plan.kind !== "aggregate") return false;
  return plan.aggregates.some(
    ({ expression }) => hasRole(expression, "aggregate") && expression.role.filtered,
  );
}

export const pivotInOnePass: Rule = {
  name: "pivotInOnePass",
  appliesTo: ({ operators }) => operators.some(hasFilteredAggregates),
  apply: (root, { speculation }) =>
    transformUp(root, (plan) =>
      match(plan)
        .with({ kind: "aggregate" }, (aggregate) => pivoted(aggregate, speculation))
        .otherwise(() => plan),
    ),
};
