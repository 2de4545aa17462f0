// Functions whose arguments have words between them. Each rule starts after the opening bracket,
// and gives nothing where the call turns out to be an ordinary one.

import { STRING } from "../../data/schema/types.js";
import { callOf, literal, type Expression } from "../../plan/expression.js";
import { dataType } from "./data-types.js";
import type { Grammar } from "./grammar.js";
import type { Tokens } from "./tokens.js";

type SpecialForm = (grammar: Grammar, name: string) => Expression | undefined;

/** The keys of this call's tokens that stand outside any inner brackets. */
function outerKeys(tokens: Tokens): string[] {
  const keys: string[] = [];
  for (let ahead = 0, depth = 0; depth >= 0 && tokens.peek(ahead).kind !== "end"; ahead++) {
    const { key } = tokens.peek(ahead);
    if (depth === 0) keys.push(key);
    if (key === "(") depth++;
    if (key === ")") depth--;
  }
  return keys;
}

/** Whether a word parts the arguments, as commas otherwise do. That of IS DISTINCT FROM does not. */
function hasWord(tokens: Tokens, word: string): boolean {
  const keys = outerKeys(tokens);
  return !keys.includes(",") && keys.some((key, i) => key === word && keys[i - 1] !== "DISTINCT");
}

const cast: SpecialForm = ({ tokens, expression }, name) => {
  const child = expression();
  tokens.expect("AS");
  return { kind: "cast", child, to: dataType(tokens), orNull: name === "try_cast" };
};

const extract: SpecialForm = ({ tokens, operand }) => {
  if (!tokens.atName() || tokens.peek(1).key !== "FROM") return undefined;
  const field = literal(STRING, tokens.next().text);
  tokens.expect("FROM");
  return callOf("extract", [field, operand()]);
};

const position: SpecialForm = ({ tokens, operand }) => {
  if (!hasWord(tokens, "IN")) return undefined;
  const part = operand();
  tokens.expect("IN");
  return callOf("locate", [part, operand()]);
};

const substring: SpecialForm = ({ tokens, operand }) => {
  if (!hasWord(tokens, "FROM")) return undefined;
  const args = [operand()];
  for (const word of ["FROM", "FOR"]) if (tokens.accept(word)) args.push(operand());
  return callOf("substring", args);
};

const overlay: SpecialForm = ({ tokens, operand }) => {
  if (!hasWord(tokens, "PLACING")) return undefined;
  const args = [operand()];
  for (const word of ["PLACING", "FROM", "FOR"]) if (tokens.accept(word)) args.push(operand());
  return callOf("overlay", args);
};

const TRIM_FUNCTIONS = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" } as const;

const trim: SpecialForm = ({ tokens, operand }) => {
  if (!hasWord(tokens, "FROM")) return undefined;
  const side = tokens.acceptOneOf(["BOTH", "LEADING", "TRAILING"] as const) ?? "BOTH";
  const characters = tokens.at("FROM") ? [] : [operand()];
  tokens.expect("FROM");
  return callOf(TRIM_FUNCTIONS[side], [...characters, operand()]);
};

const DATETIME_UNITS = new Set(
  "YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND".split(" "),
);

function argumentCount(tokens: Tokens): number {
  return outerKeys(tokens).filter((key) => key === ",").length + 1;
}

/** `timestampadd(DAY, 1, t)` and `timestampdiff(DAY, a, b)`, under any of their names. */
const withUnit: SpecialForm = ({ tokens, operand }, name) => {
  if (tokens.peek(1).key !== "," || argumentCount(tokens) !== 3) return undefined;
  if (tokens.peek().kind === "string") {
    const reason = `${name} needs its unit as a bare word, such as DAY.`;
    throw tokens.error(reason, "INVALID_PARAMETER_VALUE.DATETIME_UNIT");
  }
  if (!DATETIME_UNITS.has(tokens.peek().key)) return undefined;
  const unit = literal(STRING, tokens.next().text);
  tokens.expect(",");
  return callOf(name.endsWith("add") ? "timestampadd" : "timestampdiff", [
    unit,
    ...tokens.list(operand),
  ]);
};

export const SPECIAL_FORMS = new Map<string, SpecialForm>(
  Object.entries({
    cast,
    try_cast: cast,
    extract,
    position,
    substring,
    substr: substring,
    overlay,
    trim,
    timestampadd: withUnit,
    dateadd: withUnit,
    date_add: withUnit,
    timestampdiff: withUnit,
    datediff: withUnit,
    date_diff: withUnit,
    timediff: withUnit,
  }),
);
