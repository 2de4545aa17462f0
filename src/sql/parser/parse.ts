import { withinLimits } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import type { SparkVersion } from "../../common/versions.js";
import type { Statement } from "../../plan/command.js";
import { aliased, type Expression } from "../../plan/expression.js";
import { configCommand } from "./commands/set.js";
import { optionalAlias, type Grammar } from "./grammar.js";
import { disjunction, operand } from "./operators.js";
import { query } from "./queries.js";
import { nameList } from "./relations.js";
import { rememberSource } from "./sources.js";
import { statement } from "./statements.js";
import { Tokens } from "./tokens.js";

/** The values for `:name` markers by name, or for `?` markers by position from 0. */
export type Parameters = ReadonlyMap<string | number, Expression>;

/** A marker becomes its value in the tree, so a value is never read as SQL. */
function parameterReader(tokens: Tokens, parameters: Parameters): () => Expression {
  let positional = 0;
  let firstStyle: string | undefined;
  return () => {
    const marker = tokens.next();
    if ((firstStyle ??= marker.key) !== marker.key) {
      throw tokens.error(
        "Use either ? or :name markers, not both.",
        "INVALID_QUERY_MIXED_QUERY_PARAMETERS",
        marker,
      );
    }
    const key = marker.key === "?" ? positional++ : tokens.name();
    const value = parameters.get(key);
    if (value) return value;
    const wanted =
      typeof key === "number" ?
        `an array with at least ${key + 1} values`
      : `an object with ${quoted(key)}`;
    throw tokens.error(
      `This parameter has no value. As the second argument of sql, pass ${wanted}.`,
      "UNBOUND_SQL_PARAMETER",
      marker,
    );
  };
}

function parse<Result>(
  text: string,
  parameters: Parameters,
  rule: (grammar: Grammar) => Result,
  version?: SparkVersion,
): Result {
  const tokens = new Tokens(text, version);
  if (tokens.peek().kind === "end")
    throw tokens.error("The SQL text is empty.", "PARSE_EMPTY_STATEMENT");
  const grammar: Grammar = {
    tokens,
    expression: () => tokens.nested(() => disjunction(grammar)),
    operand: () => tokens.nested(() => operand(grammar)),
    namedExpression() {
      const expression = grammar.expression();
      if (tokens.at("AS", "(") && tokens.accept("AS"))
        return { kind: "multiAlias", child: expression, names: nameList(tokens) };
      const name = optionalAlias(tokens);
      return name === undefined ? expression : aliased(expression, name);
    },
    query: () => tokens.nested(() => query(grammar)),
    parameter: parameterReader(tokens, parameters),
  };
  const result = withinLimits(() => rule(grammar));
  tokens.expectEnd();
  return result;
}

export function parseExpression(text: string, version?: SparkVersion): Expression {
  const parameters: Parameters = new Map();
  const expression = parse(text, parameters, (grammar) => grammar.namedExpression(), version);
  rememberSource(expression, { text, parameters });
  return expression;
}

export function parseStatement(
  text: string,
  parameters: Parameters,
  version?: SparkVersion,
): Statement {
  const parsed = configCommand(text) ?? parse(text, parameters, statement, version);
  if (parsed.kind === "query") rememberSource(parsed.plan, { text, parameters });
  if (parsed.kind === "createView")
    rememberSource(parsed.query.plan, { text: text.slice(parsed.query.start), parameters });
  return parsed;
}
