// Turns a resolved expression back into a tree that means the same among the names of the SQL text.

import { match, P } from "ts-pattern";
import { evaluate } from "../../codegen/emitter.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { ArrayOf, DataType, StructOf } from "../../data/schema/data-type.js";
import { asKind, isFloating } from "../../data/schema/type-relations.js";
import { BOOLEAN, BYTE, INT } from "../../data/schema/types.js";
import {
  callOf,
  literal,
  type Call,
  type Expression,
  type LambdaParameter,
} from "../../plan/expression.js";
import { foldTree } from "../../plan/fold-tree.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import {
  isFoldable,
  type Attribute,
  type LambdaVariable,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import { writtenParts } from "../../plan/written.js";
import { noUdfInSql } from "./expression-text.js";
import {
  castTo,
  fieldIn,
  matchedByName,
  namedStruct,
  withField,
  withoutFields,
} from "./structs.js";

/** What only the query around an expression can tell. */
export interface Surroundings {
  column(attribute: Attribute): Expression;
  outerColumn(attribute: Attribute): Expression;
  subquery(plan: ResolvedPlan): string;
}

/** The parts that the text will show. `typeof(x)` and its like are constants, and show none. */
function shownParts(node: Resolved): readonly Resolved[] {
  const parts = writtenParts(node);
  return isFoldable(node) && !parts.every(isFoldable) ? [] : parts;
}

/** The test of `na.drop`: whether at least `detail` of the values are neither null nor NaN. */
function atLeastNNonNulls(
  { args, detail }: ResolvedCall,
  values: readonly Expression[],
): Expression {
  const least = Number(detail);
  const tests = values.map((value, i) => {
    const isThere = callOf("isnotnull", [value]);
    if (!isFloating(args[i].type)) return isThere;
    return callOf("and", [isThere, callOf("not", [callOf("isnan", [value])])]);
  });
  const joined = (operator: string, parts: Expression[]): Expression =>
    parts.reduce((left, right) => callOf(operator, [left, right]));
  if (least <= 0 || least > tests.length) return literal(BOOLEAN, least <= 0);
  if (least === 1) return joined("or", tests);
  if (least === tests.length) return joined("and", tests);
  const counts = tests.map((test) => castTo(test, BOOLEAN, INT));
  return callOf(">=", [joined("+", counts), literal(INT, least)]);
}

/** Calls that the analyzer makes for itself. */
function ownCall(node: ResolvedCall, parts: readonly Expression[]): Expression {
  const [value] = parts;
  const from = (): DataType => node.args[0].type;
  return match(node.name)
    .with("alias", () => value)
    .with("cast", () => castTo(value, from(), node.type, node.detail === "try"))
    .with("field", () => fieldIn(value, asKind(from(), "struct").fields[Number(node.detail)].name))
    .with(P.union("reorder", "to_schema"), () => matchedByName(value, from(), node.type))
    .with("atleastnnonnulls", () => atLeastNNonNulls(node, parts))
    .with("grouping", () => {
      const bit = callOf("getbit", [value, literal(INT, Number(node.detail))]);
      return castTo(bit, BYTE, node.type);
    })
    .with("poisson", () => {
      throw unsupported(
        "Writing a sample with replacement as SQL",
        "TABLESAMPLE can pick each row only once.",
      );
    })
    .otherwise((name) => {
      throw unsupported(`Writing ${name} as SQL`);
    });
}

/** Spark names a zipped field after its column, which may have another name in the text. */
function zipped(call: Call, type: ArrayOf): Expression {
  const { fields } = asKind(type.elementType, "struct");
  const keepsNames = call.args.every(
    (arg, i) => arg.kind === "reference" && arg.path.at(-1) === fields[i].name,
  );
  return keepsNames ? call : { kind: "cast", child: call, to: type, orNull: false };
}

/** Spells out what a call took from the names and types of its arguments. */
function explicit(call: Call, node: ResolvedCall): Expression {
  const { args } = call;
  const [first, second, third] = writtenParts(node);
  const structOf = ({ type }: Resolved): StructOf => asKind(type, "struct");
  return match(call.name)
    .with(P.union("struct", "$row"), () =>
      namedStruct(structOf(node).fields.map(({ name }, i) => [name, args[i]])),
    )
    .with("arrays_zip", () => zipped(call, asKind(node.type, "array")))
    .with("$with_field", () => withField(args, structOf(first), structOf(node)))
    .with("$drop_fields", () => withoutFields(args, structOf(first), structOf(node)))
    .with(P.union("aggregate", "reduce"), () => {
      const wanted = third.kind === "lambda" ? third.parameters[0].type : second.type;
      return { ...call, args: args.with(1, castTo(args[1], second.type, wanted)) };
    })
    .otherwise(() =>
      node.role?.kind === "aggregate" ? { ...call, distinct: node.role.distinct } : call,
    );
}

function unresolveCall(
  node: ResolvedCall,
  parts: readonly Expression[],
  around: Surroundings,
): Expression {
  if (node.name === "udf") throw noUdfInSql(node.text([]).replace(/\(\)$/, ""));
  if (node.outerReference) return around.outerColumn(node.outerReference.column);
  if (parts.length < writtenParts(node).length) return literal(node.type, evaluate(node));
  if (!node.written) return ownCall(node, parts);
  const built = node.written.build(parts);
  if (built.kind === "call") return explicit(built, node);
  return built.kind === "subquery" && node.subquery ?
      { ...built, text: around.subquery(node.subquery.writtenPlan) }
    : built;
}

export function unresolve(root: Resolved, around: Surroundings): Expression {
  const parameters = new Map<number, LambdaParameter>();
  const parameterFor = ({ id, name }: LambdaVariable): LambdaParameter => {
    const parameter = parameters.get(id) ?? { kind: "parameter", name };
    parameters.set(id, parameter);
    return parameter;
  };
  return foldTree<Resolved, Expression>(root, shownParts, (node, parts) => {
    switch (node.kind) {
      case "literal":
        return literal(node.type, node.value);
      case "attribute":
        return around.column(node);
      case "variable":
        return parameterFor(node);
      case "lambda":
        return {
          kind: "lambda",
          parameters: node.parameters.map(parameterFor),
          byName: false,
          body: parts[0],
        };
      case "call":
        return unresolveCall(node, parts, around);
    }
  });
}

/** Every part of some expressions that their text will show. */
export function shownWithin(roots: readonly Resolved[]): Resolved[] {
  const found = new Set(roots);
  for (const node of found) for (const part of shownParts(node)) found.add(part);
  return [...found];
}

export function columnsRead(roots: readonly Resolved[]): Attribute[] {
  return shownWithin(roots).filter((part) => part.kind === "attribute");
}
