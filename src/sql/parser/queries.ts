import { orOrdinal, sortOrder, type Expression } from "../../plan/expression.js";
import type { Plan, With } from "../../plan/plan.js";
import { atQuery, type Grammar } from "./grammar.js";
import { groupBy } from "./group-by.js";
import { fromClause, nameList, values } from "./relations.js";
import { sortOrders } from "./sort-orders.js";
import { namedTable, qualifiedName } from "./table-names.js";
import { namedWindows } from "./windows.js";

function qualifyClause({ tokens, expression }: Grammar): Expression | undefined {
  if (!tokens.at("QUALIFY")) return undefined;
  tokens.since("4.3", "QUALIFY");
  tokens.next();
  return expression();
}

/** What follows SELECT. `from` is given where the query began with its FROM. */
function select(grammar: Grammar, from?: Plan): Plan {
  const { tokens } = grammar;
  const clause = (word: string): Expression | undefined =>
    tokens.accept(word) ? grammar.expression() : undefined;
  const isQuantifier = !["FROM", ",", "AS", "."].includes(tokens.peek(1).key);
  const isDistinct = isQuantifier && tokens.acceptOneOf(["DISTINCT", "ALL"]) === "DISTINCT";
  const columns = tokens.list(grammar.namedExpression);
  const source = from ?? (tokens.accept("FROM") ? fromClause(grammar) : { kind: "oneRow" });
  const condition = clause("WHERE");
  const selected: Plan = {
    kind: "select",
    input: condition ? { kind: "filter", input: source, condition } : source,
    columns,
    groupBy: tokens.accept("GROUP", "BY") ? groupBy(grammar) : undefined,
    having: clause("HAVING"),
    windows: tokens.accept("WINDOW") ? namedWindows(grammar) : undefined,
    qualify: qualifyClause(grammar),
  };
  return isDistinct ? { kind: "distinct", input: selected, fromSql: true } : selected;
}

function primary(grammar: Grammar): Plan {
  const { tokens } = grammar;
  if (tokens.accept("SELECT")) return select(grammar);
  if (tokens.accept("VALUES")) return values(grammar);
  if (tokens.accept("TABLE")) return namedTable(qualifiedName(grammar));
  if (tokens.at("(")) return tokens.parenthesized(grammar.query);
  if (!tokens.accept("FROM")) throw tokens.unexpected("SELECT, WITH or VALUES");
  const from = fromClause(grammar);
  if (tokens.accept("SELECT")) return select(grammar, from);
  tokens.since("4.0", "FROM with no SELECT");
  return from;
}

const OPERATORS = {
  UNION: "union",
  EXCEPT: "except",
  MINUS: "except",
  INTERSECT: "intersect",
} as const;

function combined(
  { tokens }: Grammar,
  words: readonly (keyof typeof OPERATORS)[],
  operand: () => Plan,
): Plan {
  let left = operand();
  for (let word = tokens.acceptOneOf(words); word; word = tokens.acceptOneOf(words)) {
    const all = tokens.acceptOneOf(["ALL", "DISTINCT"]) === "ALL";
    left = { kind: "setOperation", operator: OPERATORS[word], all, left, right: operand() };
  }
  return left;
}

function distributed(input: Plan, keys: readonly Expression[]): Plan {
  return { kind: "repartitionByExpression", input, keys };
}

function sorted(grammar: Grammar, body: Plan): Plan {
  const { tokens } = grammar;
  if (tokens.accept("ORDER", "BY"))
    return { kind: "sort", input: body, orders: sortOrders(grammar, orOrdinal) };
  if (tokens.accept("CLUSTER", "BY")) {
    // These keys take no direction, and an integer among them is a constant, not a position.
    const keys = tokens.list(grammar.expression);
    const orders = keys.map((key) => sortOrder(key));
    return { kind: "sort", input: distributed(body, keys), orders, withinPartitions: true };
  }
  const input =
    tokens.accept("DISTRIBUTE", "BY") ? distributed(body, tokens.list(grammar.expression)) : body;
  if (!tokens.accept("SORT", "BY")) return input;
  return { kind: "sort", input, orders: sortOrders(grammar, orOrdinal), withinPartitions: true };
}

function organized(grammar: Grammar, body: Plan): Plan {
  const { tokens } = grammar;
  let plan = sorted(grammar, body);
  const limit = tokens.accept("LIMIT") && !tokens.accept("ALL") ? grammar.expression() : undefined;
  if (tokens.accept("OFFSET")) plan = { kind: "offset", input: plan, count: grammar.expression() };
  if (tokens.at("|>")) {
    tokens.since("4.0", "the pipe operator");
    throw tokens.unsupported("The pipe operator");
  }
  return limit ? { kind: "limit", input: plan, count: limit } : plan;
}

const USUAL_LEVELS = 100;

function mostLevels({ tokens }: Grammar): number {
  return tokens.accept("MAX", "RECURSION", "LEVEL") ? Number(tokens.digits()) : USUAL_LEVELS;
}

export function commonTables(grammar: Grammar): Pick<With, "tables" | "levels"> {
  const { tokens } = grammar;
  const isRecursive = tokens.peek(1).key !== "AS" && tokens.atName(1) && tokens.accept("RECURSIVE");
  if (isRecursive) tokens.since("4.3", "WITH RECURSIVE");
  const seen = new Set<string>();
  const levels: number[] = [];
  const tables = tokens.list((): [string, Plan] => {
    const token = tokens.peek();
    const name = tokens.name();
    if (seen.has(name.toLowerCase())) {
      throw tokens.error(
        "This WITH already has a table of that name.",
        "DUPLICATED_CTE_NAMES",
        token,
      );
    }
    seen.add(name.toLowerCase());
    const names = tokens.at("(") && !atQuery(tokens, 1) ? nameList(tokens) : undefined;
    levels.push(mostLevels(grammar));
    tokens.accept("AS");
    const input = tokens.parenthesized(grammar.query);
    return [name, names ? { kind: "toDF", input, names } : input];
  });
  return { tables, levels: isRecursive ? levels : undefined };
}

/** A SELECT of rows that a FROM before it gave, as each INSERT after that FROM has one. */
export function selectFrom(grammar: Grammar, from: Plan): Plan {
  grammar.tokens.expect("SELECT");
  return organized(grammar, select(grammar, from));
}

/** A query after its WITH. */
export function queryBody(grammar: Grammar): Plan {
  const intersection = (): Plan => combined(grammar, ["INTERSECT"], () => primary(grammar));
  return organized(grammar, combined(grammar, ["UNION", "EXCEPT", "MINUS"], intersection));
}

export function query(grammar: Grammar): Plan {
  const tables = grammar.tokens.accept("WITH") ? commonTables(grammar) : undefined;
  const input = queryBody(grammar);
  return tables ? { kind: "with", ...tables, input } : input;
}
