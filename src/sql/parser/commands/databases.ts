import type { CreateDatabase, DropDatabase, Use } from "../../../plan/command.js";
import type { Grammar } from "../grammar.js";
import { stringText } from "../literals.js";
import { qualifiedName } from "../table-names.js";
import { properties, quotedText } from "./clauses.js";

export const DATABASE_WORDS = ["DATABASE", "SCHEMA", "NAMESPACE"] as const;

/** A database's place and properties change no answer, so they are not kept. */
export function createDatabase(grammar: Grammar): CreateDatabase {
  const { tokens } = grammar;
  const ifMissing = tokens.accept("IF", "NOT", "EXISTS");
  const database = qualifiedName(grammar);
  let comment: string | undefined;
  for (;;) {
    if (tokens.accept("COMMENT")) comment = quotedText(tokens);
    else if (tokens.accept("LOCATION")) quotedText(tokens);
    else if (tokens.accept("WITH", "DBPROPERTIES") || tokens.accept("WITH", "PROPERTIES"))
      properties(tokens);
    else return { kind: "createDatabase", database, ifMissing, comment };
  }
}

export function dropDatabase(grammar: Grammar): DropDatabase {
  const { tokens } = grammar;
  const ifExists = tokens.accept("IF", "EXISTS");
  const database = qualifiedName(grammar);
  const cascades = tokens.acceptOneOf(["CASCADE", "RESTRICT"]) === "CASCADE";
  return { kind: "dropDatabase", database, ifExists, cascades };
}

export function use(grammar: Grammar): Use {
  const { tokens } = grammar;
  if (tokens.at("CATALOG") && tokens.atName(1))
    throw tokens.error("Spark has no USE CATALOG. Write SET CATALOG.");
  const isDatabase = tokens.atName(1) && tokens.acceptOneOf(DATABASE_WORDS);
  return { kind: "use", name: qualifiedName(grammar), as: isDatabase ? "database" : undefined };
}

export function setCatalog(grammar: Grammar): Use {
  const { tokens } = grammar;
  const name = tokens.peek().kind === "string" ? [stringText(tokens)] : qualifiedName(grammar);
  return { kind: "use", name, as: "catalog" };
}
