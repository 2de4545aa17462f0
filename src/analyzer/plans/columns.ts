import type { Definition, Project, ResolvedPlan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";

/** A column of the input as it is, or a new one. */
export type OutputColumn = Attribute | Definition;

/** A column or field under a new name keeps its metadata, unless other metadata is given. */
export function defined<Expression extends Resolved>(
  name: string,
  expression: Expression,
  metadata = expression.metadata,
): Definition<Expression> {
  const { type, nullable } = expression;
  return { attribute: newAttribute(name, { type, nullable, metadata }), expression };
}

export function attributeOf(column: OutputColumn): Attribute {
  return "attribute" in column ? column.attribute : column;
}

export function valueOf(column: OutputColumn): Resolved {
  return "attribute" in column ? column.expression : column;
}

export function projectOf(input: ResolvedPlan, columns: readonly OutputColumn[]): Project {
  const definitions = columns.filter((column) => "attribute" in column);
  return { kind: "project", input, output: columns.map(attributeOf), definitions };
}

/** The plan under a table alias, or under none. Only its listed columns can be named through it. */
export function aliasOf(
  input: ResolvedPlan,
  qualifier: string | undefined,
  namespace?: readonly string[],
): Project {
  const output = input.output.map((column) => ({ ...column, qualifier, namespace }));
  return { kind: "project", input, output, definitions: [], purpose: "alias" };
}
