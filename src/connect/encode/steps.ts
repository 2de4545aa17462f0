// The operators that have an input, as Spark Connect's messages.

import { isDeepStrictEqual } from "node:util";
import { match, P } from "ts-pattern";
import { unsupported } from "../../common/errors/spark-error.js";
import {
  aliased,
  orOrdinal,
  withoutAlias,
  type Expression,
  type Literal,
} from "../../plan/expression.js";
import { cubeSets, rollupSets } from "../../plan/grouping-sets.js";
import type {
  Aggregate,
  Distinct,
  DropNulls,
  FillNulls,
  Join,
  Pivot,
  Plan,
  Rename,
  Replace,
  SetOperation,
} from "../../plan/plan.js";
import { expressionSql } from "../../sql/printer/expression-text.js";
import type { Enum, Message } from "../protocol/messages.js";
import { metadataText, typeMessage } from "./data-types.js";
import type { ExpressionEncoder } from "./expressions.js";
import { valueMessage } from "./literals.js";
import { renamesAsMaps } from "./older-steps.js";

type Relation = Message<"Relation">;
export type Step = Extract<Plan, { input: Plan }>;

const JOIN_TYPES: Record<Join["type"], Enum<"JoinType">> = {
  inner: "JOIN_TYPE_INNER",
  cross: "JOIN_TYPE_CROSS",
  left: "JOIN_TYPE_LEFT_OUTER",
  right: "JOIN_TYPE_RIGHT_OUTER",
  full: "JOIN_TYPE_FULL_OUTER",
  semi: "JOIN_TYPE_LEFT_SEMI",
  anti: "JOIN_TYPE_LEFT_ANTI",
};

const SET_OPERATORS: Record<SetOperation["operator"], Enum<"SetOpType">> = {
  union: "SET_OP_TYPE_UNION",
  intersect: "SET_OP_TYPE_INTERSECT",
  except: "SET_OP_TYPE_EXCEPT",
};

export function pairMessage(
  pair: Join | SetOperation,
  [left, right]: readonly Relation[],
  expressions: ExpressionEncoder,
): Relation | undefined {
  if (pair.kind === "setOperation") {
    return {
      set_op: {
        left_input: left,
        right_input: right,
        set_op_type: SET_OPERATORS[pair.operator],
        is_all: pair.all,
        by_name: pair.byName !== undefined,
        allow_missing_columns: pair.byName === "fillMissing",
      },
    };
  }
  const { type, condition, using } = pair;
  if (using === "natural") return undefined;
  const join_condition = condition && expressions.one(condition);
  return {
    join: { left, right, join_type: JOIN_TYPES[type], join_condition, using_columns: using },
  };
}

function literalMessage(node: Expression, what: string): Message<"Literal"> {
  const literal = node.kind === "literal" && valueMessage(node.type, node.value).literal;
  if (literal) return literal;
  throw unsupported(`On a cluster, ${what} that is not a plain JS value`);
}

/** The server fills with no narrower integer than a long. */
function fillValue(node: Literal): Message<"Literal"> {
  const literal = literalMessage(node, "a fill");
  return literal.integer === undefined ? literal : { long: literal.integer };
}

function fillMessage({ fills, matchingOnly }: FillNulls, input: Relation): Relation {
  if (fills.length === 0) return input;
  const cols = fills.flatMap(({ name }) => name ?? []);
  const values = fills.map(({ value }) => fillValue(value));
  if (matchingOnly) return { fill_na: { input, cols, values: [values[0]] } };
  // The server gives a lone value only to columns of its kind, and casts where there are several.
  return { fill_na: { input, cols: [...cols, cols[0]], values: [...values, values[0]] } };
}

// The server reads an empty list of names as all columns, or refuses it.

function dropNullsMessage({ names, least }: DropNulls, input: Relation): Relation {
  const min_non_nulls = least === "all" ? undefined : least;
  if (names?.length !== 0) return { drop_na: { input, cols: names, min_non_nulls } };
  return (min_non_nulls ?? 0) > 0 ? { limit: { input, limit: 0 } } : input;
}

function distinctMessage({ names }: Distinct, input: Relation): Relation {
  if (names?.length === 0) return { limit: { input, limit: 1 } };
  return { deduplicate: { input, column_names: names, all_columns_as_keys: !names } };
}

/** The server wants all numbers of one type. Doubles serve unless they would round one. */
function replaceMessage({ names, replacements }: Replace, input: Relation): Relation {
  if (replacements.length === 0 || names?.length === 0) return input;
  const isExact = replacements.flat().every(({ value }) => typeof value !== "bigint");
  const valueOf = (node: Literal): Message<"Literal"> =>
    isExact && typeof node.value === "number" ? { double: node.value } : fillValue(node);
  const pairs = replacements.map(([from, to]) => ({
    old_value: valueOf(from),
    new_value: valueOf(to),
  }));
  return { replace: { input, cols: names, replacements: pairs } };
}

function renameMessage(rename: Rename, input: Relation, { version }: ExpressionEncoder): Relation {
  if (!version.has("WithColumnsRenamed.renames")) return renamesAsMaps(rename, input);
  const renames = rename.renames.map(([col_name, new_col_name]) => ({ col_name, new_col_name }));
  return { with_columns_renamed: { input, renames } };
}

/** Every version has a rollup and a cube, which are told by their sets. */
function groupTypeOf({ keys, sets }: Aggregate): Enum<"GroupType"> {
  if (!sets) return "GROUP_TYPE_GROUPBY";
  const positions = keys.map((_, i) => i);
  if (isDeepStrictEqual(sets, rollupSets(positions))) return "GROUP_TYPE_ROLLUP";
  const isCube = sets.length === 2 ** keys.length && isDeepStrictEqual(sets, cubeSets(positions));
  return isCube ? "GROUP_TYPE_CUBE" : "GROUP_TYPE_GROUPING_SETS";
}

function aggregateMessage(node: Aggregate, input: Relation, { list }: ExpressionEncoder): Relation {
  const { keys, sets, aggregates } = node;
  const group_type = groupTypeOf(node);
  const listed = group_type === "GROUP_TYPE_GROUPING_SETS" ? sets : undefined;
  return {
    aggregate: {
      input,
      group_type,
      grouping_expressions: list(keys),
      aggregate_expressions: list(aggregates),
      // The server would take an alias in a set for one more key.
      grouping_sets: listed?.map((set) => ({
        grouping_set: list(set.map((i) => withoutAlias(keys[i]))),
      })),
    },
  };
}

function pivotMessage(
  { keys, column, values, aggregates }: Pivot,
  input: Relation,
  { one, list }: ExpressionEncoder,
): Relation | undefined {
  if (!keys) return undefined;
  const literals = values?.map((value) => literalMessage(value, "a pivot's value"));
  return {
    aggregate: {
      input,
      group_type: "GROUP_TYPE_PIVOT",
      // The server would take a bare integer for a position, and then fail on it.
      grouping_expressions: list(
        keys.map((key) => (orOrdinal(key) === key ? key : aliased(key, expressionSql(key)))),
      ),
      aggregate_expressions: list(aggregates),
      pivot: { col: one(column), values: literals },
    },
  };
}

/** Nothing for the forms that only SQL has. */
export function stepMessage(
  step: Step,
  input: Relation,
  expressions: ExpressionEncoder,
): Relation | undefined {
  const { one, list, order } = expressions;
  return match(step)
    .returnType<Relation | undefined>()
    .with({ kind: "select" }, ({ columns, groupBy, having, qualify, windows }) =>
      (groupBy ?? having ?? qualify ?? windows) ?
        undefined
      : { project: { input, expressions: list(columns) } },
    )
    .with({ kind: "withColumns" }, ({ columns, metadata }) => ({
      with_columns: {
        input,
        aliases: columns.map(([name, value]) => ({
          name: [name],
          expr: one(value),
          metadata: metadataText(metadata),
        })),
      },
    }))
    .with({ kind: "filter" }, ({ condition }) => ({ filter: { input, condition: one(condition) } }))
    .with({ kind: "tableAlias" }, ({ name }) =>
      name === undefined ? undefined : { subquery_alias: { input, alias: name } },
    )
    .with({ kind: "rename" }, (node) => renameMessage(node, input, expressions))
    .with({ kind: "toDF" }, ({ names }) => ({ to_df: { input, column_names: names } }))
    .with({ kind: "drop" }, ({ columns }) => ({
      drop: {
        input,
        column_names: columns.filter((column) => typeof column === "string"),
        columns: list(columns.filter((column) => typeof column !== "string")),
      },
    }))
    .with({ kind: "toSchema" }, ({ schema }) => ({
      to_schema: { input, schema: typeMessage(schema) },
    }))
    .with({ kind: P.union("limit", "offset") }, ({ kind, count }) => {
      const rows = one(count).literal?.integer;
      if (rows === undefined) return undefined;
      return kind === "limit" ?
          { limit: { input, limit: rows } }
        : { offset: { input, offset: rows } };
    })
    .with({ kind: "sort" }, ({ orders, withinPartitions }) => ({
      sort: { input, order: orders.map(order), is_global: !withinPartitions },
    }))
    .with({ kind: "distinct" }, (node) => distinctMessage(node, input))
    .with({ kind: "aggregate" }, (node) => aggregateMessage(node, input, expressions))
    .with({ kind: "pivot" }, (node) => pivotMessage(node, input, expressions))
    .with({ kind: "unpivot" }, ({ ids, groups, labelName, valueNames, keepsNulls }) => {
      if (!ids || !keepsNulls) return undefined;
      const values = groups && { values: groups.map(({ columns }) => one(columns[0])) };
      const names = { variable_column_name: labelName, value_column_name: valueNames[0] };
      return { unpivot: { input, ids: list(ids), values, ...names } };
    })
    .with({ kind: "sample" }, ({ fraction, withReplacement, seed, lowerBound }) => ({
      sample: {
        input,
        lower_bound: lowerBound,
        upper_bound: fraction,
        with_replacement: withReplacement,
        seed,
        deterministic_order: lowerBound !== undefined,
      },
    }))
    .with({ kind: "observe" }, ({ name, metrics }) => ({
      collect_metrics: { input, name, metrics: list(metrics) },
    }))
    .with({ kind: "freqItems" }, ({ names, support }) => ({
      freq_items: { input, cols: names, support },
    }))
    .with({ kind: "dropNulls" }, (node) => dropNullsMessage(node, input))
    .with({ kind: "fillNulls" }, (node) => fillMessage(node, input))
    .with({ kind: "replace" }, (node) => replaceMessage(node, input))
    .with({ kind: "summary" }, ({ statistics }) => ({ summary: { input, statistics } }))
    .with({ kind: "hint" }, ({ name, args }) => ({ hint: { input, name, parameters: list(args) } }))
    .with({ kind: "repartition" }, ({ partitions, shuffle }) => ({
      repartition: { input, num_partitions: partitions, shuffle },
    }))
    .with({ kind: "repartitionByExpression" }, ({ partitions, keys }) => ({
      repartition_by_expression: { input, num_partitions: partitions, partition_exprs: list(keys) },
    }))
    .with({ kind: P.union("with", "lateralView") }, () => undefined)
    .exhaustive();
}
