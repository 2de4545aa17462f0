// The table whose rows a command chooses and changes, as its expressions see it.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { schemaOfColumns } from "../../analyzer/catalog/table-columns.js";
import { resolveExpression } from "../../analyzer/expressions/resolve.js";
import { aliasOf } from "../../analyzer/plans/columns.js";
import { rowWise } from "../../analyzer/plans/placement.js";
import { resolveLocalRows } from "../../analyzer/plans/sources.js";
import { scopeOf, type Scope } from "../../analyzer/scope.js";
import { implicitCast } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Expression } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasSubqueries, type Resolved } from "../../plan/resolved.js";
import type { CommandContext } from "./command-context.js";
import type { Rows } from "./table-rows.js";

export interface Target {
  readonly table: StoredTable;
  readonly plan: ResolvedPlan;
  readonly rows: Rows;
  readonly scope: Scope;
}

export function targetOf(
  table: StoredTable,
  alias: string | undefined,
  context: CommandContext,
): Target {
  const [catalog, database, name] = table.id;
  const scan = resolveLocalRows({
    kind: "localRows",
    schema: schemaOfColumns(table.columns),
    table: table.rows,
  });
  const plan =
    alias === undefined ? aliasOf(scan, name, [catalog, database]) : aliasOf(scan, alias);
  return {
    table,
    plan,
    rows: { output: plan.output, table: table.rows },
    scope: scopeOf(context, plan),
  };
}

/** A condition that chooses rows. `aggregate` is the error's condition for an aggregate in it. */
export function rowCondition(
  written: Expression,
  scope: Scope,
  { format }: StoredTable,
  aggregate = "INVALID_WHERE_CONDITION",
): Resolved {
  const resolved = resolveExpression(written, { ...scope, isCondition: true });
  const condition = rowWise(resolved, "a condition on a table's rows", { aggregate });
  if (format === "delta" && hasSubqueries(condition)) {
    throw new SparkError(
      "DELTA_UNSUPPORTED_SUBQUERY",
      "Delta takes no subquery in a condition. Use MERGE, with the subquery as its source.",
    );
  }
  if (condition.type.kind === "boolean") return condition;
  if (condition.type.kind === "void")
    return implicitCast(condition, BOOLEAN, scope.context.settings);
  const reason = `A condition must be a boolean, but this is ${sqlText(condition.type)}.`;
  throw new SparkError("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", reason);
}
