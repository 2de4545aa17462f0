import { match } from "ts-pattern";
import { and, binary, call, count, not, type Code, type Operator } from "../../codegen/code.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isFloating } from "../../data/schema/type-relations.js";
import { comparator, equatesNatively, ordersNatively } from "../../data/values/ordering.js";

export type Relation = Extract<Operator, "===" | "<" | "<=" | ">" | ">=">;

/** JS orders strings by UTF-16 unit, which differs from Spark's order only between two such units. */
const HIGH_UNIT = /[\ud800-\uffff]/;

function isLowText(code: Code): boolean {
  return code.kind === "constant" && typeof code.value === "string" && !HIGH_UNIT.test(code.value);
}

/** NaN equals itself, and is above every other number. */
function floatingCode(left: Code, relation: Relation, right: Code): Code {
  const isNaN = (value: Code): Code => binary(value, "!==", value);
  const [lower, higher] = relation.startsWith(">") ? [right, left] : [left, right];
  const byNaN = match(relation)
    .with("===", () => and(isNaN(left), isNaN(right)))
    .with("<", ">", () => and(isNaN(higher), not(isNaN(lower))))
    .with("<=", ">=", () => isNaN(higher))
    .exhaustive();
  return binary(binary(left, relation, right), "||", byNaN);
}

/** Code that tests two non-null values of one type, which are in variables or constants. */
export function compareCode(type: DataType, left: Code, relation: Relation, right: Code): Code {
  if (isFloating(type)) return floatingCode(left, relation, right);
  const isNative =
    relation === "===" ?
      equatesNatively(type)
    : ordersNatively(type) || isLowText(left) || isLowText(right);
  if (isNative) return binary(left, relation, right);
  return binary(call(comparator(type), left, right), relation, count(0));
}
