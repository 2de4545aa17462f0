import { SparkError } from "../common/errors/spark-error.js";
import type { DataType, Field } from "../data/schema/data-type.js";
import { isAtomic } from "../data/schema/type-relations.js";
import { quoteIfNeeded, sqlText } from "../data/schema/type-text.js";
import type { SchemaEqualOptions } from "./options.js";
import { firstOf } from "./text.js";

interface Strictness extends SchemaEqualOptions {
  readonly ignoreColumnType?: boolean;
}

const MOST_LISTED = 20;

function partsOf(type: DataType): Field[] {
  if (isAtomic(type)) return [];
  switch (type.kind) {
    case "array":
      return [{ name: "element", dataType: type.elementType, nullable: type.containsNull }];
    case "map":
      return [
        { name: "key", dataType: type.keyType, nullable: false },
        { name: "value", dataType: type.valueType, nullable: type.valueContainsNull },
      ];
    case "struct":
      return [...type.fields];
    case "udt":
      return [{ name: type.name, dataType: type.sqlType, nullable: true }];
  }
}

function typeFaults(
  actual: DataType,
  expected: DataType,
  path: string,
  rules: Strictness,
): string[] {
  if (!isAtomic(actual) && actual.kind === expected.kind) {
    const { ignoreNullable } = rules;
    return fieldFaults(partsOf(actual), partsOf(expected), `${path}.`, { ignoreNullable });
  }
  if (actual.kind === expected.kind && sqlText(actual) === sqlText(expected)) return [];
  return [`${path}: expected ${sqlText(expected)}, got ${sqlText(actual)}`];
}

/** For each actual field, the position of the expected one that it stands for, or -1. */
export function counterparts(
  actual: readonly Field[],
  expected: readonly Field[],
  { ignoreColumnName }: SchemaEqualOptions,
): number[] {
  if (ignoreColumnName) return actual.map((_, i) => (i < expected.length ? i : -1));
  const free: (string | null)[] = expected.map(({ name }) => name);
  return actual.map(({ name }) => {
    const position = free.indexOf(name);
    if (position >= 0) free[position] = null;
    return position;
  });
}

function fieldFaults(
  actual: readonly Field[],
  expected: readonly Field[],
  prefix: string,
  rules: Strictness,
): string[] {
  const pathOf = ({ name }: Field): string => prefix + quoteIfNeeded(name);
  const nullability = ({ nullable }: Field): string => (nullable ? "nullable" : "NOT NULL");
  const positions = counterparts(actual, expected, rules);
  const faults = actual.flatMap((field, i) => {
    const path = pathOf(field);
    if (positions[i] < 0) return [`${path}: unexpected, of type ${sqlText(field.dataType)}`];
    if (rules.ignoreColumnType) return [];
    const wanted = expected[positions[i]];
    const inside = typeFaults(field.dataType, wanted.dataType, path, rules);
    if (rules.ignoreNullable || field.nullable === wanted.nullable) return inside;
    return [`${path}: expected ${nullability(wanted)}, got ${nullability(field)}`, ...inside];
  });
  expected.forEach((field, i) => {
    if (positions.includes(i)) return;
    faults.push(`${pathOf(field)}: missing, of type ${sqlText(field.dataType)}`);
  });
  const shared = positions.filter((position) => position >= 0);
  const late = shared.findIndex((position, i) => position < shared[i - 1]);
  if (late >= 0 && !rules.ignoreColumnOrder) {
    const [first, second] = [shared[late], shared[late - 1]].map((i) => pathOf(expected[i]));
    faults.push(`${first}: expected before ${second}, but it comes after`);
  }
  return faults;
}

/** Throws an error that lists each place where two schemas differ. */
export function checkSchemas(
  actual: readonly Field[],
  expected: readonly Field[],
  rules: Strictness,
): void {
  const faults = fieldFaults(actual, expected, "", rules);
  if (faults.length === 0) return;
  const lines = firstOf(faults, MOST_LISTED, "difference").map((fault) => `  ${fault}`);
  throw new SparkError("DIFFERENT_SCHEMA", ["The schemas differ.", ...lines].join("\n"));
}
