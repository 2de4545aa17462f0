// SQL text with its parameters, as a query or as a command.

import { withoutAlias, type Expression } from "../../plan/expression.js";
import type { SqlSource } from "../../sql/parser/sources.js";
import { expressionSql } from "../../sql/printer/expression-text.js";
import type { Message } from "../protocol/messages.js";
import type { ServerVersion } from "../protocol/versions.js";
import type { ExpressionEncoder } from "./expressions.js";
import { plainSqlText } from "./sql-text.js";

type ExpressionMessage = Message<"Expression">;

function isBindable({ literal, unresolved_function: call }: ExpressionMessage): boolean {
  const builds = ["array", "map", "named_struct"].includes(call?.function_name ?? "");
  return literal !== undefined || (builds && (call?.arguments ?? []).every(isBindable));
}

/** The server binds the parameters that are constants, and Spark 3.5 only the single values among them. */
export function sqlMessage(
  { text, parameters }: SqlSource,
  plain: (node: Expression) => Expression,
  { one, version }: ExpressionEncoder,
): Message<"Relation"> {
  const takesExpressions = version.has("Sql.named_arguments");
  const named: { key: string; value: ExpressionMessage }[] = [];
  const positional: ExpressionMessage[] = [];
  const inlined = new Map<string | number, string>();
  for (const [key, given] of parameters) {
    const node = plain(given);
    const value = one(node);
    const isBound = takesExpressions ? isBindable(value) : value.literal !== undefined;
    if (!isBound) inlined.set(key, expressionSql(withoutAlias(node)));
    else if (typeof key === "string") named.push({ key, value });
    else positional.push(value);
  }
  const query = plainSqlText(text, (key) => inlined.get(key));
  if (takesExpressions)
    return { sql: { query, named_arguments: named, pos_arguments: positional } };
  const args = named.map(({ key, value }) => ({ key, value: value.literal }));
  return { sql: { query, args, pos_args: positional.flatMap(({ literal }) => literal ?? []) } };
}

/** Spark 3.5 binds only one query's parameters in a plan. It analyzes the input of a `drop` by itself. */
export function boundApart(input: Message<"Relation">): Message<"Relation"> {
  const { args = [], pos_args = [] } = input.sql ?? {};
  return args.length + pos_args.length > 0 ? { drop: { input } } : input;
}

export function sqlCommandMessage(
  input: Message<"Relation">,
  version: ServerVersion,
): Message<"Command"> {
  if (version.has("SqlCommand.input") || !input.sql) return { sql_command: { input } };
  const { query, args, pos_args } = input.sql;
  return { sql_command: { sql: query, args, pos_args } };
}
