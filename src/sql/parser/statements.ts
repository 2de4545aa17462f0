import type { Drop, Statement } from "../../plan/command.js";
import type { Plan } from "../../plan/plan.js";
import { alterTable, commentOnTable } from "./commands/alter-table.js";
import { partitionSpec } from "./commands/clauses.js";
import { createTable } from "./commands/create-table.js";
import {
  createDatabase,
  DATABASE_WORDS,
  dropDatabase,
  setCatalog,
  use,
} from "./commands/databases.js";
import { insert, multiInsert } from "./commands/insert.js";
import { maintenance } from "./commands/maintenance.js";
import { deleteFrom, merge, update } from "./commands/row-changes.js";
import { setTimeZone } from "./commands/set.js";
import { describe, show } from "./commands/show.js";
import { alterView, createView } from "./commands/views.js";
import type { Grammar } from "./grammar.js";
import { commonTables, queryBody } from "./queries.js";
import { fromClause } from "./relations.js";
import { qualifiedName } from "./table-names.js";
import type { Tokens } from "./tokens.js";

/** The first words of statements that only a cluster runs, in some or all of their forms. */
const OTHER_COMMANDS = new Set(
  `ADD ALTER ANALYZE BEGIN CALL COMMENT CONVERT CREATE DECLARE DROP EXECUTE EXPLAIN GENERATE GRANT
  LIST LOAD OPTIMIZE REFRESH REORG RESTORE REVOKE SET VACUUM`.split(/\s+/),
);

function refusal(tokens: Tokens): Error {
  return tokens.unsupported("In a local session, this statement");
}

function create(grammar: Grammar): Statement {
  const { tokens } = grammar;
  const replaces = tokens.accept("OR", "REPLACE");
  if (tokens.accept("TABLE")) return createTable(grammar, replaces ? "createOrReplace" : "create");
  if (tokens.accept("VIEW")) return createView(grammar, "permanent", replaces);
  if (!replaces && tokens.acceptOneOf(DATABASE_WORDS)) return createDatabase(grammar);
  const lifetime = tokens.accept("GLOBAL") ? "global" : "temporary";
  if (tokens.accept("TEMPORARY", "VIEW") || tokens.accept("TEMP", "VIEW"))
    return createView(grammar, lifetime, replaces);
  throw refusal(tokens);
}

function drop(grammar: Grammar, kind: Drop["kind"]): Drop {
  const { tokens } = grammar;
  const ifExists = tokens.accept("IF", "EXISTS");
  const table = qualifiedName(grammar);
  if (kind === "dropTable") tokens.accept("PURGE");
  return { kind, table, ifExists };
}

function leadsToInsert(tokens: Tokens): boolean {
  for (let ahead = 0; tokens.peek(ahead).kind !== "end"; ahead++) {
    const isVerb = ["INTO", "OVERWRITE"].includes(tokens.peek(ahead + 1).key);
    if (isVerb && tokens.peek(ahead).key === "INSERT") return true;
  }
  return false;
}

/** A query, or a statement that changes rows. A WITH may stand before either. */
function withOptionalTables(grammar: Grammar): Statement {
  const { tokens } = grammar;
  const tables =
    tokens.accept("WITH") ? ({ kind: "with", ...commonTables(grammar) } as const) : undefined;
  const withTables = (input: Plan): Plan => (tables ? { input, ...tables } : input);
  if (tokens.accept("INSERT")) return insert(grammar, () => withTables(grammar.query()));
  if (tokens.accept("UPDATE")) return { commonTables: tables, ...update(grammar) };
  if (tokens.accept("DELETE")) return { commonTables: tables, ...deleteFrom(grammar) };
  if (tokens.accept("MERGE")) return { commonTables: tables, ...merge(grammar) };
  if (tokens.at("FROM") && leadsToInsert(tokens) && tokens.accept("FROM"))
    return multiInsert(grammar, fromClause(grammar), withTables);
  return { kind: "query", plan: withTables(tokens.nested(() => queryBody(grammar))) };
}

export function statement(grammar: Grammar): Statement {
  const { tokens } = grammar;
  if (tokens.accept("CREATE")) return create(grammar);
  if (tokens.accept("REPLACE", "TABLE")) return createTable(grammar, "replace");
  if (tokens.accept("DROP", "TABLE")) return drop(grammar, "dropTable");
  if (tokens.accept("DROP", "VIEW")) return drop(grammar, "dropView");
  if (tokens.at("DROP") && DATABASE_WORDS.some((word) => tokens.accept("DROP", word)))
    return dropDatabase(grammar);
  if (tokens.accept("ALTER", "TABLE")) return alterTable(grammar);
  if (tokens.accept("ALTER", "VIEW")) return alterView(grammar);
  if (tokens.accept("COMMENT", "ON", "TABLE")) return commentOnTable(grammar);
  if (tokens.accept("TRUNCATE", "TABLE"))
    return { kind: "truncate", table: qualifiedName(grammar), partition: partitionSpec(grammar) };
  if (tokens.accept("USE")) return use(grammar);
  if (tokens.accept("SET", "CATALOG")) return setCatalog(grammar);
  if (tokens.accept("SET", "TIME", "ZONE")) return setTimeZone(grammar);
  if (tokens.accept("SHOW")) return show(grammar);
  if (tokens.acceptOneOf(["DESCRIBE", "DESC"])) return describe(grammar);
  const maintaining = maintenance(grammar);
  if (maintaining) return maintaining;
  if (OTHER_COMMANDS.has(tokens.peek().key)) throw refusal(tokens);
  return withOptionalTables(grammar);
}
