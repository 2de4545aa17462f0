// Expressions as Spark Connect's messages. They have been through `PlainSpark` first.

import { match, P } from "ts-pattern";
import { quoted } from "../../common/errors/phrases.js";
import { unsupported, type SparkError } from "../../common/errors/spark-error.js";
import { quoteIfNeeded } from "../../data/schema/type-text.js";
import type {
  Call,
  Cast,
  Expression,
  FrameBound,
  Lambda,
  SortOrder,
  Star,
  Subquery,
  WindowDefinition,
} from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import { sourceOf } from "../../sql/parser/sources.js";
import { expressionSql } from "../../sql/printer/expression-text.js";
import type { Message } from "../protocol/messages.js";
import type { ServerVersion } from "../protocol/versions.js";
import { typeMessage } from "./data-types.js";
import { functionMessage, valueMessage } from "./literals.js";
import { asOlderSyntax, checkFitsText, isSoughtByText } from "./older-expressions.js";
import { plainSqlText } from "./sql-text.js";

type ExpressionMessage = Message<"Expression">;

export function udfRefusal(name: string): SparkError {
  return unsupported(
    `Running the JS udf ${quoted(name)} on a cluster`,
    "Its workers run no JavaScript. Write it with Spark's functions, or call a function " +
      "that is registered on the cluster with call_function.",
  );
}

export function identifier(path: readonly string[]): string {
  return path.map(quoteIfNeeded).join(".");
}

const SUBQUERY_TYPES = {
  scalar: "SUBQUERY_TYPE_SCALAR",
  exists: "SUBQUERY_TYPE_EXISTS",
  in: "SUBQUERY_TYPE_IN",
  notIn: "SUBQUERY_TYPE_IN",
} as const;

export const COUNT_ROWS = functionMessage("count", { literal: { integer: 1 } });

/** Spark 3.5 has no place for the seed or the flag that the DSL gives these. */
const SHORTER_ON_35 = ["mode", "shuffle", "uuid"];

const FIELD_EDITS = ["$with_field", "$drop_fields"];

/** The protocol has no form for these parts of SQL, so they go as text. */
function needsText(node: Expression): boolean {
  switch (node.kind) {
    case "subquery":
      return node.text !== undefined;
    case "star":
      return node.except !== undefined;
    case "windowed":
      return typeof node.window === "string";
    case "lambda":
      return node.byName;
    case "call":
      return (
        node.filter !== undefined ||
        node.withinGroup !== undefined ||
        node.ignoreNulls !== undefined ||
        node.args.some((arg) => arg.kind === "lambda" && arg.byName) ||
        (node.name.startsWith("$") && !FIELD_EDITS.includes(node.name))
      );
    default:
      return false;
  }
}

function asText(node: Expression): ExpressionMessage {
  const expression = plainSqlText(sourceOf(node)?.text ?? expressionSql(node));
  return { expression_string: { expression } };
}

/** Sets a field of a struct, or with no value, drops it. */
function edited(
  struct_expression: ExpressionMessage,
  path: ExpressionMessage,
  value_expression?: ExpressionMessage,
): ExpressionMessage {
  return {
    update_fields: { struct_expression, field_name: path.literal?.string, value_expression },
  };
}

/** What a request knows of the frames that a step's expressions refer to. */
export interface Frames {
  idOf(frame: Plan): number;
  /** Nothing where they are not known here. */
  columnsOf(frame: Plan): readonly string[] | undefined;
  /** The name of a view that holds the frame while the request runs. */
  viewOf(frame: Plan): string;
}

export class ExpressionEncoder {
  constructor(
    readonly version: ServerVersion,
    private readonly frames: Frames,
    private readonly common?: Message<"ExpressionCommon">,
  ) {}

  /** An encoder that marks each part that can fail with the step that it is in. */
  withOrigin(common: Message<"ExpressionCommon"> | undefined): ExpressionEncoder {
    return new ExpressionEncoder(this.version, this.frames, common);
  }

  readonly list = (nodes: readonly Expression[]): ExpressionMessage[] =>
    nodes.flatMap((node) => (node.kind === "star" ? this.#spelledOut(node) : [node])).map(this.one);

  readonly one = (node: Expression): ExpressionMessage => {
    const message = this.#message(node);
    const canFail = node.kind === "call" || node.kind === "cast" || node.kind === "extraction";
    return canFail && this.common && !message.expression_string ?
        { ...message, common: this.common }
      : message;
  };

  #message(node: Expression): ExpressionMessage {
    if (sourceOf(node) || needsText(node)) return asText(node);
    const { one } = this;
    const older = asOlderSyntax(node, this.version, one);
    if (older) return older;
    return match(node)
      .returnType<ExpressionMessage>()
      .with({ kind: "literal" }, ({ type, value }) => valueMessage(type, value))
      .with({ kind: "ordinal" }, ({ position }) => ({ literal: { integer: position } }))
      .with({ kind: "reference" }, ({ path, frame }) => ({
        unresolved_attribute: {
          unparsed_identifier: identifier(path),
          plan_id: frame && this.frames.idOf(frame),
        },
      }))
      .with({ kind: "star", pattern: P.string }, ({ path, pattern }) => ({
        unresolved_regex: { col_name: [...path, `\`${pattern}\``].join(".") },
      }))
      .with({ kind: "star" }, ({ path, frame }) => ({
        unresolved_star:
          path.length > 0 ?
            { unparsed_target: `${identifier(path)}.*` }
          : { plan_id: frame && this.frames.idOf(frame) },
      }))
      .with({ kind: "call" }, (call) => this.#call(call))
      .with({ kind: "cast" }, (cast) => this.#cast(cast))
      .with({ kind: "extraction" }, ({ child, key }) => ({
        unresolved_extract_value: { child: one(child), extraction: one(key) },
      }))
      .with({ kind: "alias" }, ({ child, name, metadata }) => ({
        alias: { expr: one(child), name: [name], metadata: metadata && JSON.stringify(metadata) },
      }))
      .with({ kind: "multiAlias" }, ({ child, names }) => ({
        alias: { expr: one(child), name: names },
      }))
      .with({ kind: "lambda" }, (lambda) => this.#lambda(lambda))
      .with({ kind: "parameter" }, ({ name }) => ({
        unresolved_named_lambda_variable: { name_parts: [name] },
      }))
      .with({ kind: "namedArgument" }, ({ name, child }) => ({
        named_argument_expression: { key: name, value: one(child) },
      }))
      .with({ kind: "sortOrder" }, (order) => ({ sort_order: this.order(order) }))
      .with({ kind: "windowed" }, ({ child, window }) => ({
        window: { window_function: one(child), ...this.#window(window as WindowDefinition) },
      }))
      .with({ kind: "userCall" }, ({ callee }) => {
        throw udfRefusal(callee.name);
      })
      .with({ kind: "typedText" }, asText)
      .with({ kind: "subquery" }, (subquery) => this.#subquery(subquery))
      .exhaustive();
  }

  readonly order = ({ child, descending, nullsFirst }: SortOrder): Message<"SortOrder"> => ({
    child: this.one(child),
    direction: descending ? "SORT_DIRECTION_DESCENDING" : "SORT_DIRECTION_ASCENDING",
    null_ordering: nullsFirst ? "SORT_NULLS_FIRST" : "SORT_NULLS_LAST",
  });

  /** Spark 3.5 would take `df.col("*")` for the columns of both sides of a join. */
  #spelledOut(star: Star): Expression[] {
    const { frame, path } = star;
    if (!frame || path.length > 0 || this.version.has("UnresolvedStar.plan_id")) return [star];
    const names = this.frames.columnsOf(frame);
    return names?.map((name) => ({ kind: "reference", path: [name], frame })) ?? [star];
  }

  #cast({ child, to, orNull }: Cast): ExpressionMessage {
    const eval_mode = orNull ? "EVAL_MODE_TRY" : undefined;
    return { cast: { expr: this.one(child), type: typeMessage(to), eval_mode } };
  }

  #call({ name, args: all, distinct, lastIsImplied }: Call): ExpressionMessage {
    const lacksLast =
      lastIsImplied && SHORTER_ON_35.includes(name) && !this.version.isAtLeast("4.0");
    const args = lacksLast ? all.slice(0, -1) : all;
    const isStar =
      args.length === 1 &&
      args[0].kind === "star" &&
      args[0].pattern === undefined &&
      args[0].path.length === 0;
    if (name === "count" && !distinct && isStar) return COUNT_ROWS;
    const parts = this.list(args);
    const [first, ...others] = parts;
    // These two are known to Spark's parser, and are not functions.
    if (name === "!=" || name === "<>")
      return functionMessage("not", functionMessage("=", ...parts));
    if (name === "$with_field") return edited(first, others[0], others[1]);
    if (name === "$drop_fields")
      return others.reduce((struct, path) => edited(struct, path), first);
    return {
      unresolved_function: { function_name: name, arguments: parts, is_distinct: distinct },
    };
  }

  #subquery(subquery: Subquery): ExpressionMessage {
    const { form, plan, values } = subquery;
    if (isSoughtByText(subquery, this.version)) {
      checkFitsText(values, this.version);
      return asText({ ...subquery, text: `SELECT * FROM ${this.frames.viewOf(plan)}` });
    }
    const subquery_expression = {
      plan_id: this.frames.idOf(plan),
      subquery_type: SUBQUERY_TYPES[form],
      in_subquery_values: this.list(values),
    };
    return form === "notIn" ?
        functionMessage("not", { subquery_expression })
      : { subquery_expression };
  }

  #lambda({ parameters, body }: Lambda): ExpressionMessage {
    const variables = parameters.map(({ name }) => ({ name_parts: [name] }));
    return { lambda_function: { function: this.one(body), arguments: variables } };
  }

  #window({ partitionBy, orderBy, frame }: WindowDefinition): Message<"Window"> {
    return {
      partition_spec: this.list(partitionBy),
      order_spec: orderBy.map(this.order),
      frame_spec: frame && {
        frame_type: frame.unit === "rows" ? "FRAME_TYPE_ROW" : "FRAME_TYPE_RANGE",
        lower: this.#bound(frame.start),
        upper: this.#bound(frame.end),
      },
    };
  }

  #bound(bound: FrameBound): Message<"FrameBoundary"> {
    if (!("offset" in bound))
      return bound.kind === "currentRow" ? { current_row: true } : { unbounded: true };
    const offset = this.one(bound.offset);
    return { value: bound.kind === "preceding" ? functionMessage("negative", offset) : offset };
  }
}
