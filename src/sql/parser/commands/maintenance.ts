// The commands that look after a cluster's caches and statistics.

import type { CatalogCommand } from "../../../plan/command.js";
import { atQuery, type Grammar } from "../grammar.js";
import { qualifiedName } from "../table-names.js";
import { partitionSpec, properties } from "./clauses.js";
import { cachedView } from "./views.js";

function cacheTable(grammar: Grammar): CatalogCommand {
  const { tokens } = grammar;
  const table = qualifiedName(grammar);
  if (tokens.accept("OPTIONS")) properties(tokens);
  const hasQuery = tokens.accept("AS") || atQuery(tokens);
  return hasQuery ? cachedView(grammar, table) : { kind: "maintain", table, cache: "add" };
}

function analyzeTable(grammar: Grammar): CatalogCommand {
  const { tokens } = grammar;
  const table = qualifiedName(grammar);
  const needsPartitions = partitionSpec(grammar).length > 0;
  tokens.expect("COMPUTE", "STATISTICS");
  if (!tokens.accept("NOSCAN")) tokens.accept("FOR", "ALL", "COLUMNS");
  const columns = tokens.accept("FOR", "COLUMNS") ? tokens.list(() => tokens.name()) : [];
  return { kind: "maintain", table, columns, needsPartitions };
}

export function maintenance(grammar: Grammar): CatalogCommand | undefined {
  const { tokens } = grammar;
  if (tokens.accept("CLEAR", "CACHE")) return { kind: "clearCache" };
  if (tokens.accept("CACHE", "TABLE") || tokens.accept("CACHE", "LAZY", "TABLE"))
    return cacheTable(grammar);
  if (tokens.accept("ANALYZE", "TABLE")) return analyzeTable(grammar);
  if (tokens.accept("UNCACHE", "TABLE")) {
    const ifExists = tokens.accept("IF", "EXISTS");
    return { kind: "maintain", ifExists, table: qualifiedName(grammar), cache: "remove" };
  }
  if (tokens.accept("REFRESH", "TABLE")) return { kind: "maintain", table: qualifiedName(grammar) };
  if (tokens.accept("MSCK", "REPAIR", "TABLE") || tokens.accept("REPAIR", "TABLE"))
    return { kind: "maintain", table: qualifiedName(grammar), needsPartitions: true };
  return undefined;
}
