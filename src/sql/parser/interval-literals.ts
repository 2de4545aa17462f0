import { nullOnError } from "../../common/errors/attempt.js";
import { quoted } from "../../common/errors/phrases.js";
import {
  DAY_TIME_UNITS,
  YEAR_MONTH_UNITS,
  type DayTimeInterval,
  type YearMonthInterval,
} from "../../data/schema/data-type.js";
import { dayTimeOf, yearMonthOf } from "../../data/schema/types.js";
import { calendarMicros, checkedInterval } from "../../data/values/interval-math.js";
import {
  fieldsParser,
  parseAmounts,
  UNIT_SIZES,
  type NamedAmounts,
} from "../../data/values/interval-parsing.js";
import { literal, type Expression } from "../../plan/expression.js";
import { stringText } from "./literals.js";
import type { Tokens } from "./tokens.js";

const INVALID = "INVALID_TYPED_LITERAL";

/** The field of a type that holds each unit which is no field itself. */
const HOLDING_FIELDS: Readonly<Record<string, string | undefined>> = {
  week: "day",
  millisecond: "second",
  microsecond: "second",
};

/** The type whose fields span some units, unless they mix months with days or less. */
function typeSpanning(units: readonly string[]): YearMonthInterval | DayTimeInterval | undefined {
  const fields = units.map((unit) => HOLDING_FIELDS[unit] ?? unit);
  const long = YEAR_MONTH_UNITS.filter((unit) => fields.includes(unit));
  const short = DAY_TIME_UNITS.filter((unit) => fields.includes(unit));
  if (long.length === 0) return dayTimeOf(short[0], short[short.length - 1]);
  return short.length === 0 ? yearMonthOf(long[0], long[long.length - 1]) : undefined;
}

function amountsLiteral(tokens: Tokens, { value, units }: NamedAmounts): Expression {
  const type = typeSpanning(units);
  if (!type) {
    const reason = "An INTERVAL cannot mix years or months with smaller units. Use make_interval.";
    throw tokens.error(reason, INVALID);
  }
  if (type.kind === "year_month") return literal(type, value.months);
  return literal(type, checkedInterval(calendarMicros(value, 0), type.kind));
}

function atAmount(tokens: Tokens): boolean {
  const ahead = tokens.at("+") || tokens.at("-") ? 1 : 0;
  const { kind, text } = tokens.peek(ahead);
  const isValue = kind === "string" || (kind === "number" && /^[\d.]+$/.test(text));
  const unit = tokens
    .peek(ahead + 1)
    .key.toLowerCase()
    .replace(/s$/, "");
  return isValue && (UNIT_SIZES.has(unit) || unit === "nanosecond");
}

interface Amount {
  readonly isNegated: boolean;
  readonly isString: boolean;
  readonly text: string;
  readonly unit: string;
}

function amount(tokens: Tokens): Amount {
  const isNegated = tokens.acceptOneOf(["+", "-"]) === "-";
  const { kind, text } = tokens.next();
  return { isNegated, isString: kind === "string", text, unit: tokens.next().key.toLowerCase() };
}

function amountText(tokens: Tokens, { isNegated, text, unit }: Amount): string {
  if (/[a-z]/i.test(text)) {
    throw tokens.error(`Only a number can come before ${unit}, not ${quoted(text)}.`, INVALID);
  }
  if (!isNegated) return `${text} ${unit}`;
  return `${text.startsWith("-") ? text.slice(1) : `-${text}`} ${unit}`;
}

/** `'1-2' YEAR TO MONTH`, from after the word TO. */
function rangeLiteral(tokens: Tokens, { isNegated, isString, text, unit }: Amount): Expression {
  const fields: readonly string[] = [...YEAR_MONTH_UNITS, ...DAY_TIME_UNITS];
  const last = tokens.peek().key.toLowerCase();
  if (!fields.includes(unit) || !fields.includes(last)) {
    throw tokens.error("TO needs a unit in the singular on each side, as in DAY TO SECOND.");
  }
  tokens.next();
  if (atAmount(tokens)) throw tokens.error("An INTERVAL with TO takes only one value.", INVALID);
  if (!isString) throw tokens.error("An INTERVAL with TO needs its value in quotes.", INVALID);
  const type = typeSpanning([unit, last]);
  if (!type || type.start !== unit || unit === last) {
    const reason = `${unit} TO ${last} is not an interval type. Use one such as YEAR TO MONTH or DAY TO SECOND.`;
    throw tokens.error(reason, "INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION");
  }
  return literal(type, fieldsParser(type)(text, isNegated));
}

/** `'1 day 2 hours'`, with the units inside the quotes. */
function quotedLiteral(tokens: Tokens): Expression {
  if (tokens.peek().kind !== "string") throw tokens.error("An INTERVAL needs a unit, such as DAY.");
  const text = stringText(tokens);
  const amounts = nullOnError(parseAmounts)(text);
  if (amounts) return amountsLiteral(tokens, amounts);
  throw tokens.error(`${quoted(text)} is not an interval such as '1 day 2 hours'.`, INVALID);
}

/** What follows the word INTERVAL. */
export function intervalLiteral(tokens: Tokens): Expression {
  const amounts: Amount[] = [];
  while (atAmount(tokens)) amounts.push(amount(tokens));
  if (amounts.length === 0) return quotedLiteral(tokens);
  if (tokens.accept("TO")) {
    if (amounts.length === 1) return rangeLiteral(tokens, amounts[0]);
    throw tokens.error("An INTERVAL with TO takes only one value.", INVALID);
  }
  const text = amounts.map((one) => amountText(tokens, one)).join(" ");
  return amountsLiteral(tokens, parseAmounts(text));
}
