import { explicitCast } from "../../casts/cast.js";
import { checkNesting, limitExceeded, LIMITS } from "../../common/errors/limits.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { requireRelease } from "../../common/versions.js";
import { sameStructure } from "../../data/schema/type-relations.js";
import { INT, VOID } from "../../data/schema/types.js";
import { extractPart } from "../../functions/collections/extraction.js";
import { applyDefinition } from "../../functions/kit/arguments.js";
import { emitted, named } from "../../functions/kit/calls.js";
import { parameterAt } from "../../functions/kit/parameters.js";
import type { CallSite, FunctionDefinition } from "../../functions/kit/registry.js";
import type { Call, Expression } from "../../plan/expression.js";
import { foldTree } from "../../plan/fold-tree.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { hasRole, readsOuterRow } from "../../plan/rewrite.js";
import { noSql, writtenAs } from "../../plan/written.js";
import { FILE_NAME } from "../plans/file-names.js";
import { findPastFaults, resolveParameter, resolveReference, type Scope } from "../scope.js";
import { positionalArguments } from "./call-arguments.js";
import { withCharPadding } from "./char-padding.js";
import { checkClauses, guardedBy, withClauses } from "./clauses.js";
import { lambdaError, resolveLambda } from "./lambdas.js";
import { resolveWindowed } from "./over.js";
import type { Resolver } from "./resolver.js";
import { definitionOf, isCalledByName } from "./routines.js";
import { sortKey } from "./sort-keys.js";
import { expandStar } from "./stars.js";
import { outerAggregate, resolveSubquery } from "./subqueries.js";
import { resolveTypedText } from "./typed-text.js";
import { resolveUserCall } from "./user-calls.js";

/** An expression, or a part of one that is already resolved. */
type Node = Expression | { readonly kind: "resolved"; readonly value: Resolved };

const asNode = (value: Resolved): Node => ({ kind: "resolved", value });

/** A lambda waits until its function knows the types of its parameters. */
const LAMBDA_PLACEHOLDER = asNode(resolvedLiteral(VOID, null));

function argumentScope({ aggregates }: FunctionDefinition, scope: Scope): Scope {
  const before = aggregates && scope.beforeGrouping?.();
  return before ? { ...before, lambdas: scope.lambdas } : scope;
}

/** Among the operands of an operator, a star does not stand for columns. */
function expandsStars(name: string): boolean {
  return isCalledByName(name) || name === "$row";
}

function argumentsOf(call: Call, scope: Scope, resolve: Resolver): Node[] {
  const definition = definitionOf(call.name, scope.context);
  const { takes } = definition;
  const firstLambda = takes.findIndex(({ isLambda }) => isLambda);
  const inner = argumentScope(definition, scope);
  const nodes: Node[] = [];
  for (const arg of positionalArguments(call, definition, scope.context.settings)) {
    if (parameterAt(takes, nodes.length)?.isLambda) {
      nodes.push(LAMBDA_PLACEHOLDER);
    } else if (arg.kind === "lambda" && firstLambda >= 0) {
      throw lambdaError(
        "PARAMETER_DOES_NOT_ACCEPT_LAMBDA_FUNCTION",
        `${call.name} does not take a lambda as argument ${nodes.length + 1}.`,
      );
    } else if (arg.kind === "star" && expandsStars(call.name)) {
      if (scope.isCondition || call.name === "in") {
        const place = call.name === "in" ? "* in the list of IN" : "* outside a select list";
        requireRelease("4.0", scope.context.settings, place, "INVALID_USAGE_OF_STAR_OR_REGEX");
      }
      for (const column of expandStar(inner, arg)) nodes.push(asNode(column));
      if (firstLambda >= 0 && nodes.length > firstLambda) {
        const reason =
          `Expanding * gives ${call.name} a column as argument ${firstLambda + 1}, where it needs ` +
          "a lambda. List the columns instead.";
        throw new SparkError("INVALID_USAGE_OF_STAR_OR_REGEX", reason);
      }
    } else {
      nodes.push(inner === scope ? arg : asNode(resolve(arg, inner)));
    }
  }
  return nodes;
}

function childrenOf(node: Node, scope: Scope, resolve: Resolver): readonly Node[] {
  switch (node.kind) {
    case "call":
      return argumentsOf(node, scope, resolve);
    case "cast":
    case "alias":
      return [node.child];
    case "extraction":
      return [node.child, node.key];
    case "subquery":
      return node.values;
    case "userCall":
      return node.args;
    default:
      return [];
  }
}

const FOLDS = ["aggregate", "reduce"];

/** Spark does not widen the start of a fold as the DSL does, so it has to be told the type. */
function noteWidenedStart(call: Call, start: Resolved, fold: Resolved, { context }: Scope): void {
  if (fold.kind !== "call") return;
  const { type } = fold.args[1];
  if (sameStructure(type, start.type)) context.decisions.starts.delete(call);
  else context.decisions.starts.set(call, type);
}

function fromFile(call: Resolved, { context }: Scope): Resolved {
  context.decisions.readsFileName = true;
  if (!context.fileName) return call;
  const site = { name: FILE_NAME, args: [context.fileName], shownArgs: [] };
  const { type, nullable } = call;
  // Spark counts it as random, and so refuses it inside an aggregate.
  return emitted(site, {
    ...site,
    type,
    nullable,
    volatile: true,
    written: noSql(FILE_NAME, "Write the rows to a table first."),
    emit: (emitter, [arg]) => emitter.value(arg),
  });
}

function resolveCall(
  call: Call,
  args: readonly Resolved[],
  scope: Scope,
  resolve: Resolver,
): Resolved {
  const { name, distinct = false, ignoreNulls, fromDsl = false } = call;
  const { settings } = scope.context;
  const definition = definitionOf(name, scope.context);
  checkClauses(call, definition, settings);
  if (args.some((arg) => hasRole(arg, "generator"))) {
    throw misplaced(
      "UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS",
      "A generator such as explode",
      "as a whole column of a select",
    );
  }
  const inner = argumentScope(definition, scope);
  const withinGroup = call.withinGroup?.map((order) =>
    sortKey(resolve(order.child, inner), order, settings),
  );
  const parts = [...args, ...(withinGroup ?? []).map(({ value }) => value)];
  const lambda: CallSite["lambda"] = (position, inputs, least = inputs.length) => {
    // Counted from the end, because a star before it may have become several arguments.
    const written = call.args[call.args.length - (args.length - position)];
    const resolved = resolveLambda(written, { functionName: name, inputs, least }, scope, resolve);
    parts[position] = resolved;
    return resolved;
  };
  const applied = applyDefinition(definition, {
    name,
    args: withCharPadding(name, args),
    settings,
    fromDsl,
    lastIsImplied: call.lastIsImplied,
    distinct,
    ignoreNulls,
    withinGroup,
    lambda,
  });
  const resolved = writtenAs(applied, parts, (built) => ({
    ...call,
    args: built.slice(0, args.length),
    withinGroup: call.withinGroup?.map((order, i) => ({ ...order, child: built[args.length + i] })),
    filter: undefined,
  }));
  if (name === FILE_NAME) return fromFile(resolved, scope);
  if (fromDsl && FOLDS.includes(name)) noteWidenedStart(call, args[1], resolved, scope);
  if (hasRole(resolved, "timeWindow") && scope.timeWindow) return scope.timeWindow(resolved);
  const filter = call.filter && resolve(call.filter, inner);
  const withAll = withClauses(resolved, distinct, filter);
  const complete = filter ? guardedBy(withAll, filter, settings) : withAll;
  const isOuter = scope.context.outer && hasRole(complete, "aggregate") && readsOuterRow(complete);
  return isOuter ? outerAggregate(complete, scope) : complete;
}

function misplaced(condition: string, what: string, place: string): SparkError {
  return new SparkError(condition, `${what} can only be used ${place}.`);
}

export function namesWithoutGenerator(): SparkError {
  return misplaced(
    "MULTI_ALIAS_WITHOUT_GENERATOR",
    "An alias with several names",
    "after a generator such as explode",
  );
}

function resolveExtraction(
  written: Expression,
  [whole, key]: readonly Resolved[],
  scope: Scope,
): Resolved {
  const extract = (from: Resolved): Resolved => extractPart(from, key, scope.context.settings);
  const isName = written.kind === "reference" && !written.frame && scope.lambdas.length === 0;
  return (
    (scope.clause === "sort" && isName && findPastFaults(scope, written.path, extract)) ||
    extract(whole)
  );
}

function resolveNode(
  node: Node,
  children: readonly Resolved[],
  scope: Scope,
  resolve: Resolver,
): Resolved {
  const { settings } = scope.context;
  switch (node.kind) {
    case "resolved":
      return node.value;
    case "literal":
      return resolvedLiteral(node.type, node.value);
    case "ordinal":
      return resolvedLiteral(INT, node.position);
    case "typedText":
      return resolveTypedText(node, settings);
    case "reference":
      return resolveReference(scope, node);
    case "parameter":
      return resolveParameter(scope, node);
    case "call":
      return resolveCall(node, children, scope, resolve);
    case "userCall":
      return resolveUserCall(node.callee, children, settings);
    case "cast":
      return explicitCast(children[0], node.to, node.orNull, settings);
    case "extraction":
      return resolveExtraction(node.child, children, scope);
    case "alias":
      return named(children[0], node.name, ([text]) => `${text} AS ${node.name}`, node.metadata);
    case "windowed":
      return resolveWindowed(node, scope, resolve);
    case "subquery":
      return resolveSubquery(node, children, scope);
    case "star":
      throw misplaced(
        "INVALID_USAGE_OF_STAR_OR_REGEX",
        "*",
        "in a select or among a function's arguments",
      );
    case "lambda":
      throw misplaced(
        "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
        "A lambda",
        "in a function such as transform",
      );
    case "multiAlias":
      throw namesWithoutGenerator();
    case "sortOrder":
      throw misplaced(
        "UNSUPPORTED_EXPR_FOR_OPERATOR",
        "asc or desc",
        "in a sort or a window's order",
      );
    case "namedArgument":
      throw misplaced(
        "NAMED_PARAMETERS_NOT_SUPPORTED",
        "name => value",
        "among a function's arguments",
      );
  }
}

export function resolveExpression(root: Expression, rootScope: Scope): Resolved {
  let nodes = 0;
  let depth = 0;
  const resolve: Resolver = (expression, scope) => {
    checkNesting(depth++, "An expression");
    const resolved = foldTree<Node, Resolved>(
      expression,
      (node) => childrenOf(node, scope, resolve),
      (node, children) => {
        if (++nodes > LIMITS.expressionNodes) throw tooManyParts();
        return resolveNode(node, children, scope, resolve);
      },
    );
    depth--;
    return resolved;
  };
  return resolve(root, rootScope);
}

function tooManyParts(): SparkError {
  return limitExceeded(
    `An expression has more than ${LIMITS.expressionNodes} parts, counting each use of a shared one. ` +
      "Give shared parts a column of their own with withColumn.",
  );
}
