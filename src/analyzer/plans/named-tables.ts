// What a name in a FROM means: a table of a WITH, a temporary view, or a table or view of the catalog.

import { canCast, canUpCast } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { sameName, type Settings } from "../../common/config.js";
import { checkNesting } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sameType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { LocalRows, NamedTable } from "../../plan/plan.js";
import { schemaOf, type ResolvedPlan, type Scan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import { findRelation, tableNotFound, tempViewKey } from "../catalog/names.js";
import { scanOf } from "../catalog/table-scan.js";
import type { Context, View, ViewColumn } from "../context.js";
import { aliasOf, projectOf, type OutputColumn } from "./columns.js";

/** What a view's query now gives for one of the view's columns, in the type that it had. */
function viewValue(
  { source, position, column }: ViewColumn,
  output: readonly Attribute[],
  view: View,
  settings: Settings,
): Resolved {
  const named = output.filter(({ name }) => sameName(name, source, settings));
  const found = named.length > 1 ? named.find((it) => it === output[position]) : named.at(0);
  if (!found) {
    const reason = `A view needs the column ${quoted(source)}, which its query no longer has. Make the view again.`;
    throw new SparkError("INCOMPATIBLE_VIEW_SCHEMA_CHANGE", reason);
  }
  if (sameType(found.type, column.type)) return found;
  const fits =
    view.isPermanent ?
      canCast(found.type, column.type, "ansi")
    : canUpCast(found.type, column.type);
  if (fits) return implicitCast(found, column.type, settings, "ansi");
  throw new SparkError(
    view.isPermanent ? "DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION" : "CANNOT_UP_CAST_DATATYPE",
    `A view has ${quoted(source)} as ${sqlText(column.type)}, but it is now ${sqlText(found.type)}. Make the view again.`,
  );
}

/** A view from SQL text keeps the columns that it was made with, whatever `*` has come to mean. */
function viewBody(view: View, inside: Context): ResolvedPlan {
  if (!view.definition) return inside.resolvePlan(view.plan);
  const input = inside.resolvePlan(view.definition.query);
  const columns = view.definition.columns.map((wanted): OutputColumn => {
    const value = viewValue(wanted, input.output, view, inside.settings);
    const { name, metadata } = wanted.column;
    if (value.kind === "attribute" && value.name === name && value.metadata === metadata)
      return value;
    const attribute = newAttribute(name, { type: value.type, nullable: value.nullable, metadata });
    return { attribute, expression: value };
  });
  const isSame =
    columns.length === input.output.length && columns.every((it, i) => it === input.output[i]);
  return isSame ? input : projectOf(input, columns);
}

function resolveView(named: NamedTable, key: string, view: View, context: Context): ResolvedPlan {
  const openViews = [...context.openViews, key];
  if (context.openViews.includes(key))
    throw new SparkError("RECURSIVE_VIEW", `A view reads itself: ${openViews.join(" → ")}.`);
  checkNesting(openViews.length, "A view");
  context.decisions.views.set(named, view);
  const { settings } = view;
  return viewBody(view, {
    ...context,
    settings,
    tables: new Map(),
    outer: undefined,
    openViews,
    view,
  });
}

/** To a cluster, a local table goes as a view of its rows would. */
function asViewOfRows({ output, table, stored }: Scan, settings: Settings): View {
  let rows: LocalRows | undefined;
  return {
    settings,
    get plan() {
      const now = stored?.rowsNow() ?? table;
      if (rows?.table !== now) rows = { kind: "localRows", schema: schemaOf(output), table: now };
      return rows;
    },
  };
}

export function resolveNamedTable(named: NamedTable, context: Context): ResolvedPlan {
  const { name, namespace = [] } = named;
  const { views, stored } = context.catalog;
  const common = namespace.length === 0 && context.tables.get(name.toLowerCase());
  if (common) return aliasOf(common, name);
  const path = [...namespace, name];
  const key = context.view?.isPermanent ? undefined : tempViewKey(path);
  const view = key !== undefined && views.get(key);
  if (view) return aliasOf(resolveView(named, key, view, context), name);
  const relation = stored && findRelation(stored.state, path, context.view?.namespace);
  if (!relation)
    throw tableNotFound(stored?.state, path, [...context.tables.keys(), ...views.keys()]);
  const [catalog, database] = relation.id;
  if (relation.kind === "view")
    return aliasOf(resolveView(named, relation.id.join("."), relation.view, context), name, [
      catalog,
      database,
    ]);
  const scan = scanOf(relation, stored.now);
  context.decisions.views.set(named, asViewOfRows(scan, context.settings));
  return aliasOf(scan, name, [catalog, database]);
}
