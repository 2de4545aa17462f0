// The keys of a SQL GROUP BY, which may be positions, aliases or ALL.

import { sameName } from "../../common/config.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Expression } from "../../plan/expression.js";
import type { Select } from "../../plan/plan.js";
import type { Attribute, Resolved } from "../../plan/resolved.js";
import {
  attributesIn,
  attributesOutsideAggregates,
  findRole,
  substituted,
} from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { matchColumn, type Scope } from "../scope.js";
import { attributeOf, valueOf, type OutputColumn } from "./columns.js";
import { lateralAliasError } from "./placement.js";

function hasAggregate(expression: Resolved): boolean {
  return findRole(expression, "aggregate") !== undefined;
}

/** Replaces the select's own aliases by what they stand for. */
function aliasInliner(columns: readonly OutputColumn[]): (expression: Resolved) => Resolved {
  const values = new Map(
    columns.flatMap((column) =>
      "attribute" in column ? [[column.attribute.id, column.expression] as const] : [],
    ),
  );
  return (root) => substituted(root, values);
}

function checkNoLateralAlias(keys: readonly Resolved[], columns: readonly OutputColumn[]): void {
  const aliases = new Set(
    columns.flatMap((column) => ("attribute" in column ? [column.attribute.id] : [])),
  );
  const lateral = keys.flatMap(attributesIn).find(({ id }) => aliases.has(id));
  if (lateral) throw lateralAliasError("GROUP_BY", "A key of GROUP BY", lateral);
}

function keyAt(position: number, select: Select, values: readonly Resolved[]): Resolved {
  if (select.columns.some(({ kind }) => kind === "star")) {
    throw new SparkError(
      "STAR_GROUP_BY_POS",
      "GROUP BY cannot take a position where the select list has a *.",
    );
  }
  const value = values[position - 1];
  if (!value) {
    const reason =
      `GROUP BY ${position} is out of range: the select list has ` +
      `${counted(values.length, "column")}, counted from 1.`;
    throw new SparkError("GROUP_BY_POS_OUT_OF_RANGE", reason);
  }
  if (hasAggregate(value))
    throw new SparkError(
      "GROUP_BY_POS_AGGREGATE",
      `GROUP BY ${position} refers to an aggregate, which cannot be a grouping key.`,
    );
  return value;
}

/** To Spark, `all` is the alias of that name where there is one, and then the only key. */
function checkNoAliasAll(
  columns: readonly OutputColumn[],
  keys: readonly Resolved[],
  { settings }: Context,
): void {
  const alias = columns.find((column) => sameName(attributeOf(column).name, "all", settings));
  if (!alias || !keys.includes(valueOf(alias))) return;
  const grouped = new Set(attributesIn(valueOf(alias)).map(({ id }) => id));
  const other = keys.flatMap(attributesIn).find(({ id }) => !grouped.has(id));
  if (!other) return;
  const reason =
    `GROUP BY ALL is read as the alias "all" here, so column ${quoted(other.name)} is not a ` +
    "grouping key. Rename the alias.";
  settings.refuse(new SparkError("MISSING_AGGREGATION", reason));
}

function allKeys(
  columns: readonly OutputColumn[],
  values: readonly Resolved[],
  context: Context,
): Resolved[] {
  const readsInput = ({ id }: Attribute): boolean =>
    !columns.some((column) => "attribute" in column && column.attribute.id === id);
  const keys = values.filter((value) => !hasAggregate(value) && !findRole(value, "windowed"));
  if (
    keys.length === 0 &&
    values.some((value) => attributesOutsideAggregates(value).some(readsInput))
  ) {
    throw new SparkError(
      "UNRESOLVED_ALL_IN_GROUP_BY",
      "GROUP BY ALL cannot work out the grouping keys from this select list. List the keys instead of ALL.",
    );
  }
  checkNoAliasAll(columns, keys, context);
  return keys;
}

function keysOf(select: Select, columns: readonly OutputColumn[], scope: Scope): Resolved[] {
  const inline = aliasInliner(columns);
  const values = columns.map((column) => inline(attributeOf(column)));
  const written = select.groupBy?.keys ?? [];
  if (written === "all") {
    const column = matchColumn(scope, ["all"]);
    return column ? [column.found] : allKeys(columns, values, scope.context);
  }
  // Of two aliases with one name, Spark takes the first.
  const aliases = columns
    .filter((column) => "attribute" in column)
    .map((column) => ({ columns: [column.attribute] }));
  const withAliases: Scope = {
    ...scope,
    fallbacks: () => [...(scope.fallbacks?.() ?? []), ...aliases],
  };
  const resolveKey = (key: Expression): Resolved => {
    if (key.kind === "ordinal") return keyAt(key.position, select, values);
    const isField = key.kind === "reference" && key.path.length > 1;
    return inline(resolveExpression(key, isField ? scope : withAliases));
  };
  return written.map(resolveKey);
}

export function resolveGroupKeys(
  select: Select,
  columns: readonly OutputColumn[],
  scope: Scope,
): Resolved[] {
  const keys = keysOf(select, columns, scope);
  checkNoLateralAlias(keys, columns);
  return keys;
}
