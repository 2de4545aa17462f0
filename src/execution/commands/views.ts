// CREATE VIEW and ALTER VIEW … AS.

import {
  GLOBAL_DATABASE,
  keyOf,
  SESSION_CATALOG,
  withRelation,
  withTempView,
  type TableId,
} from "../../analyzer/catalog/catalog-state.js";
import { idOf, shownName, tempViewKey } from "../../analyzer/catalog/names.js";
import type { View } from "../../analyzer/context.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { CreateView } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import type { Attribute } from "../../plan/resolved.js";
import { checkDistinct } from "./columns.js";
import {
  relationNamed,
  tempViewNamed,
  type CommandContext,
  type Outcome,
} from "./command-context.js";
import { alreadyExists, checkPlace } from "./create-table.js";

export function viewExists(name: string): SparkError {
  return new SparkError(
    "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
    `There is already a view ${quoted(name)}. Replace or drop it.`,
  );
}

function hasLastingName(item: Expression): boolean {
  if (item.kind === "cast") return ["reference", "alias"].includes(item.child.kind);
  return item.kind !== "call" && item.kind !== "windowed" && item.kind !== "subquery";
}

/** A permanent view must mean the same in another session, and in another release of Spark. */
function checkLasting(
  { columns }: CreateView,
  output: readonly Attribute[],
  { decisions, state }: CommandContext,
): void {
  const temporary = new Set(state.tempViews.values());
  const read = [...decisions.views].find(([, view]) => temporary.has(view));
  if (read) {
    const reason = `A permanent view cannot read the temporary view ${quoted(read[0].name)}.`;
    throw new SparkError("INVALID_TEMP_OBJ_REFERENCE", reason);
  }
  const unnamed = [...decisions.names].find(
    ([item, name]) => !hasLastingName(item) && output.some((column) => column.name === name),
  );
  if (columns || !unnamed) return;
  throw new SparkError(
    "CREATE_PERMANENT_VIEW_WITHOUT_ALIAS",
    `In a permanent view, ${quoted(unnamed[1])} needs a name. Give it one with AS.`,
  );
}

function viewColumns({ columns }: CreateView, output: readonly Attribute[]): readonly Attribute[] {
  if (!columns) return output;
  if (columns.length !== output.length) {
    const side =
      output.length > columns.length ? "TOO_MANY_DATA_COLUMNS" : "NOT_ENOUGH_DATA_COLUMNS";
    throw new SparkError(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${side}`,
      `The view names ${counted(columns.length, "column")}, but its query has ${output.length}.`,
    );
  }
  return columns.map(({ name, comment }, i) => {
    const metadata =
      comment === undefined ? output[i].metadata : { ...output[i].metadata, comment };
    return { ...output[i], name, metadata };
  });
}

/** `key` is what the view is known by while it is resolved, to find one that reads itself. */
function viewOf(
  command: CreateView,
  key: string,
  isPermanent: boolean,
  context: CommandContext,
): View {
  const { settings, state } = context;
  const query = command.query.plan;
  const { output } = { ...context, openViews: [key] }.resolvePlan(query);
  if (isPermanent) checkLasting(command, output, context);
  const columns = viewColumns(command, output).map((column, position) => ({
    source: output[position].name,
    position,
    column,
  }));
  checkDistinct(
    columns.map(({ column }) => column.name),
    settings,
  );
  const { plan, comment } = command;
  return {
    plan,
    settings,
    namespace: state.current,
    isPermanent,
    comment,
    definition: { query, columns },
  };
}

function createTempView(command: CreateView, context: CommandContext): Outcome {
  const { state } = context;
  const key = tempViewKey(command.view);
  if (key === undefined) {
    const reason =
      "A temporary view does not belong to a database, so it cannot be named " +
      `${quoted(command.view.join("."))}.`;
    throw new SparkError("INVALID_TEMP_OBJ_QUALIFIER", reason);
  }
  if (command.mode === "create" && state.tempViews.has(key)) throw viewExists(key);
  return { state: withTempView(state, key, viewOf(command, key, false, context)) };
}

function createStoredView(command: CreateView, id: TableId, context: CommandContext): Outcome {
  const { state } = context;
  const isPermanent = id[1] !== GLOBAL_DATABASE;
  if (isPermanent) checkPlace(state, id);
  const existing = state.relations.get(keyOf(id));
  if (existing && command.mode === "createIfMissing") return {};
  if (existing && command.mode === "create")
    throw isPermanent ? alreadyExists(id) : viewExists(id[2]);
  if (existing?.kind === "table")
    throw new SparkError(
      "EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE",
      `${shownName(id)} is a table, not a view.`,
    );
  const view = viewOf(command, id.join("."), isPermanent, context);
  return { state: withRelation(state, { kind: "view", id, view }) };
}

export function createView(command: CreateView, context: CommandContext): Outcome {
  const { state } = context;
  const { view: name, lifetime, mode } = command;
  const altersTempView = mode === "replace" && tempViewNamed(state, name) !== undefined;
  if (lifetime === "temporary" || altersTempView) return createTempView(command, context);
  if (mode === "replace") return createStoredView(command, relationNamed(state, name).id, context);
  const id = idOf(
    state,
    lifetime === "global" ? [SESSION_CATALOG, GLOBAL_DATABASE, ...name] : name,
  );
  return createStoredView(command, id, context);
}
