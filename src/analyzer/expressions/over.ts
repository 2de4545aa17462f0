import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { requireRelease } from "../../common/versions.js";
import { isOrderable } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { withRole } from "../../functions/kit/roles.js";
import type { WindowDefinition, Windowed } from "../../plan/expression.js";
import { directionText } from "../../plan/resolved-text.js";
import type { Resolved, ResolvedCall } from "../../plan/resolved.js";
import { hasRole, partsOf } from "../../plan/rewrite.js";
import type { AggregateRole, RankingRole, WindowedRole } from "../../plan/roles.js";
import { writtenAs } from "../../plan/written.js";
import type { Scope } from "../scope.js";
import { defaultFrame, isWholePartition, resolveFrame } from "./frames.js";
import type { Resolver } from "./resolver.js";
import { sortKey } from "./sort-keys.js";

function definitionOf({ window }: Windowed, scope: Scope): WindowDefinition {
  const definition = typeof window === "string" ? scope.windows?.get(window.toLowerCase()) : window;
  if (definition) return definition;
  throw new SparkError(
    "MISSING_WINDOW_SPECIFICATION",
    `The WINDOW clause has no window ${quoted(String(window))}.`,
  );
}

function windowFunction(
  call: Resolved,
  window: WindowDefinition,
): ResolvedCall & { role: AggregateRole | RankingRole } {
  if (hasRole(call, "ranking")) {
    if (window.orderBy.length > 0) return call;
    throw new SparkError(
      "WINDOW_FUNCTION_FRAME_NOT_ORDERED",
      `${call.name} needs an ordered window. Add orderBy to the window, or ORDER BY in SQL.`,
    );
  }
  if (!hasRole(call, "aggregate")) {
    throw new SparkError(
      "UNSUPPORTED_EXPR_FOR_WINDOW",
      "Only an aggregate or a window function can be used with over(…). " +
        "Call over on that function itself, not on an expression around it.",
    );
  }
  const isWhole = !window.frame || isWholePartition(window.frame);
  if (call.role.distinct) {
    throw new SparkError(
      "DISTINCT_WINDOW_FUNCTION_UNSUPPORTED",
      "Spark does not allow DISTINCT in a window function. " +
        "To count distinct values, use size(collect_set(…).over(…)).",
    );
  }
  if (call.role.wholePartitionOnly && (window.orderBy.length > 0 || !isWhole)) {
    const reason =
      `${call.name} can only be computed over a whole partition. ` +
      "Remove the order and the frame from its window.";
    throw new SparkError("INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC", reason);
  }
  return call;
}

function partitionKey(key: Resolved): Resolved {
  if (isOrderable(key.type)) return key;
  throw new SparkError(
    "EXPRESSION_TYPE_IS_NOT_ORDERABLE",
    `A window cannot be partitioned by a ${sqlText(key.type)}.`,
  );
}

/** A window is computed before the lambda around it runs. */
function checkNoParameters(args: readonly Resolved[], { lambdas }: Scope): void {
  if (lambdas.length === 0) return;
  const parts = new Set(args.flatMap((arg) => [...partsOf(arg)]));
  if (!lambdas.some(({ variable }) => parts.has(variable))) return;
  throw new SparkError(
    "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
    "A window function cannot read the parameter of a lambda around it.",
  );
}

export function resolveWindowed(windowed: Windowed, scope: Scope, resolve: Resolver): Resolved {
  const window = definitionOf(windowed, scope);
  // Over a window an aggregate reads the rows as they are here, grouped or not.
  const call = windowFunction(
    resolve(windowed.child, { ...scope, beforeGrouping: undefined }),
    window,
  );
  if (call.role.kind === "aggregate" && call.role.filtered) {
    const condition = "UNSUPPORTED_FEATURE.WINDOW_FUNCTION_WITH_FILTER";
    requireRelease(
      "4.3",
      scope.context.settings,
      "FILTER on an aggregate over a window",
      condition,
    );
  }
  const partition = window.partitionBy.map((key) => partitionKey(resolve(key, scope)));
  const keys = window.orderBy.map((order) =>
    sortKey(resolve(order.child, scope), order, scope.context.settings),
  );
  const keyValues = keys.map(({ value }) => value);
  const args = [...call.args, ...partition, ...keyValues];
  checkNoParameters(args, scope);
  const frame = resolveFrame(
    window.frame ?? defaultFrame(keys.length > 0),
    keys,
    args.length,
    scope,
    resolve,
  );
  const fixedFrame = call.role.kind === "ranking" ? call.role.frameText : undefined;
  if (fixedFrame && window.frame && frame.text !== fixedFrame) {
    throw new SparkError(
      "INVALID_WINDOW_FRAME",
      `${call.name} sets its own window frame. Remove rowsBetween or rangeBetween from its window.`,
    );
  }
  const role: WindowedRole = {
    kind: "windowed",
    inner: call.role,
    innerArity: call.args.length,
    partitionArity: partition.length,
    directions: keys,
    start: frame.start,
    end: frame.end,
  };
  const text = ([inner, ...texts]: readonly string[]): string => {
    const orders = keys.map((key, i) => `${texts[partition.length + i]} ${directionText(key)}`);
    const clauses = [
      partition.length > 0 && `PARTITION BY ${texts.slice(0, partition.length).join(", ")}`,
      keys.length > 0 && `ORDER BY ${orders.join(", ")}`,
      fixedFrame ?? frame.text,
    ];
    return `${inner} OVER (${clauses.filter(Boolean).join(" ")})`;
  };
  const { type, nullable } = call;
  const shownArgs = [call, ...partition, ...keyValues];
  const over = withRole({ name: "over", args: [...args, ...frame.values] }, role, {
    type,
    nullable,
    shownArgs,
    text,
  });
  return writtenAs(over, shownArgs, ([child, ...built]) => ({
    kind: "windowed",
    child,
    window: {
      ...window,
      partitionBy: built.slice(0, partition.length),
      orderBy: window.orderBy.map((order, i) => ({ ...order, child: built[partition.length + i] })),
    },
  }));
}
