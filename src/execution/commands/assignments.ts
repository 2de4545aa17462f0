// `SET column = value`, in an UPDATE or a MERGE.

import { resolveExpression } from "../../analyzer/expressions/resolve.js";
import { rowWise } from "../../analyzer/plans/placement.js";
import { matchColumn, unresolvedColumn, type Scope } from "../../analyzer/scope.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { Assignment } from "../../plan/command.js";
import type { Resolved } from "../../plan/resolved.js";
import type { Target } from "./change-target.js";
import { positionOf } from "./columns.js";
import type { CommandContext } from "./command-context.js";
import { defaultOf, isDefaultWord } from "./defaults.js";
import { configuredPolicy, storing, type Store, type StoreRules } from "./store-assignment.js";
import { computed, type Rows } from "./table-rows.js";

/** A column or a field in one. */
interface Place {
  /** The position of the column, and then that of each field on the way. */
  readonly positions: readonly number[];
  readonly name: string;
  readonly type: DataType;
}

export interface Change extends Place {
  readonly value: Resolved;
  readonly store: Store;
}

function fieldIn(parent: Place, name: string, { settings }: CommandContext): Place {
  const { type } = parent;
  if (type.kind !== "struct") {
    const reason = `${quoted(parent.name)} is ${sqlText(type)}, so it has no field ${quoted(name)} to set.`;
    throw new SparkError("INVALID_EXTRACT_BASE_FIELD_TYPE", reason);
  }
  const position = positionOf(type.fields, name, settings);
  if (position < 0) {
    const closest = closestNames(name, type.fieldNames());
    throw new SparkError(
      "FIELD_NOT_FOUND",
      `${quoted(parent.name)} has no field ${quoted(name)}. The closest are ${closest}.`,
    );
  }
  const { dataType } = type.fields[position];
  return {
    positions: [...parent.positions, position],
    name: `${parent.name}.${name}`,
    type: dataType,
  };
}

function placeOf(
  path: readonly string[],
  { table, scope }: Target,
  context: CommandContext,
): Place {
  const match = matchColumn(scope, path);
  if (!match) throw unresolvedColumn(path.join("."), scope.columns);
  const position = scope.columns.findIndex(({ id }) => id === match.found.id);
  const { name, type } = table.columns[position];
  const column: Place = { positions: [position], name, type };
  return path.slice(match.used).reduce((parent, field) => fieldIn(parent, field, context), column);
}

export function changeRules(
  { table }: Target,
  evolves: boolean,
  context: CommandContext,
): StoreRules {
  const configured = configuredPolicy(context);
  const policy = table.format === "delta" && configured !== "LEGACY" ? "anyCast" : configured;
  return {
    table,
    settings: context.settings,
    policy,
    fieldsBy: evolves ? "someNames" : "name",
    changesRows: true,
  };
}

export function changeOf(place: Place, value: Resolved, rules: StoreRules): Change {
  return { value, store: storing(value.type, place.type, place.name, rules), ...place };
}

/** `scope` is what the values may read. */
export function resolveAssignments(
  assignments: readonly Assignment[],
  target: Target,
  scope: Scope,
  rules: StoreRules,
  context: CommandContext,
): Change[] {
  return assignments.map(({ path, value }) => {
    const place = placeOf(path, target, context);
    const isDefault =
      isDefaultWord(value) && place.positions.length === 1 && !matchColumn(scope, ["default"]);
    const written =
      isDefault ? defaultOf(target.table.columns[place.positions[0]], context) : value;
    return changeOf(
      place,
      rowWise(resolveExpression(written, scope), "the value of a column"),
      rules,
    );
  });
}

/** Fails where two changes are of one place, or one is of a field in the other. */
export function checkApart(changes: readonly Change[], condition: string): void {
  const leadsTo = (outer: Place, inner: Place): boolean =>
    outer !== inner && outer.positions.every((position, i) => position === inner.positions[i]);
  const repeated = changes.find((inner) => changes.some((outer) => leadsTo(outer, inner)));
  if (repeated) throw new SparkError(condition, `${quoted(repeated.name)} is given two values.`);
}

/** Setting a field of a null struct makes a struct, whose other fields are null. */
function withPart(
  parts: readonly Vector[],
  [position, ...inner]: readonly number[],
  value: Vector,
): readonly Vector[] {
  const part = parts[position];
  if (inner.length === 0 || part.layout !== "struct") return parts.with(position, value);
  return parts.with(position, {
    layout: "struct",
    fields: withPart(part.fields, inner, value),
    nulls: null,
  });
}

/** `before` with the changes, whose values are computed from `rows`. Both have as many rows. */
export function changed(
  before: readonly Vector[],
  changes: readonly Change[],
  rows: Rows,
  context: CommandContext,
): readonly Vector[] {
  const { length } = rows.table;
  if (length === 0) return before;
  const values = computed(
    rows,
    changes.map(({ value }) => value),
    context,
  );
  return changes.reduce(
    (vectors, { positions, store }, i) => withPart(vectors, positions, store(values[i], length)),
    before,
  );
}
