import type {
  ColumnDefinition,
  CreateTable,
  CreateTableLike,
  TableSpec,
} from "../../../plan/command.js";
import { reference, type Expression } from "../../../plan/expression.js";
import { atQuery, type Grammar } from "../grammar.js";
import { nameList } from "../relations.js";
import { qualifiedName } from "../table-names.js";
import type { Tokens } from "../tokens.js";
import { columnDefinition, properties, quotedText, refuseConstraint } from "./clauses.js";

function tableElement(grammar: Grammar): ColumnDefinition {
  const { tokens } = grammar;
  if (tokens.at("CONSTRAINT") || ["KEY", "("].includes(tokens.peek(1).key))
    refuseConstraint(tokens);
  return columnDefinition(grammar, tokens.name());
}

/** A partition column that comes with its type is added to `declared`. */
function partitionField(grammar: Grammar, declared: ColumnDefinition[]): Expression {
  const { tokens } = grammar;
  if (tokens.peek(1).key === "(") return grammar.expression();
  const name = tokens.name();
  if (tokens.atName()) declared.push(columnDefinition(grammar, name));
  return reference(name);
}

/** What follows CLUSTERED BY. Buckets change no answer, so only their columns are kept. */
function bucketColumns(tokens: Tokens): string[] {
  const names = nameList(tokens);
  const sortKey = (): void => {
    tokens.name();
    tokens.accept("ASC");
  };
  if (tokens.accept("SORTED", "BY")) tokens.parenthesized(() => tokens.list(sortKey));
  tokens.expect("INTO");
  tokens.digits();
  tokens.expect("BUCKETS");
  return names;
}

function tableClause(
  grammar: Grammar,
  declared: ColumnDefinition[],
): Partial<TableSpec> | undefined {
  const { tokens } = grammar;
  if (tokens.accept("USING")) return { format: tokens.dottedName().join(".") };
  if (tokens.accept("OPTIONS")) return { options: properties(tokens) };
  if (tokens.accept("TBLPROPERTIES")) return { properties: properties(tokens) };
  if (tokens.accept("COMMENT")) return { comment: quotedText(tokens) };
  if (tokens.accept("CLUSTERED", "BY")) return { bucketBy: bucketColumns(tokens) };
  if (tokens.accept("CLUSTER", "BY")) return { clusterBy: nameList(tokens) };
  if (tokens.accept("PARTITIONED", "BY")) {
    const field = (): Expression => partitionField(grammar, declared);
    return { partitionBy: tokens.parenthesized(() => tokens.list(field)) };
  }
  if (tokens.at("LOCATION")) throw tokens.unsupported("In a local session, a table's LOCATION");
  if (tokens.at("DEFAULT", "COLLATION")) throw tokens.unsupported("A collation");
  if (!tokens.at("STORED") && !tokens.at("ROW", "FORMAT")) return undefined;
  throw tokens.error(
    "A local session has no Hive tables. Write USING parquet.",
    "NOT_SUPPORTED_COMMAND_WITHOUT_HIVE_SUPPORT",
  );
}

function tableSpec(grammar: Grammar, declared: ColumnDefinition[]): TableSpec {
  const { tokens } = grammar;
  let spec: Partial<TableSpec> = {};
  for (let start = tokens.peek(); ; start = tokens.peek()) {
    const clause = tableClause(grammar, declared);
    if (!clause) return { partitionBy: [], options: {}, properties: {}, ...spec };
    if (Object.keys(clause).some((key) => key in spec))
      throw tokens.error(
        "This clause is given twice for the same table. Remove one.",
        "DUPLICATE_CLAUSES",
        start,
      );
    spec = { ...spec, ...clause };
  }
}

/** What follows CREATE TABLE or REPLACE TABLE. */
export function createTable(
  grammar: Grammar,
  given: CreateTable["mode"],
): CreateTable | CreateTableLike {
  const { tokens } = grammar;
  const ifMissing = given === "create" && tokens.accept("IF", "NOT", "EXISTS");
  const table = qualifiedName(grammar);
  if (given === "create" && tokens.accept("LIKE")) {
    const model = qualifiedName(grammar);
    return { kind: "createTableLike", table, model, ifMissing, spec: tableSpec(grammar, []) };
  }
  if (tokens.at("SHALLOW") || tokens.at("DEEP") || tokens.at("CLONE"))
    throw tokens.unsupported("In a local session, CLONE");
  const columns =
    tokens.at("(") && !["SELECT", "WITH", "("].includes(tokens.peek(1).key) ?
      tokens.parenthesized(() => tokens.list(() => tableElement(grammar)))
    : [];
  const spec = tableSpec(grammar, columns);
  const start = tokens.peek();
  const query =
    tokens.accept("AS") || atQuery(tokens, tokens.at("(") ? 1 : 0) ? grammar.query() : undefined;
  if (query && columns.length > 0) {
    const reason =
      "A table that is created from a query gets its columns and their types from that query. " +
      "Do not declare them.";
    throw tokens.error(reason, "OPERATION_NOT_ALLOWED", start);
  }
  const mode = ifMissing ? "createIfMissing" : given;
  return { kind: "createTable", table, mode, columns, query, spec };
}
