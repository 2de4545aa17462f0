import type { Expression, Subquery } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import type { Tokens } from "./tokens.js";

/** The rules that contain each other. Passing them along lets each part of the grammar have a file. */
export interface Grammar {
  readonly tokens: Tokens;
  expression(): Expression;
  /** An expression with no AND, OR, NOT or predicate outside brackets. */
  operand(): Expression;
  /** An expression with an optional alias. */
  namedExpression(): Expression;
  query(): Plan;
  /** The value for the `?` or `:name` that comes next. */
  parameter(): Expression;
}

/** Words that start a clause, and so are not an alias that lacks its AS. */
const CLAUSE_WORDS = new Set(
  `SELECT FROM WHERE GROUP HAVING WINDOW QUALIFY ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET UNION INTERSECT
  EXCEPT MINUS JOIN INNER LEFT RIGHT FULL CROSS NATURAL SEMI ANTI ON USING LATERAL PIVOT UNPIVOT
  TABLESAMPLE FOR`.split(/\s+/),
);

export function optionalAlias(tokens: Tokens): string | undefined {
  if (tokens.accept("AS")) return tokens.name();
  if (tokens.at("INSERT", "INTO") || tokens.at("INSERT", "OVERWRITE")) return undefined;
  return tokens.atName() && !CLAUSE_WORDS.has(tokens.peek().key) ? tokens.name() : undefined;
}

/** A query in brackets, where an expression stands. */
export function subquery(
  { tokens, query }: Grammar,
  form: Subquery["form"],
  values: readonly Expression[] = [],
): Subquery {
  const { start } = tokens.peek(1);
  const plan = tokens.parenthesized(query);
  return {
    kind: "subquery",
    form,
    plan,
    values,
    text: tokens.source.slice(start, tokens.peek(-2).end),
  };
}

const QUERY_WORDS = ["SELECT", "WITH", "VALUES", "TABLE", "FROM"];
const AFTER_QUERY = ") UNION INTERSECT EXCEPT MINUS ORDER SORT LIMIT OFFSET".split(" ");

/** What shows that a word such as VALUES or FROM was the name of a column. */
const AFTER_COLUMN = new Set(", ) . [ :: = == <=> <> != < <= > >= / % ||".split(" "));

/** How far ahead the token after the bracket that closes this one is. */
function pastBracket(tokens: Tokens, open: number): number {
  let ahead = open + 1;
  for (let depth = 1; depth > 0 && tokens.peek(ahead).kind !== "end"; ahead++) {
    const { key } = tokens.peek(ahead);
    if (key === "(") depth++;
    if (key === ")") depth--;
  }
  return ahead;
}

/** Whether a query starts here. `((SELECT 1) UNION …)` is one, and `((SELECT 1) + 2)` is not. */
export function atQuery(tokens: Tokens, ahead = 0): boolean {
  let word = ahead;
  while (tokens.peek(word).key === "(") word++;
  if (!QUERY_WORDS.includes(tokens.peek(word).key)) return false;
  if (AFTER_COLUMN.has(tokens.peek(word + 1).key)) return false;
  for (let open = ahead; open < word; open++) {
    if (!AFTER_QUERY.includes(tokens.peek(pastBracket(tokens, open)).key)) return false;
  }
  return true;
}
