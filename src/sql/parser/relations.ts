// The FROM clause.

import type { Expression } from "../../plan/expression.js";
import type { Join, JoinType, Plan } from "../../plan/plan.js";
import { callArguments, functionCall } from "./calls.js";
import { atQuery, optionalAlias, type Grammar } from "./grammar.js";
import { lateralView, pivot, unpivot } from "./reshaping.js";
import { namedTable, qualifiedName } from "./table-names.js";
import { sampled } from "./table-sample.js";
import type { Tokens } from "./tokens.js";

export function nameList(tokens: Tokens): string[] {
  return tokens.parenthesized(() => tokens.list(() => tokens.name()));
}

function withNames(tokens: Tokens, input: Plan): Plan {
  return tokens.at("(") ? { kind: "toDF", input, names: nameList(tokens) } : input;
}

function withAlias(tokens: Tokens, relation: Plan): Plan {
  const name = optionalAlias(tokens);
  if (name === undefined) return relation;
  return { kind: "tableAlias", name, input: withNames(tokens, relation) };
}

/** What follows VALUES. */
export function values({ tokens, expression }: Grammar): Plan {
  const row = (): readonly Expression[] => {
    const item = expression();
    const isRow = item.kind === "call" && (item.name === "$row" || item.name === "struct");
    return isRow ? item.args : [item];
  };
  return withAlias(tokens, { kind: "values", rows: tokens.list(row) });
}

function refuseTimeTravel(tokens: Tokens): void {
  const ahead = tokens.at("FOR") ? 1 : 0;
  const isAsOf = tokens.peek(ahead + 1).key === "AS" && tokens.peek(ahead + 2).key === "OF";
  if (isAsOf) throw tokens.unsupported("In a local session, time travel");
}

function acceptLateral(tokens: Tokens): boolean {
  if (!tokens.accept("LATERAL")) return false;
  if (tokens.at("(") ? atQuery(tokens, 1) : tokens.peek(1).key === "(") return true;
  throw tokens.error(
    "LATERAL needs a subquery or a function after it.",
    "INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC",
  );
}

function primary(grammar: Grammar): Plan {
  const { tokens } = grammar;
  // With nothing on its left, LATERAL means nothing.
  if (acceptLateral(tokens)) return tokens.nested(() => primary(grammar));
  if (tokens.accept("VALUES")) return values(grammar);
  if (tokens.at("(")) {
    const isQuery = atQuery(tokens, 1);
    const inner = tokens.parenthesized(
      isQuery ? grammar.query : () => tokens.nested(() => relation(grammar)),
    );
    return withAlias(
      tokens,
      sampled(grammar, isQuery ? { kind: "tableAlias", input: inner } : inner),
    );
  }
  const table = namedTable(qualifiedName(grammar));
  refuseTimeTravel(tokens);
  if (!tokens.at("(")) return withAlias(tokens, sampled(grammar, table));
  if (table.namespace) throw tokens.unsupported("A function in a database or catalog");
  const { name } = table;
  const args = tokens.parenthesized(() => callArguments(grammar, name));
  return withAlias(tokens, { kind: "tableFunction", name: name.toLowerCase(), args });
}

const JOIN_TYPES: readonly (readonly [words: string, type: JoinType])[] = [
  ["JOIN", "inner"],
  ["INNER JOIN", "inner"],
  ["CROSS JOIN", "cross"],
  ["LEFT JOIN", "left"],
  ["LEFT OUTER JOIN", "left"],
  ["RIGHT JOIN", "right"],
  ["RIGHT OUTER JOIN", "right"],
  ["FULL JOIN", "full"],
  ["FULL OUTER JOIN", "full"],
  ["SEMI JOIN", "semi"],
  ["LEFT SEMI JOIN", "semi"],
  ["ANTI JOIN", "anti"],
  ["LEFT ANTI JOIN", "anti"],
];

function join(grammar: Grammar, left: Plan): Join | undefined {
  const { tokens } = grammar;
  const isNatural = tokens.accept("NATURAL");
  const type = JOIN_TYPES.find(([words]) => tokens.accept(...words.split(" ")))?.[1];
  if (!type && isNatural) throw tokens.unexpected("JOIN");
  if (!type) return undefined;
  if (isNatural && ["cross", "semi", "anti"].includes(type)) {
    throw tokens.error(`A ${type} join cannot be NATURAL.`, "INCOMPATIBLE_JOIN_TYPES");
  }
  const lateral = acceptLateral(tokens);
  const sides = { kind: "join", left, right: primary(grammar), type, lateral } as const;
  if (lateral && (isNatural || tokens.at("USING"))) {
    throw tokens.error(
      "A LATERAL join cannot match columns by name. Use ON.",
      isNatural ? "INCOMPATIBLE_JOIN_TYPES" : "UNSUPPORTED_FEATURE.LATERAL_JOIN_USING",
    );
  }
  if (lateral && !["inner", "cross", "left"].includes(type))
    throw tokens.error(`A ${type} join cannot be LATERAL.`, "INVALID_LATERAL_JOIN_TYPE");
  if (isNatural) return { ...sides, using: "natural" };
  if (tokens.accept("USING")) return { ...sides, using: nameList(tokens) };
  return tokens.accept("ON") ? { ...sides, condition: grammar.expression() } : sides;
}

/** The relation with the PIVOT, UNPIVOT or JOIN that comes next, if one does. */
function extension(grammar: Grammar, input: Plan): Plan | undefined {
  const { tokens } = grammar;
  if (tokens.accept("PIVOT")) {
    const pivoted = pivot(grammar, input);
    const named = withAlias(tokens, pivoted);
    if (named !== pivoted) tokens.since("4.3", "an alias after PIVOT");
    return named;
  }
  if (tokens.accept("UNPIVOT")) return withAlias(tokens, unpivot(grammar, input));
  return join(grammar, input);
}

function extended(grammar: Grammar, start: Plan): Plan {
  let plan = start;
  for (let next = extension(grammar, plan); next; next = extension(grammar, plan)) plan = next;
  return plan;
}

function relation(grammar: Grammar): Plan {
  return extended(grammar, primary(grammar));
}

function afterComma(grammar: Grammar, left: Plan): Plan {
  const { tokens } = grammar;
  const lateral = acceptLateral(tokens);
  if (!lateral || tokens.at("(") || tokens.at("RANGE"))
    return { kind: "join", left, right: primary(grammar), type: "inner", lateral };
  const generator = functionCall(grammar);
  const qualifier = optionalAlias(tokens);
  const names = qualifier !== undefined && tokens.at("(") ? nameList(tokens) : [];
  return { kind: "lateralView", input: left, generator, outer: false, qualifier, names };
}

/** What follows FROM. As in Spark, a JOIN after a comma sees all the tables before it. */
export function fromClause(grammar: Grammar): Plan {
  const { tokens } = grammar;
  let plan = relation(grammar);
  while (tokens.accept(",")) plan = extended(grammar, afterComma(grammar, plan));
  while (tokens.accept("LATERAL", "VIEW")) plan = lateralView(grammar, plan);
  return extended(grammar, plan);
}
