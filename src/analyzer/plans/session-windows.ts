// `session_window` as a grouping key. Each row is first given its session, by window functions.

import { CALENDAR_INTERVAL, INT, STRING, TIMESTAMP, VOID } from "../../data/schema/types.js";
import { wrongType } from "../../functions/kit/call-errors.js";
import {
  callOf,
  literal,
  reference,
  sortOrder,
  withoutAlias,
  type Call,
  type Expression,
  type WindowFrame,
} from "../../plan/expression.js";
import type { Aggregate, Plan, Select } from "../../plan/plan.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf } from "../scope.js";

const NAME = "session_window";

const EARLIER_ROWS: WindowFrame = {
  unit: "rows",
  start: { kind: "unboundedPreceding" },
  end: { kind: "preceding", offset: literal(INT, 1) },
};

function isSession(node: Expression): node is Call {
  return node.kind === "call" && node.name === NAME && node.args.length === 2;
}

function greatest(
  value: Expression,
  partitionBy: readonly Expression[],
  order?: Expression,
  frame?: WindowFrame,
): Expression {
  const orderBy = order ? [sortOrder(order)] : [];
  return {
    kind: "windowed",
    child: callOf("max", [value]),
    window: { partitionBy, orderBy, frame },
  };
}

function asTimestamp(child: Expression, input: Plan, context: Context): Expression {
  const args = [resolveExpression(child, scopeOf(context, context.resolvePlan(input)))];
  const { kind } = args[0].type;
  if (kind === "timestamp" || kind === "timestamp_ntz") return child;
  if (kind === "date" || kind === "string")
    return { kind: "cast", child, to: TIMESTAMP, orNull: false };
  throw wrongType({ name: NAME, args, settings: context.settings }, 0, "a TIMESTAMP");
}

/** The rows that are in a session, with that as one more column. */
function withSessions(
  input: Plan,
  { args: [given, gap] }: Call,
  keys: readonly Expression[],
  context: Context,
): Plan {
  const time = asTimestamp(given, input, context);
  const end = callOf("+", [
    time,
    { kind: "cast", child: gap, to: CALENDAR_INTERVAL, orNull: true },
  ]);
  const goesOn = callOf("<=", [time, greatest(end, keys, time, EARLIER_ROWS)]);
  const opening = callOf("when", [goesOn, literal(VOID, null), time]);
  const start = greatest(opening, keys, time);
  const fields = [
    literal(STRING, "start"),
    start,
    literal(STRING, "end"),
    greatest(end, [...keys, start]),
  ];
  return {
    kind: "withColumns",
    input: { kind: "filter", input, condition: callOf(">", [end, time]) },
    columns: [[NAME, callOf("named_struct", fields)]],
  };
}

function asColumn(node: Expression): Expression {
  if (node.kind === "alias" && isSession(node.child)) return { ...node, child: reference(NAME) };
  return isSession(node) ? reference(NAME) : node;
}

/** The same step with a column in the place of its `session_window` key, where it has one. */
export function withSessionColumn(
  step: Aggregate | Select,
  context: Context,
): Aggregate | Select | undefined {
  const grouping = step.kind === "aggregate" ? step : step.groupBy;
  if (!grouping || grouping.sets || grouping.keys === "all") return undefined;
  const selected = step.kind === "select" ? step.columns : [];
  const values = grouping.keys.map((key) =>
    withoutAlias(key.kind === "ordinal" ? (selected[key.position - 1] ?? key) : key),
  );
  const [session, ...others] = values.filter(isSession);
  if (!session || others.length > 0) return undefined;
  const input = withSessions(
    step.input,
    session,
    values.filter((value) => value !== session),
    context,
  );
  const keys = grouping.keys.map(asColumn);
  if (step.kind === "aggregate") return { ...step, input, keys };
  return { ...step, input, groupBy: { keys }, columns: step.columns.map(asColumn) };
}
