import type { CatalogCommand, Insert, Overwrite } from "../../../plan/command.js";
import type { Plan } from "../../../plan/plan.js";
import { atQuery, type Grammar } from "../grammar.js";
import { selectFrom } from "../queries.js";
import { nameList } from "../relations.js";
import { qualifiedName } from "../table-names.js";
import { partitionSpec, properties } from "./clauses.js";

function matching({ tokens }: Grammar): Insert["matching"] {
  if (tokens.accept("BY", "NAME")) return "name";
  return tokens.at("(") && !atQuery(tokens, 1) ? nameList(tokens) : "position";
}

/** What follows the word INSERT. */
export function insert(grammar: Grammar, query: () => Plan): Insert {
  const { tokens } = grammar;
  if (tokens.at("WITH")) throw tokens.unsupported("INSERT WITH SCHEMA EVOLUTION");
  const verb = tokens.acceptOneOf(["INTO", "OVERWRITE"]);
  if (!verb) throw tokens.unexpected("INTO or OVERWRITE");
  if (tokens.at("LOCAL", "DIRECTORY") || (tokens.at("DIRECTORY") && verb === "OVERWRITE"))
    throw tokens.unsupported("INSERT OVERWRITE DIRECTORY");
  tokens.accept("TABLE");
  const table = qualifiedName(grammar);
  const options = tokens.at("WITH", "(") && tokens.accept("WITH") ? properties(tokens) : {};
  const partition = partitionSpec(grammar);
  const isWholePartition = partition.length > 0 && partition.every(({ value }) => value);
  if (tokens.at("IF", "NOT", "EXISTS") && (verb === "INTO" || !isWholePartition)) {
    const reason =
      "IF NOT EXISTS can only be used in an INSERT OVERWRITE whose PARTITION gives a " +
      "value for each of its columns.";
    throw tokens.error(reason, "OPERATION_NOT_ALLOWED");
  }
  const ifPartitionMissing = tokens.accept("IF", "NOT", "EXISTS");
  const columns = matching(grammar);
  let overwrite: Overwrite | undefined = verb === "OVERWRITE" ? "asConfigured" : undefined;
  if (!overwrite && tokens.accept("REPLACE", "WHERE")) overwrite = { where: grammar.expression() };
  if (tokens.at("REPLACE")) throw tokens.unsupported("This form of INSERT … REPLACE");
  return {
    kind: "insert",
    table,
    query: query(),
    matching: columns,
    partition,
    overwrite,
    ifPartitionMissing,
    options,
  };
}

/** The INSERTs after a FROM. Each has a SELECT of those rows. */
export function multiInsert(
  grammar: Grammar,
  from: Plan,
  withTables: (query: Plan) => Plan,
): CatalogCommand {
  const inserts: Insert[] = [];
  while (grammar.tokens.accept("INSERT"))
    inserts.push(insert(grammar, () => withTables(selectFrom(grammar, from))));
  return { kind: "multiInsert", inserts };
}
