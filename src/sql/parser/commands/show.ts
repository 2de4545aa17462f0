// SHOW and DESCRIBE.

import type { CatalogCommand, QualifiedName, ShowNames } from "../../../plan/command.js";
import { atQuery, type Grammar } from "../grammar.js";
import { qualifiedName } from "../table-names.js";
import { partitionSpec, propertyKey, quotedText } from "./clauses.js";
import { DATABASE_WORDS } from "./databases.js";

function place(grammar: Grammar): QualifiedName | undefined {
  return grammar.tokens.acceptOneOf(["IN", "FROM"]) && qualifiedName(grammar);
}

function showNames(grammar: Grammar, kind: ShowNames["kind"]): ShowNames {
  const { tokens } = grammar;
  const within = place(grammar);
  const hasPattern = tokens.accept("LIKE") || tokens.peek().kind === "string";
  return { kind, within, pattern: hasPattern ? quotedText(tokens) : undefined };
}

export function show(grammar: Grammar): CatalogCommand {
  const { tokens } = grammar;
  if (tokens.acceptOneOf(["DATABASES", "SCHEMAS", "NAMESPACES"]))
    return showNames(grammar, "showDatabases");
  if (tokens.accept("TABLES")) return showNames(grammar, "showTables");
  if (tokens.accept("VIEWS")) return showNames(grammar, "showViews");
  if (DATABASE_WORDS.some((word) => tokens.accept("CURRENT", word)))
    return { kind: "showCurrentNamespace" };
  if (tokens.accept("PARTITIONS"))
    return {
      kind: "showPartitions",
      table: qualifiedName(grammar),
      partition: partitionSpec(grammar),
    };
  if (tokens.accept("TBLPROPERTIES")) {
    const table = qualifiedName(grammar);
    const key = tokens.at("(") ? tokens.parenthesized(() => propertyKey(tokens)) : undefined;
    return { kind: "showProperties", table, key };
  }
  if (!tokens.accept("COLUMNS")) throw tokens.unsupported("This form of SHOW");
  const table = place(grammar);
  if (!table) throw tokens.unexpected("IN or FROM");
  return { kind: "showColumns", table: [...(place(grammar) ?? []), ...table] };
}

/** These tell of a cluster's files, history and functions. */
const OTHER_SUBJECTS = [
  ...DATABASE_WORDS,
  "EXTENDED",
  "FORMATTED",
  "HISTORY",
  "DETAIL",
  "FUNCTION",
];

export function describe(grammar: Grammar): CatalogCommand {
  const { tokens } = grammar;
  const isQuery = tokens.accept("QUERY") || (atQuery(tokens) && !tokens.at("TABLE"));
  if (isQuery) return { kind: "describeQuery", query: grammar.query() };
  tokens.accept("TABLE");
  const hasMore = tokens.peek(1).kind !== "end" && ![".", ";"].includes(tokens.peek(1).key);
  if (hasMore && OTHER_SUBJECTS.includes(tokens.peek().key))
    throw tokens.unsupported(`In a local session, DESCRIBE ${tokens.peek().key}`);
  const table = qualifiedName(grammar);
  if (tokens.at("PARTITION", "(") || tokens.at("AS"))
    throw tokens.unsupported("This form of DESCRIBE");
  return { kind: "describe", table, column: tokens.atName() ? tokens.dottedName() : undefined };
}
