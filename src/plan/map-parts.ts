// Copies one node of the unresolved tree with its direct parts replaced. A node none of whose
// parts changed is given back as it is, so `===` tells whether a rewriting did anything.

import type { Expression, FrameBound, SortOrder, WindowDefinition } from "./expression.js";
import type { Plan } from "./plan.js";

export interface PartMapper {
  expression(part: Expression): Expression;
  /** An input, a table of a WITH, or a subquery. */
  plan(part: Plan): Plan;
  /** The frame that a `df.col` points to, which is not a part. It stays unless this is given. */
  frame?(frame: Plan): Plan;
}

/** Wraps a mapper, and notes whether it changed anything. */
class Parts {
  changed = false;

  constructor(private readonly mapper: PartMapper) {}

  one = (part: Expression): Expression => this.#noted(part, this.mapper.expression(part));
  plan = (part: Plan): Plan => this.#noted(part, this.mapper.plan(part));
  frame = (frame: Plan): Plan => this.#noted(frame, this.mapper.frame?.(frame) ?? frame);
  list = (parts: readonly Expression[]): Expression[] => parts.map(this.one);
  orders = (orders: readonly SortOrder[]): SortOrder[] =>
    orders.map((order) => ({ ...order, child: this.one(order.child) }));

  window({ partitionBy, orderBy, frame }: WindowDefinition): WindowDefinition {
    const bound = (given: FrameBound): FrameBound =>
      "offset" in given ? { ...given, offset: this.one(given.offset) } : given;
    return {
      partitionBy: this.list(partitionBy),
      orderBy: this.orders(orderBy),
      frame: frame && { ...frame, start: bound(frame.start), end: bound(frame.end) },
    };
  }

  #noted<Part>(before: Part, after: Part): Part {
    this.changed ||= before !== after;
    return after;
  }
}

function expressionWith(node: Expression, parts: Parts): Expression {
  switch (node.kind) {
    case "literal":
    case "typedText":
    case "parameter":
    case "ordinal":
      return node;
    case "reference":
    case "star":
      return node.frame ? { ...node, frame: parts.frame(node.frame) } : node;
    case "cast":
    case "alias":
    case "multiAlias":
    case "namedArgument":
    case "sortOrder":
      return { ...node, child: parts.one(node.child) };
    case "extraction":
      return { ...node, child: parts.one(node.child), key: parts.one(node.key) };
    case "lambda":
      return { ...node, body: parts.one(node.body) };
    case "userCall":
      return { ...node, args: parts.list(node.args) };
    case "call":
      return {
        ...node,
        args: parts.list(node.args),
        withinGroup: node.withinGroup && parts.orders(node.withinGroup),
        filter: node.filter && parts.one(node.filter),
      };
    case "windowed":
      return {
        ...node,
        child: parts.one(node.child),
        window: typeof node.window === "string" ? node.window : parts.window(node.window),
      };
    case "subquery":
      return { ...node, plan: parts.plan(node.plan), values: parts.list(node.values) };
  }
}

function withInputs(node: Plan, parts: Parts): Plan {
  if ("input" in node) return { ...node, input: parts.plan(node.input) };
  if (!("left" in node)) return node;
  return { ...node, left: parts.plan(node.left), right: parts.plan(node.right) };
}

function withOtherParts(node: Plan, parts: Parts): Plan {
  const { one, list } = parts;
  switch (node.kind) {
    case "values":
      return { ...node, rows: node.rows.map(list) };
    case "tableFunction":
      return { ...node, args: list(node.args) };
    case "select": {
      const { groupBy, windows } = node;
      return {
        ...node,
        columns: list(node.columns),
        groupBy:
          groupBy && groupBy.keys !== "all" ? { ...groupBy, keys: list(groupBy.keys) } : groupBy,
        having: node.having && one(node.having),
        qualify: node.qualify && one(node.qualify),
        windows: windows && new Map([...windows].map(([name, it]) => [name, parts.window(it)])),
      };
    }
    case "aggregate":
      return { ...node, keys: list(node.keys), aggregates: list(node.aggregates) };
    case "pivot":
      return {
        ...node,
        keys: node.keys && list(node.keys),
        column: one(node.column),
        values: node.values && list(node.values),
        aggregates: list(node.aggregates),
      };
    case "unpivot":
      return {
        ...node,
        ids: node.ids && list(node.ids),
        groups: node.groups?.map((group) => ({ ...group, columns: list(group.columns) })),
      };
    case "lateralView":
      return { ...node, generator: one(node.generator) };
    case "join":
      return { ...node, condition: node.condition && one(node.condition) };
    case "filter":
      return { ...node, condition: one(node.condition) };
    case "sort":
      return { ...node, orders: parts.orders(node.orders) };
    case "limit":
    case "offset":
      return { ...node, count: one(node.count) };
    case "with":
      return {
        ...node,
        tables: node.tables.map(([name, plan]) => [name, parts.plan(plan)] as const),
      };
    case "withColumns":
      return { ...node, columns: node.columns.map(([name, value]) => [name, one(value)] as const) };
    case "drop":
      return {
        ...node,
        columns: node.columns.map((it) => (typeof it === "string" ? it : one(it))),
      };
    case "hint":
      return { ...node, args: list(node.args) };
    case "repartitionByExpression":
      return { ...node, keys: list(node.keys) };
    case "observe":
      return { ...node, metrics: list(node.metrics) };
    case "freqItems":
    case "repartition":
    case "localRows":
    case "fileRows":
    case "oneRow":
    case "namedTable":
    case "clusterSource":
    case "setOperation":
    case "distinct":
    case "sample":
    case "dropNulls":
    case "fillNulls":
    case "replace":
    case "summary":
    case "rename":
    case "toDF":
    case "toSchema":
    case "tableAlias":
      return node;
  }
}

export function mapExpressionParts(node: Expression, mapper: PartMapper): Expression {
  const parts = new Parts(mapper);
  const copy = expressionWith(node, parts);
  return parts.changed ? copy : node;
}

export function mapPlanParts(node: Plan, mapper: PartMapper): Plan {
  const parts = new Parts(mapper);
  const copy = withOtherParts(withInputs(node, parts), parts);
  return parts.changed ? copy : node;
}

interface DirectParts {
  readonly expressions: Expression[];
  readonly plans: Plan[];
}

function listing(visit: (mapper: PartMapper) => void): DirectParts {
  const found: DirectParts = { expressions: [], plans: [] };
  const adding =
    <Part>(list: Part[]) =>
    (part: Part): Part => {
      list.push(part);
      return part;
    };
  visit({ expression: adding(found.expressions), plan: adding(found.plans) });
  return found;
}

export function partsOfExpression(node: Expression): DirectParts {
  return listing((mapper) => mapExpressionParts(node, mapper));
}

export function partsOfPlan(node: Plan): DirectParts {
  return listing((mapper) => mapPlanParts(node, mapper));
}

/** Some expressions and all those inside them, each once. The plans of subqueries are not entered. */
export function expressionsWithin(roots: readonly Expression[]): Set<Expression> {
  const found = new Set(roots);
  for (const node of found) for (const part of partsOfExpression(node).expressions) found.add(part);
  return found;
}
