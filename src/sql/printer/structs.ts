// SQL cannot edit a struct or reorder its fields. It can only build a new one.

import type { DataType, StructOf } from "../../data/schema/data-type.js";
import { storageType } from "../../data/schema/type-relations.js";
import { STRING } from "../../data/schema/types.js";
import {
  callOf,
  literal,
  type Expression,
  type Lambda,
  type LambdaParameter,
} from "../../plan/expression.js";
import { parsePath } from "../../plan/path.js";
import { nameKey, typeSql } from "./quoting.js";

type Fields = readonly (readonly [name: string, value: Expression])[];

/** What a rebuilt struct holds, so that a chain of edits does not repeat each earlier one for every field. */
const rebuiltStructs = new WeakMap<Expression, { original: Expression; fields: Fields }>();

export function namedStruct(fields: Fields): Expression {
  return callOf(
    "named_struct",
    fields.flatMap(([name, value]) => [literal(STRING, name), value]),
  );
}

export function fieldIn(struct: Expression, name: string): Expression {
  return { kind: "extraction", child: struct, key: literal(STRING, name) };
}

/** A cast, unless it changes nothing. Beside a decimal, Spark types a bare literal by its digits. */
export function castTo(
  child: Expression,
  from: DataType,
  to: DataType,
  orNull = false,
): Expression {
  if (typeSql(from) === typeSql(to) && child.kind !== "literal") return child;
  return { kind: "cast", child, to, orNull };
}

function fieldsOf(struct: Expression, type: StructOf): Fields {
  const known = rebuiltStructs.get(struct)?.fields;
  return known ?? type.fields.map(({ name }) => [name, fieldIn(struct, name)]);
}

/** A struct of other fields, which is null where the first one is. */
function rebuilt(struct: Expression, fields: Fields): Expression {
  const original = rebuiltStructs.get(struct)?.original ?? struct;
  const result = callOf("when", [callOf("isnotnull", [original]), namedStruct(fields)]);
  rebuiltStructs.set(result, { original, fields });
  return result;
}

/** The position of a name, whose exact spelling comes first. -1 where there is none. */
function positionOf(type: StructOf, wanted: string): number {
  const names = type.fieldNames();
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => nameKey(name) === nameKey(wanted));
}

interface Edit {
  readonly path: readonly string[];
  /** Missing where the field is dropped. */
  readonly value?: Expression;
}

/** The analyzer has decided which fields the result has. This finds the value of each. */
function edited(
  struct: Expression,
  from: StructOf,
  to: StructOf,
  edits: readonly Edit[],
): Expression {
  const before = fieldsOf(struct, from);
  const fields = to.fields.map(({ name, dataType }): Fields[number] => {
    const own = edits.filter(({ path }) => nameKey(path[0]) === nameKey(name));
    const setting = own.find(({ path, value }) => value && path.length === 1 && path[0] === name);
    if (setting?.value) return [name, setting.value];
    const position = positionOf(from, name);
    const [value, type] = [before[position][1], from.fields[position].dataType];
    const deeper = own.flatMap((edit) =>
      edit.path.length > 1 ? [{ ...edit, path: edit.path.slice(1) }] : [],
    );
    const isEdited = deeper.length > 0 && type.kind === "struct" && dataType.kind === "struct";
    return [name, isEdited ? edited(value, type, dataType, deeper) : value];
  });
  return rebuilt(struct, fields);
}

const pathIn = (given: Expression): string[] =>
  parsePath(given.kind === "literal" ? String(given.value) : "");

export function withField(
  [struct, path, value]: readonly Expression[],
  from: StructOf,
  to: StructOf,
): Expression {
  return edited(struct, from, to, [{ path: pathIn(path), value }]);
}

export function withoutFields(
  [struct, ...paths]: readonly Expression[],
  from: StructOf,
  to: StructOf,
): Expression {
  return edited(
    struct,
    from,
    to,
    paths.map((path) => ({ path: pathIn(path) })),
  );
}

function lambdaOf(names: string[], body: (...parameters: Expression[]) => Expression): Lambda {
  const parameters = names.map((name): LambdaParameter => ({ kind: "parameter", name }));
  return { kind: "lambda", parameters, byName: false, body: body(...parameters) };
}

/** A value in another type, with the fields of its structs matched by name, and null for those it lacks. */
export function matchedByName(value: Expression, given: DataType, wanted: DataType): Expression {
  const [from, to] = [storageType(given), storageType(wanted)];
  if (typeSql(from) === typeSql(to)) return value;
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map(({ name, dataType }): Fields[number] => {
      const source = from.fields[positionOf(from, name)];
      if (!source) return [name, literal(dataType, null)];
      return [name, matchedByName(fieldIn(value, source.name), source.dataType, dataType)];
    });
    return rebuilt(value, fields);
  }
  if (from.kind === "array" && to.kind === "array") {
    const element = lambdaOf(["x"], (item) =>
      matchedByName(item, from.elementType, to.elementType),
    );
    return callOf("transform", [value, element]);
  }
  if (from.kind !== "map" || to.kind !== "map") return castTo(value, from, to);
  const newKey = lambdaOf(["k", "v"], (key) => matchedByName(key, from.keyType, to.keyType));
  const newValue = lambdaOf(["k", "v"], (_, item) =>
    matchedByName(item, from.valueType, to.valueType),
  );
  return callOf("transform_values", [callOf("transform_keys", [value, newKey]), newValue]);
}
