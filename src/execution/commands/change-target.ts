// The table whose rows a command chooses and changes, as its expressions see it.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { schemaOfColumns } from "../../analyzer/catalog/table-columns.js";
import { resolveExpression } from "../../analyzer/expressions/resolve.js";
import { aliasOf } from "../../analyzer/plans/columns.js";
import { rowWise } from "../../analyzer/plans/placement.js";
import { resolveLocalRows } from "../../analyzer/plans/sources.js";
import { scopeOf, type Scope } from "../../analyzer/scope.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { charLength } from "../../data/schema/char-varchar.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { Expression } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasSubqueries, isDeterministic, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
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

/** What the errors are called for an aggregate, and for a random value, in a condition. */
interface Faults {
  readonly aggregate: string;
  readonly random: string;
}

const USUAL_FAULTS: Faults = {
  aggregate: "UNSUPPORTED_EXPR_FOR_OPERATOR",
  random: "INVALID_NON_DETERMINISTIC_EXPRESSIONS",
};

/** A condition that chooses rows. */
export function rowCondition(
  written: Expression,
  scope: Scope,
  { format }: StoredTable,
  { aggregate, random } = USUAL_FAULTS,
): Resolved {
  const resolved = resolveExpression(written, { ...scope, isCondition: true });
  const condition = rowWise(resolved, "a condition on a table's rows", { aggregate });
  if (format === "delta" && hasSubqueries(condition)) {
    throw new SparkError(
      "DELTA_UNSUPPORTED_SUBQUERY",
      "Delta does not allow a subquery in this condition. Use MERGE, with the subquery as its source.",
    );
  }
  const padded = attributesIn(condition).find(({ metadata }) => charLength(metadata) !== undefined);
  if (format === "delta" && padded) {
    throw unsupported(
      `Choosing a Delta table's rows by the CHAR column ${quoted(padded.name)}`,
      "Delta then misses rows that a query finds. Declare it as STRING or VARCHAR.",
    );
  }
  if (!isDeterministic(condition))
    throw new SparkError(random, "A condition on a table's rows cannot hold a random value.");
  if (condition.type.kind === "boolean") return condition;
  const reason = `A condition must be a boolean, but this is ${sqlText(condition.type)}.`;
  throw new SparkError("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", reason);
}
