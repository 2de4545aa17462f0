// `unionByName`: puts both sides' columns, and the fields of their structs, in one order.

import { sameName, type Settings } from "../../common/config.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, Field } from "../../data/schema/data-type.js";
import { arrayOf, structOf } from "../../data/schema/types.js";
import { untyped, type Datum, type ListDatum } from "../../data/values/datum.js";
import { strict } from "../../functions/kit/calls.js";
import { schemaOf, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral } from "../../plan/resolved.js";
import { checkFieldOrderInMaps } from "../column-order.js";
import { defined, projectOf, type OutputColumn } from "./columns.js";

/** One side's value with its fields put in the shared order. */
interface Reshaped {
  readonly type: DataType;
  /** Nothing where the order already is that. */
  readonly convert?: (value: Datum) => Datum;
}

interface Rules {
  readonly fillsMissing: boolean;
  readonly settings: Settings;
}

/** The left side's names and then those that only the right has, each with its position on both sides. */
function pairUp(
  left: readonly Field[],
  right: readonly Field[],
  { fillsMissing, settings }: Rules,
): number[][] {
  const positionIn = (fields: readonly Field[], name: string): number => {
    const positions = fields.flatMap((field, i) =>
      sameName(field.name, name, settings) ? [i] : [],
    );
    if (positions.length > 1)
      throw new SparkError(
        "COLUMN_ALREADY_EXISTS",
        `One side of unionByName has the name ${quoted(name)} twice. Rename or drop one of them.`,
      );
    if (positions.length === 1 || fillsMissing) return positions[0] ?? -1;
    const names = fields.map((field) => field.name);
    throw new SparkError(
      fields === right ? "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES" : "NUM_COLUMNS_MISMATCH",
      `Only one side of unionByName has ${quoted(name)}. ` +
        `The closest names on the other side are ${closestNames(name, names)}. ` +
        "To fill missing columns with null, call unionByName(other, true).",
    );
  };
  const shared = left.map(({ name }) => [positionIn(left, name), positionIn(right, name)]);
  return [
    ...shared,
    ...right.map(({ name }, i) => [positionIn(left, name), i]).filter(([onLeft]) => onLeft < 0),
  ];
}

/** A field of the shared order, as one side provides it. */
interface Provided extends Reshaped {
  readonly field: Field;
  /** -1 where the side lacks it. */
  readonly position: number;
}

function provide(sides: readonly (readonly Field[])[], rules: Rules): Provided[][] {
  const rows = pairUp(sides[0], sides[1], rules).map((positions) => {
    const fields = positions.map((position, side): Field | undefined => sides[side][position]);
    const [left, right] = fields;
    const model = (left ?? right) as Field;
    const shapes =
      left && right ?
        reshape(left.dataType, right.dataType, rules)
      : fields.map(() => ({ type: model.dataType }));
    return shapes.map((shape, side) => {
      const field = {
        name: model.name,
        dataType: shape.type,
        nullable: fields[side]?.nullable ?? true,
      };
      return { ...shape, field, position: positions[side] };
    });
  });
  return sides.map((_, side) => rows.map((row) => row[side]));
}

function convertOrKeep({ convert }: Reshaped, value: Datum): Datum {
  return convert && value !== null ? convert(value) : value;
}

function reshape(left: DataType, right: DataType, rules: Rules): Reshaped[] {
  if (left.kind === "array" && right.kind === "array") {
    return reshape(left.elementType, right.elementType, rules).map((element, side) => ({
      type: arrayOf(element.type, [left, right][side].containsNull),
      convert:
        element.convert &&
        untyped((list: ListDatum) => list.map((value) => convertOrKeep(element, value))),
    }));
  }
  if (left.kind === "map" && right.kind === "map") checkFieldOrderInMaps(left, right);
  if (left.kind !== "struct" || right.kind !== "struct") return [{ type: left }, { type: right }];
  return provide([left.fields, right.fields], rules).map((fields) => {
    const isInOrder = fields.every(({ position, convert }, i) => position === i && !convert);
    const convert = (values: ListDatum): Datum =>
      fields.map((one) => convertOrKeep(one, values[one.position] ?? null));
    return {
      type: structOf(fields.map(({ field }) => field)),
      convert: isInOrder ? undefined : untyped(convert),
    };
  });
}

function providing(side: ResolvedPlan, fields: readonly Provided[]): ResolvedPlan {
  const columns = fields.map(({ field, position, type, convert }): OutputColumn => {
    if (position < 0) return defined(field.name, resolvedLiteral(type, null));
    const source = side.output[position];
    if (!convert) return source;
    return defined(field.name, strict({ name: "reorder", args: [source] }, { type, run: convert }));
  });
  const isSame =
    columns.length === side.output.length && columns.every((one, i) => one === side.output[i]);
  return isSame ? side : projectOf(side, columns);
}

export function alignedByName(
  left: ResolvedPlan,
  right: ResolvedPlan,
  fillsMissing: boolean,
  settings: Settings,
): ResolvedPlan[] {
  const given = [left, right].map(({ output }) => schemaOf(output).fields);
  const [fromLeft, fromRight] = provide(given, { fillsMissing, settings });
  return [providing(left, fromLeft), providing(right, fromRight)];
}
