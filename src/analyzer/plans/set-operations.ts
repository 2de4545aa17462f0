import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import type { Settings } from "../../common/config.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { childTypes, sameStructure } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { arrayOf, mapOf, structOf } from "../../data/schema/types.js";
import type { SetOperation } from "../../plan/plan.js";
import type { Deduplicate, ResolvedPlan, ResolvedSetOperation } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { alignedByName } from "./by-name.js";
import { defined, projectOf } from "./columns.js";
import { checkComparableRows, deduplicated } from "./row-choice.js";

/** `type` with the field names of a type of the same structure. Set operations go by position. */
function namedLike(type: DataType, model: DataType): DataType {
  const parts = childTypes(type).map((part, i) => namedLike(part, childTypes(model)[i]));
  if (type.kind === "array") return arrayOf(parts[0], type.containsNull);
  if (type.kind === "map") return mapOf(parts[0], parts[1], type.valueContainsNull);
  if (type.kind !== "struct" || model.kind !== "struct") return type;
  return structOf(
    type.fields.map((field, i) => ({ ...field, name: model.fields[i].name, dataType: parts[i] })),
  );
}

function columnType(
  left: Attribute,
  right: Attribute,
  operator: string,
  settings: Settings,
): DataType {
  const other =
    sameStructure(left.type, right.type) ? namedLike(right.type, left.type) : right.type;
  const type = commonType(left.type, other, "strings", settings);
  if (type) return type;
  throw new SparkError(
    "INCOMPATIBLE_COLUMN_TYPE",
    `${operator} pairs columns by position, and ${quoted(left.name)} (${sqlText(left.type)}) does not fit ` +
      `${quoted(right.name)} (${sqlText(right.type)}).`,
  );
}

function castTo(plan: ResolvedPlan, types: readonly DataType[], settings: Settings): ResolvedPlan {
  const fits = (column: Attribute, i: number): boolean => sameStructure(column.type, types[i]);
  const isRepeated = new Set(plan.output.map(({ id }) => id)).size < plan.output.length;
  if (plan.output.every(fits) && !isRepeated) return plan;
  const columns = plan.output.map((column, i) => {
    const isRepeat = plan.output.findIndex(({ id }) => id === column.id) < i;
    if (fits(column, i) && !isRepeat) return column;
    const cast = defined(column.name, implicitCast(column, types[i], settings));
    return isRepeat && fits(column, i) ?
        { ...cast, attribute: { ...cast.attribute, isRepeat } }
      : cast;
  });
  return projectOf(plan, columns);
}

export function combine(
  { operator, all, byName }: SetOperation,
  givenLeft: ResolvedPlan,
  givenRight: ResolvedPlan,
  { settings }: Context,
): ResolvedSetOperation | Deduplicate {
  const sides =
    byName ?
      alignedByName(givenLeft, givenRight, byName === "fillMissing", settings)
    : [givenLeft, givenRight];
  const [width, otherWidth] = sides.map(({ output }) => output.length);
  if (width !== otherWidth) {
    const reason =
      `${operator} needs the same number of columns on both sides, but they have ` +
      `${counted(width, "column")} and ${otherWidth}.`;
    throw new SparkError("NUM_COLUMNS_MISMATCH", reason);
  }
  const types = sides[0].output.map((column, i) =>
    columnType(column, sides[1].output[i], operator, settings),
  );
  const [left, right] = sides.map((side) => castTo(side, types, settings));
  const output = left.output.map((column, i): Attribute => {
    const other = right.output[i].nullable;
    const nullable = {
      union: column.nullable || other,
      intersect: column.nullable && other,
      except: column.nullable,
    };
    return { ...column, type: types[i], nullable: nullable[operator] };
  });
  const combined: ResolvedSetOperation = {
    kind: "setOperation",
    operator,
    all,
    left,
    right,
    output,
  };
  if (operator !== "union") checkComparableRows(output);
  return operator === "union" && !all ? deduplicated(combined) : combined;
}

/** A long run of UNIONs leans to the left, and is walked in a loop. */
export function resolveSetOperation(
  last: SetOperation,
  context: Context,
  isResolved: (plan: SetOperation) => boolean,
): ResolvedPlan {
  const steps = [last];
  let first = last.left;
  while (first.kind === "setOperation" && !isResolved(first)) {
    steps.push(first);
    first = first.left;
  }
  return steps.reduceRight(
    (left, step) => combine(step, left, context.resolvePlan(step.right), context),
    context.resolvePlan(first),
  );
}
