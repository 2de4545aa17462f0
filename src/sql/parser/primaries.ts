// Literals, names, brackets, CASE and lambdas, with the subscripts and casts that may follow them.

import { BOOLEAN, STRING, VOID } from "../../data/schema/types.js";
import { callOf, literal, type Expression, type LambdaParameter } from "../../plan/expression.js";
import { atCall, functionCall } from "./calls.js";
import { dataType } from "./data-types.js";
import { atQuery, subquery, type Grammar } from "./grammar.js";
import { intervalLiteral } from "./interval-literals.js";
import { numberLiteral, stringText, typedLiteral } from "./literals.js";
import type { Tokens } from "./tokens.js";

function caseExpression(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const subject = tokens.at("WHEN") ? undefined : grammar.expression();
  const args: Expression[] = [];
  do {
    tokens.expect("WHEN");
    const test = grammar.expression();
    tokens.expect("THEN");
    args.push(subject ? callOf("=", [subject, test]) : test, grammar.expression());
  } while (tokens.at("WHEN"));
  if (tokens.accept("ELSE")) args.push(grammar.expression());
  tokens.expect("END");
  return callOf("when", args);
}

function atLambda(tokens: Tokens): boolean {
  if (!tokens.at("(")) return tokens.atName() && tokens.peek(1).key === "->";
  let ahead = 1;
  while (tokens.atName(ahead) && tokens.peek(ahead + 1).key === ",") ahead += 2;
  return (
    tokens.atName(ahead) &&
    tokens.peek(ahead + 1).key === ")" &&
    tokens.peek(ahead + 2).key === "->"
  );
}

function lambda(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const parameter = (): LambdaParameter => ({ kind: "parameter", name: tokens.name() });
  const parameters =
    tokens.at("(") ? tokens.parenthesized(() => tokens.list(parameter)) : [parameter()];
  tokens.expect("->");
  return { kind: "lambda", parameters, byName: true, body: grammar.expression() };
}

function bracketed(grammar: Grammar): Expression {
  const { tokens } = grammar;
  if (atQuery(tokens, 1)) return subquery(grammar, "scalar");
  const items = tokens.parenthesized(() => tokens.list(grammar.namedExpression));
  if (items.length > 1) return callOf("$row", items);
  if (items[0].kind === "alias")
    throw tokens.error(
      "A single value in brackets cannot have an alias. Move the alias outside the brackets.",
    );
  return items[0];
}

function star(tokens: Tokens, target: readonly string[]): Expression {
  if (!tokens.at("EXCEPT", "(") || atQuery(tokens, 2)) return { kind: "star", path: target };
  tokens.since("4.0", "* EXCEPT");
  tokens.next();
  return {
    kind: "star",
    path: target,
    except: tokens.parenthesized(() => tokens.list(() => tokens.dottedName())),
  };
}

function path(tokens: Tokens): Expression {
  const names = [tokens.name()];
  while (tokens.accept(".")) {
    if (tokens.accept("*")) return star(tokens, names);
    names.push(tokens.name());
  }
  return { kind: "reference", path: names };
}

function prestoArrayError(tokens: Tokens): Error {
  const inMap = tokens.peek(-1).key === "(" && tokens.peek(-2).key === "MAP";
  const mapHint =
    inMap ? " And its MAP(ARRAY[…], ARRAY[…]) is map_from_arrays(array(…), array(…))." : "";
  return tokens.error(`Presto's ARRAY[1, 2] is array(1, 2) in Spark.${mapHint}`);
}

function atIntervalValue(tokens: Tokens): boolean {
  const ahead = ["+", "-"].includes(tokens.peek(1).key) ? 2 : 1;
  return ["string", "number"].includes(tokens.peek(ahead).kind);
}

function worded(grammar: Grammar): Expression {
  const { tokens } = grammar;
  if (tokens.accept("NULL")) return literal(VOID, null);
  const truth = tokens.acceptOneOf(["TRUE", "FALSE"]);
  if (truth) return literal(BOOLEAN, truth === "TRUE");
  if (tokens.accept("CASE")) return caseExpression(grammar);
  if (tokens.at("ARRAY", "[")) throw prestoArrayError(tokens);
  if (tokens.at("INTERVAL") && atIntervalValue(tokens)) {
    tokens.next();
    return intervalLiteral(tokens);
  }
  if (tokens.peek(1).kind === "string") return typedLiteral(tokens);
  if (atCall(tokens)) return functionCall(grammar);
  if (tokens.at("FROM") && tokens.atName(1)) throw tokens.unexpected("an expression");
  return path(tokens);
}

function atom(grammar: Grammar): Expression {
  const { tokens } = grammar;
  if (tokens.peek().kind === "number") return numberLiteral(tokens, "");
  if (tokens.peek().kind === "string") return literal(STRING, stringText(tokens));
  if (atLambda(tokens)) return lambda(grammar);
  if (tokens.atName()) return worded(grammar);
  if (tokens.at("(")) return bracketed(grammar);
  if (tokens.at("?") || tokens.at(":")) return grammar.parameter();
  if (tokens.accept("*")) return star(tokens, []);
  throw tokens.unexpected("an expression");
}

export function primary(grammar: Grammar, start = atom(grammar)): Expression {
  const { tokens } = grammar;
  for (let child = start; ;) {
    if (tokens.accept("[")) {
      child = { kind: "extraction", child, key: grammar.operand() };
      tokens.expect("]");
    } else if (tokens.accept(".")) {
      child = { kind: "extraction", child, key: literal(STRING, tokens.name()) };
    } else if (tokens.at("::")) {
      tokens.since("4.0", "the cast operator ::");
      tokens.next();
      child = { kind: "cast", child, to: dataType(tokens), orNull: false };
    } else if (tokens.at("COLLATE")) {
      tokens.since("4.0", "COLLATE");
      throw tokens.unsupported("A collation");
    } else {
      return child;
    }
  }
}
