import type { Call, Expression } from "../../plan/expression.js";
import { atQuery, subquery, type Grammar } from "./grammar.js";
import { sortOrders } from "./sort-orders.js";
import { SPECIAL_FORMS } from "./special-forms.js";
import type { Tokens } from "./tokens.js";
import { windowOrName } from "./windows.js";

export function callArguments(grammar: Grammar, functionName: string): Expression[] {
  const { tokens } = grammar;
  if (tokens.at(")")) return [];
  return tokens.list((): Expression => {
    if (tokens.peek(1).key !== "=>")
      return functionName === "struct" ? grammar.namedExpression() : grammar.expression();
    const name = tokens.name();
    tokens.expect("=>");
    return { kind: "namedArgument", name, child: grammar.expression() };
  });
}

function nullTreatment({ tokens }: Grammar): boolean | undefined {
  if (tokens.accept("IGNORE", "NULLS")) return true;
  return tokens.accept("RESPECT", "NULLS") ? false : undefined;
}

function ordinaryCall(grammar: Grammar, name: string): Call {
  const { tokens } = grammar;
  const hasQuantifier = ![",", ")", "."].includes(tokens.peek(1).key);
  const distinct = hasQuantifier && tokens.acceptOneOf(["DISTINCT", "ALL"]) === "DISTINCT";
  const args = callArguments(grammar, name);
  return { kind: "call", name, args, distinct, ignoreNulls: nullTreatment(grammar) };
}

function withClauses(grammar: Grammar, call: Call): Call {
  const { tokens } = grammar;
  const clause = <Inner>(opening: string[], inner: () => Inner): Inner | undefined => {
    if (!tokens.accept(...opening)) return undefined;
    const result = inner();
    tokens.expect(")");
    return result;
  };
  const withinGroup = clause(["WITHIN", "GROUP", "(", "ORDER", "BY"], () => sortOrders(grammar));
  const filter = clause(["FILTER", "(", "WHERE"], grammar.expression);
  const ignoreNulls = nullTreatment(grammar) ?? call.ignoreNulls;
  const hasClause = withinGroup || filter || ignoreNulls !== undefined;
  return hasClause ? { ...call, withinGroup, filter, ignoreNulls } : call;
}

/** Whether a name, perhaps with dots, comes next and then a bracket. */
export function atCall(tokens: Tokens): boolean {
  let ahead = 1;
  while (tokens.peek(ahead).key === "." && tokens.atName(ahead + 1)) ahead += 2;
  return tokens.peek(ahead).key === "(";
}

/** Names that SQL text can call only since Spark 4.0, though older versions have what they stand for. */
const NEWER_NAMES = ["between", "timediff"];

function functionName(tokens: Tokens): string {
  const name = tokens.dottedName().join(".").toLowerCase();
  if (NEWER_NAMES.includes(name)) tokens.since("4.0", `the function ${name}`, "UNRESOLVED_ROUTINE");
  const [, builtIn] = /^(?:system\.)?builtin\.([^.]+)$/.exec(name) ?? [];
  if (builtIn) tokens.since("4.3", `the name ${name}`, "REQUIRES_SINGLE_PART_NAMESPACE");
  return builtIn ?? name;
}

/** Spark 3.5 knows WITHIN GROUP in one form only, and its two percentiles only in that form. */
function checkOrderedCall(tokens: Tokens, { name, args, distinct, withinGroup }: Call): void {
  const isPercentile = name === "percentile_cont" || name === "percentile_disc";
  if (isPercentile && !withinGroup)
    tokens.since("4.0", `the function ${name}`, "UNRESOLVED_ROUTINE");
  const isOldForm = isPercentile && !distinct && args.length === 1 && withinGroup?.length === 1;
  if (withinGroup && !isOldForm) tokens.since("4.0", `this form of ${name} with WITHIN GROUP`);
}

export function functionCall(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const name = functionName(tokens);
  if (name === "exists" && atQuery(tokens, 1)) {
    return subquery(grammar, "exists");
  }
  const inner = tokens.parenthesized(
    () =>
      tokens.nested(() => SPECIAL_FORMS.get(name)?.(grammar, name)) ?? ordinaryCall(grammar, name),
  );
  const child = inner.kind === "call" ? withClauses(grammar, inner) : inner;
  if (child.kind === "call") checkOrderedCall(tokens, child);
  const hasWindow =
    tokens.at("OVER", "(") ||
    (tokens.at("OVER") && tokens.atName(1) && tokens.peek(1).key !== "FROM");
  if (!hasWindow) return child;
  tokens.expect("OVER");
  return { kind: "windowed", child, window: windowOrName(grammar) };
}
