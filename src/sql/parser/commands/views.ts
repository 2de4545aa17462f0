import type { CreateView, Rename } from "../../../plan/command.js";
import type { Grammar } from "../grammar.js";
import { qualifiedName } from "../table-names.js";
import { optionalComment, properties } from "./clauses.js";

type Heading = Omit<CreateView, "kind" | "query" | "plan">;

function withQuery({ tokens, query }: Grammar, heading: Heading): CreateView {
  const { start } = tokens.peek();
  const input = query();
  const names = heading.columns?.map(({ name }) => name);
  const plan = names ? ({ kind: "toDF", input, names } as const) : input;
  return { kind: "createView", query: { plan: input, start }, plan, ...heading };
}

/** What follows the word VIEW. */
export function createView(
  grammar: Grammar,
  lifetime: CreateView["lifetime"],
  replaces: boolean,
): CreateView {
  const { tokens } = grammar;
  if (tokens.at("IF", "NOT", "EXISTS") && (replaces || lifetime !== "permanent")) {
    throw tokens.error(
      "IF NOT EXISTS cannot be combined with OR REPLACE or TEMPORARY.",
      replaces ? "CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE" : "OPERATION_NOT_ALLOWED",
    );
  }
  const plainMode = tokens.accept("IF", "NOT", "EXISTS") ? "createIfMissing" : "create";
  const view = qualifiedName(grammar);
  const column = (): { name: string; comment?: string } => ({
    name: tokens.name(),
    comment: optionalComment(tokens),
  });
  const columns = tokens.at("(") ? tokens.parenthesized(() => tokens.list(column)) : undefined;
  if (tokens.at("USING")) throw tokens.unsupported("A view over a data source");
  const comment = optionalComment(tokens);
  if (lifetime === "permanent" && tokens.accept("TBLPROPERTIES")) properties(tokens);
  if (tokens.at("WITH", "SCHEMA")) throw tokens.unsupported("A view WITH SCHEMA");
  tokens.expect("AS");
  const mode = replaces ? "createOrReplace" : plainMode;
  return withQuery(grammar, { view, lifetime, mode, columns, comment });
}

/** What follows ALTER VIEW. The view keeps the lifetime that it has. */
export function alterView(grammar: Grammar): CreateView | Rename {
  const { tokens } = grammar;
  const view = qualifiedName(grammar);
  if (tokens.accept("RENAME", "TO"))
    return { kind: "renameView", table: view, to: qualifiedName(grammar) };
  if (!tokens.accept("AS")) throw tokens.unsupported("This form of ALTER VIEW");
  return withQuery(grammar, { view, lifetime: "permanent", mode: "replace" });
}

/** `CACHE TABLE name AS query` makes a temporary view. */
export function cachedView(grammar: Grammar, view: CreateView["view"]): CreateView {
  return withQuery(grammar, { view, lifetime: "temporary", mode: "create" });
}
