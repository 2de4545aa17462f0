import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { QualifiedName } from "../../plan/command.js";
import type { NamedTable } from "../../plan/plan.js";
import type { Grammar } from "./grammar.js";
import { Tokens } from "./tokens.js";

/** A table's name as `spark.table` and the writers take it, such as "shop.`order lines`". */
export function parseQualifiedName(text: string): QualifiedName {
  if (/^\w+(\.\w+)*$/.test(text)) return text.split(".");
  if (/^[\w.]*\w-[\w.-]+$/.test(text)) {
    const reason = `${quoted(text)} is not a valid table name. If it has a hyphen, put it in backticks.`;
    throw new SparkError("INVALID_IDENTIFIER", reason);
  }
  const tokens = new Tokens(text);
  const name = tokens.dottedName();
  tokens.expectEnd();
  return name;
}

function namePart({ tokens, expression }: Grammar): QualifiedName {
  if (!tokens.at("IDENTIFIER", "(")) return [tokens.name()];
  tokens.next();
  const name = tokens.parenthesized(expression);
  if (name.kind === "literal" && typeof name.value === "string")
    return parseQualifiedName(name.value);
  throw tokens.unsupported("IDENTIFIER of anything but a string or a parameter");
}

export function qualifiedName(grammar: Grammar): QualifiedName {
  const name = [...namePart(grammar)];
  while (grammar.tokens.accept(".")) name.push(...namePart(grammar));
  return name;
}

export function namedTable(name: QualifiedName): NamedTable {
  const namespace = name.length > 1 ? name.slice(0, -1) : undefined;
  return { kind: "namedTable", name: name[name.length - 1], namespace };
}
