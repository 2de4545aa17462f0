import type { Statement } from "../../plan/plan.js";
import type { Grammar } from "./grammar.js";
import { nameList, tableName } from "./relations.js";

/** The first words of Spark's other statements. */
const COMMANDS = new Set(
  `ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT CREATE DECLARE DELETE DESC DESCRIBE DROP EXECUTE
  EXPLAIN GRANT INSERT LIST LOAD MERGE MSCK REFRESH REPAIR REPLACE RESET REVOKE SET SHOW TRUNCATE
  UNCACHE UPDATE USE`.split(/\s+/),
);

function createView(grammar: Grammar, replaces: boolean): Statement {
  const { tokens } = grammar;
  const name = tableName(tokens);
  const names = tokens.at("(") ? nameList(tokens) : undefined;
  if (tokens.at("USING")) throw tokens.unsupported("A view over a data source");
  tokens.expect("AS");
  const { start } = tokens.peek();
  const input = grammar.query();
  return {
    kind: "createView",
    name,
    replaces,
    query: { plan: input, start },
    plan: names ? { kind: "toDF", input, names } : input,
  };
}

export function statement(grammar: Grammar): Statement {
  const { tokens } = grammar;
  for (const word of ["TEMPORARY", "TEMP"]) {
    if (tokens.accept("CREATE", word, "VIEW")) return createView(grammar, false);
    if (tokens.accept("CREATE", "OR", "REPLACE", word, "VIEW")) return createView(grammar, true);
  }
  if (tokens.accept("DROP", "VIEW")) {
    const mustExist = !tokens.accept("IF", "EXISTS");
    return { kind: "dropView", mustExist, name: tableName(tokens) };
  }
  if (COMMANDS.has(tokens.peek().key))
    throw tokens.unsupported("A statement other than a query, CREATE TEMPORARY VIEW or DROP VIEW");
  return { kind: "query", plan: grammar.query() };
}
