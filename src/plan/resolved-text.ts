import type { DataType } from "../data/schema/data-type.js";
import { childTypes } from "../data/schema/type-relations.js";
import { typedDatum, type Datum } from "../data/values/datum.js";
import type { SortDirection } from "../data/values/ordering.js";
import { hexText } from "../data/values/text.js";
import type { TimeZone } from "../data/values/time-zone.js";
import { castStyle, printer } from "../data/values/value-text.js";
import { foldTree } from "./fold-tree.js";
import { childrenOf, type Resolved } from "./resolved.js";

function literalText(datum: Datum, type: DataType, zone: TimeZone): string {
  if (datum === null) return "NULL";
  const text = (): string => printer(type, castStyle(zone, false))(datum);
  const part = (child: Datum, position: number): string =>
    literalText(child, childTypes(type)[position], zone);
  const { kind, value } = typedDatum(type, datum);
  switch (kind) {
    case "binary":
      return `X'${hexText(value)}'`;
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return `${kind.toUpperCase()} '${text()}'`;
    case "calendar_interval":
      return `INTERVAL '${text()}'`;
    case "array":
      return `ARRAY(${value.map((one) => part(one, 0)).join(", ")})`;
    case "map":
      return `MAP(${value.keys.map((key, i) => `${part(key, 0)}, ${part(value.values[i], 1)}`).join(", ")})`;
    case "void":
    case "boolean":
    case "byte":
    case "short":
    case "int":
    case "long":
    case "float":
    case "double":
    case "decimal":
    case "string":
    case "year_month":
    case "day_time":
    case "struct":
    case "udt":
      return text();
  }
}

/** `name(a, b)`, the text of most calls. */
export function callText(name: string): (args: readonly string[]) => string {
  return (args) => `${name}(${args.join(", ")})`;
}

/** `(a + b)`, and `((a + b) + c)` for more arguments. */
export function infixText(operator: string): (args: readonly string[]) => string {
  return (args) => args.reduce((left, right) => `(${left} ${operator} ${right})`);
}

export function directionText({ descending, nullsFirst }: SortDirection): string {
  return `${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function shownChildren(node: Resolved): readonly Resolved[] {
  return (node.kind === "call" && node.shownArgs) || childrenOf(node);
}

function render(expression: Resolved, zone: TimeZone, namesParameters: boolean): string {
  return foldTree<Resolved, string>(expression, shownChildren, (node, args) => {
    switch (node.kind) {
      case "literal":
        return literalText(node.value, node.type, zone);
      case "attribute":
        return node.name;
      case "variable":
        return namesParameters ? node.name : "namedlambdavariable()";
      case "lambda": {
        const names = node.parameters.map((one) => render(one, zone, namesParameters)).join(", ");
        return namesParameters ?
            `(${names}) -> ${args[0]}`
          : `lambdafunction(${args[0]}, ${names})`;
      }
      case "call":
        return node.text(args);
    }
  });
}

/** The name that Spark gives a column with no alias. */
export function defaultName(expression: Resolved, zone: TimeZone): string {
  return render(expression, zone, false);
}

/** An expression for people to read, in messages and in `explain`. */
export function readableText(expression: Resolved, zone: TimeZone): string {
  return render(expression, zone, true);
}
