// An unresolved expression as SQL text.

import { match, P } from "ts-pattern";
import { unsupported, type SparkError } from "../../common/errors/spark-error.js";
import type { SortDirection } from "../../data/values/ordering.js";
import type {
  Call,
  Expression,
  Extraction,
  FrameBound,
  LambdaParameter,
  Star,
  Subquery,
  Windowed,
} from "../../plan/expression.js";
import { foldTree } from "../../plan/fold-tree.js";
import { expressionsWithin, partsOfExpression } from "../../plan/map-parts.js";
import { plainCall } from "../parser/plain-calls.js";
import { callSql } from "./call-syntax.js";
import { bracketedQuery, enclosed, fitsOneLine } from "./layout.js";
import { literalSql } from "./literals.js";
import { atLevel, atom, LEVEL, tested, withAlias, type Printed } from "./precedence.js";
import { withoutProduct } from "./product.js";
import { nameSql, Names, requoted, stringSql, typeSql } from "./quoting.js";

/** The text of a direct part of the node that is being printed. */
type Parts = (part: Expression) => Printed;
type ParameterNames = ReadonlyMap<LambdaParameter, string>;

const pathSql = (path: readonly string[]): string => path.map(nameSql).join(".");

export function noUdfInSql(name: string): SparkError {
  return unsupported(
    `Writing the udf ${name} as SQL`,
    "It is a JS function, which Spark cannot run. Build the column from Spark's functions.",
  );
}

function directionSql({ descending, nullsFirst }: SortDirection): string {
  if (descending) return nullsFirst ? " DESC NULLS FIRST" : " DESC";
  return nullsFirst ? "" : " NULLS LAST";
}

function starSql({ path, except }: Star): string {
  const star = [...path.map(nameSql), "*"].join(".");
  return except ? `${star} EXCEPT (${except.map(pathSql).join(", ")})` : star;
}

function orderBySql(
  orders: readonly (SortDirection & { child: Expression })[],
  part: Parts,
): string {
  const keys = orders.map((order) => part(order.child).text + directionSql(order));
  return `ORDER BY ${keys.join(", ")}`;
}

function callWithClauses(call: Call, part: Parts): Printed {
  const printed = callSql(call, call.args.map(part));
  const clauses = [
    call.withinGroup && `WITHIN GROUP (${orderBySql(call.withinGroup, part)})`,
    call.filter && `FILTER (WHERE ${part(call.filter).text})`,
    call.ignoreNulls !== undefined && `${call.ignoreNulls ? "IGNORE" : "RESPECT"} NULLS`,
  ];
  return { ...printed, text: [printed.text, ...clauses].filter(Boolean).join(" ") };
}

function extractionSql({ child, key }: Extraction, part: Parts): string {
  const parent = atLevel(LEVEL.atom, part(child));
  const name = key.kind === "literal" && key.type.kind === "string" ? key.value : null;
  // After a lone name a dot could also mean a table's column.
  const takesDot = child.kind !== "reference" && typeof name === "string" && nameSql(name) === name;
  return takesDot && /[)\]]$/.test(parent) ?
      `${parent}.${name}`
    : `${parent}[${tested(part(key))}]`;
}

function boundSql(bound: FrameBound, part: Parts): string {
  return match(bound)
    .with({ kind: "unboundedPreceding" }, () => "UNBOUNDED PRECEDING")
    .with({ kind: "unboundedFollowing" }, () => "UNBOUNDED FOLLOWING")
    .with({ kind: "currentRow" }, () => "CURRENT ROW")
    .with({ kind: P.union("preceding", "following") }, ({ kind, offset }) => {
      const text = tested(part(offset));
      const goesBack = kind === "following" && /^-\d{1,9}$/.test(text);
      return goesBack ? `${text.slice(1)} PRECEDING` : `${text} ${kind.toUpperCase()}`;
    })
    .exhaustive();
}

function windowedSql({ child, window }: Windowed, part: Parts): string {
  if (typeof window === "string") return `${part(child).text} OVER ${nameSql(window)}`;
  const { partitionBy, orderBy, frame } = window;
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map((key) => part(key).text).join(", ")}`,
    orderBy.length > 0 && orderBySql(orderBy, part),
    frame &&
      `${frame.unit.toUpperCase()} BETWEEN ${boundSql(frame.start, part)} AND ${boundSql(frame.end, part)}`,
  ].filter((text) => typeof text === "string");
  const line = `${part(child).text} OVER (${clauses.join(" ")})`;
  if (fitsOneLine(line) || clauses.length === 0) return line;
  return `${part(child).text} OVER ${bracketedQuery(clauses.join("\n"))}`;
}

function subquerySql({ form, text, values }: Subquery, part: Parts): Printed {
  if (text === undefined) {
    throw unsupported(
      "Calling toSQL on a column that uses a frame as a subquery",
      "Call toSQL on a frame that uses the column.",
    );
  }
  const safe = requoted(text);
  const query = fitsOneLine(safe) ? `(${safe})` : bracketedQuery(safe);
  if (form === "scalar") return atom(query);
  if (form === "exists") return { text: `EXISTS ${query}`, level: LEVEL.not };
  const texts = values.map((value) => tested(part(value)));
  const sought = texts.length === 1 ? texts[0] : `(${texts.join(", ")})`;
  return { text: `${sought} ${form === "in" ? "IN" : "NOT IN"} ${query}`, level: LEVEL.test };
}

function signed(text: string): Printed {
  return { text, level: /^(-|INTERVAL)/.test(text) ? LEVEL.sign : LEVEL.atom };
}

function nodeSql(node: Expression, part: Parts, names: ParameterNames): Printed {
  const parameterSql = (one: LambdaParameter): string => nameSql(names.get(one) ?? one.name);
  switch (node.kind) {
    case "literal":
      return signed(literalSql(node.value, node.type));
    case "typedText":
      return atom(`${typeSql(node.type)} ${stringSql(node.text)}`);
    case "ordinal":
      return signed(String(node.position));
    case "reference":
      return atom(pathSql(node.path));
    case "star":
      if (node.pattern !== undefined)
        throw unsupported(
          "Calling toSQL on a colRegex column",
          "Call toSQL on a frame that uses it.",
        );
      return atom(starSql(node));
    case "parameter":
      return atom(parameterSql(node));
    case "lambda": {
      const list = node.parameters.map(parameterSql).join(", ");
      const head = node.parameters.length === 1 ? list : `(${list})`;
      return { text: `${head} -> ${part(node.body).text}`, level: LEVEL.lambda };
    }
    case "call":
      return callWithClauses(node, part);
    case "cast": {
      const inside = `${part(node.child).text} AS ${typeSql(node.to)}`;
      return atom(enclosed(node.orNull ? "TRY_CAST(" : "CAST(", [inside], ")"));
    }
    case "extraction":
      return atom(extractionSql(node, part));
    case "alias":
      return { ...part(node.child), alias: nameSql(node.name) };
    case "multiAlias":
      return { ...part(node.child), alias: `(${node.names.map(nameSql).join(", ")})` };
    case "namedArgument":
      return { text: `${nameSql(node.name)} => ${part(node.child).text}`, level: LEVEL.lambda };
    case "sortOrder":
      return { text: part(node.child).text + directionSql(node), level: LEVEL.lambda };
    case "windowed":
      return { text: windowedSql(node, part), level: LEVEL.sign };
    case "subquery":
      return subquerySql(node, part);
    case "userCall":
      throw noUdfInSql(node.callee.name);
  }
}

/** SQL finds a parameter by its name, so each gets one that nothing else in the expression has. */
function parameterNames(root: Expression): ParameterNames {
  const parts = [...expressionsWithin([root])];
  const lambdas = parts.filter((part) => part.kind === "lambda");
  const names = new Names([
    ...parts.flatMap((part) => ("path" in part ? part.path.slice(0, 1) : [])),
    ...lambdas.flatMap(({ byName, parameters }) =>
      byName ? parameters.map(({ name }) => name) : [],
    ),
  ]);
  const unnamed = lambdas.flatMap(({ byName, parameters }) => (byName ? [] : parameters));
  return new Map(unnamed.map((one) => [one, names.take(one.name.replace(/_\d+$/, ""))]));
}

/** A node without flintframe's additions, and its direct parts. */
interface Rewritten {
  readonly plain: Expression;
  readonly parts: readonly Expression[];
}

function inPlainSpark(node: Expression): Rewritten {
  const plain = withoutProduct(node) ?? (node.kind === "call" ? plainCall(node) : node);
  return { plain, parts: partsOfExpression(plain).expressions };
}

export function printed(root: Expression): Printed {
  const names = parameterNames(root);
  const known = new Map<Expression, Rewritten>();
  const visit = (node: Expression): Rewritten => {
    const entry = known.get(node) ?? inPlainSpark(node);
    known.set(node, entry);
    return entry;
  };
  return foldTree<Expression, Printed>(
    root,
    (node) => visit(node).parts,
    (node, results) => {
      const { plain, parts } = visit(node);
      const texts = new Map(parts.map((part, i) => [part, results[i]]));
      return nodeSql(plain, (part) => texts.get(part) as Printed, names);
    },
  );
}

export function expressionSql(expression: Expression): string {
  return withAlias(printed(expression));
}
