// The small clauses that several commands have.

import { quoted } from "../../../common/errors/phrases.js";
import { isAddition } from "../../../data/schema/plain-type.js";
import { containsType } from "../../../data/schema/type-relations.js";
import type {
  ColumnDefault,
  ColumnDefinition,
  PartitionSpec,
  Properties,
} from "../../../plan/command.js";
import type { Expression } from "../../../plan/expression.js";
import { declaredType } from "../data-types.js";
import type { Grammar } from "../grammar.js";
import { stringText } from "../literals.js";
import type { Tokens } from "../tokens.js";

export function quotedText(tokens: Tokens): string {
  if (tokens.peek().kind !== "string") throw tokens.unexpected("text in quotes");
  return stringText(tokens);
}

export function optionalComment(tokens: Tokens): string | undefined {
  return tokens.accept("COMMENT") ? quotedText(tokens) : undefined;
}

export function propertyKey(tokens: Tokens): string {
  return tokens.peek().kind === "string" ? stringText(tokens) : tokens.dottedName().join(".");
}

function propertyValue(tokens: Tokens): string {
  tokens.accept("=");
  const truth = tokens.acceptOneOf(["TRUE", "FALSE"]);
  if (truth) return truth.toLowerCase();
  return tokens.peek().kind === "number" ? tokens.next().text : quotedText(tokens);
}

function checkDistinctKeys(tokens: Tokens, keys: readonly string[]): void {
  const repeated = keys.find((key, i) => keys.indexOf(key) < i);
  if (repeated !== undefined)
    throw tokens.error(`${quoted(repeated)} is given twice.`, "DUPLICATE_KEY", tokens.peek(-1));
}

export function properties(tokens: Tokens): Properties {
  const entry = (): [string, string] => [propertyKey(tokens), propertyValue(tokens)];
  const entries = tokens.parenthesized(() => tokens.list(entry));
  checkDistinctKeys(
    tokens,
    entries.map(([key]) => key),
  );
  return Object.fromEntries(entries);
}

function partitionValue({ tokens, operand }: Grammar): Expression {
  const start = tokens.peek();
  const value = operand();
  if (value.kind === "literal" || value.kind === "typedText") return value;
  throw tokens.error("A partition's value must be a literal.", undefined, start);
}

/** Empty where no PARTITION comes next. */
export function partitionSpec(grammar: Grammar): PartitionSpec {
  const { tokens } = grammar;
  if (!tokens.accept("PARTITION")) return [];
  const entry = (): PartitionSpec[number] => ({
    name: tokens.name(),
    value: tokens.accept("=") ? partitionValue(grammar) : undefined,
  });
  const spec = tokens.parenthesized(() => tokens.list(entry));
  checkDistinctKeys(
    tokens,
    spec.map(({ name }) => name.toLowerCase()),
  );
  return spec;
}

export function columnDefault({ tokens, expression }: Grammar): ColumnDefault {
  const { start } = tokens.peek();
  return { expression: expression(), text: tokens.source.slice(start, tokens.peek(-1).end) };
}

const CONSTRAINTS = ["CONSTRAINT", "PRIMARY", "FOREIGN", "UNIQUE", "CHECK", "REFERENCES"];

export function refuseConstraint(tokens: Tokens): void {
  if (![...CONSTRAINTS, "GENERATED"].includes(tokens.peek().key)) return;
  throw tokens.error(
    "Local tables cannot have constraints, generated columns or identity columns.",
    "UNSUPPORTED_FEATURE.TABLE_OPERATION",
  );
}

/** What follows a column's name. */
export function columnDefinition(grammar: Grammar, name: string): ColumnDefinition {
  const { tokens } = grammar;
  const start = tokens.peek();
  let column: ColumnDefinition = { name, type: declaredType(tokens), nullable: true };
  if (containsType(column.type, isAddition)) {
    const reason =
      "A table's column cannot be INT64. Declare it BIGINT. " +
      "To read it as a bigint, use INT64 in spark.table(name, schema).";
    throw tokens.error(reason, "UNSUPPORTED_DATATYPE", start);
  }
  const seen = new Set<string>();
  for (let word = tokens.peek(); ; word = tokens.peek()) {
    refuseConstraint(tokens);
    if (tokens.accept("NOT", "NULL")) column = { ...column, nullable: false };
    else if (tokens.accept("DEFAULT")) column = { ...column, default: columnDefault(grammar) };
    else if (tokens.accept("COMMENT")) column = { ...column, comment: quotedText(tokens) };
    else return column;
    if (seen.has(word.key))
      throw tokens.error(
        "This clause is given twice for the same column. Remove one.",
        "CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE",
        word,
      );
    seen.add(word.key);
  }
}
