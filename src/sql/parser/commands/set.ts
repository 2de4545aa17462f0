// SET and RESET. A value is any text up to the end, so these are read before there are tokens.

import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import { ISO_OFFSET, offsetText } from "../../../data/values/datetime-patterns/offsets.js";
import type { ConfigCommand } from "../../../plan/command.js";
import type { Grammar } from "../grammar.js";
import { stringText } from "../literals.js";

const OPENING = /^(?:\s|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(SET|RESET)\b/i;
const HAS_OWN_SYNTAX = /^(TIME\s+ZONE|CATALOG|VARIABLE|VAR|ROLE|PATH|COLLATION)\s+[^\s=]/i;
const ENTRY = /^(?:`([^`]+)`|([\w.:]+))\s*(?:=\s*(?:`([^`]*)`|([^;]*)))?$/;

/** Nothing for any other statement. */
export function configCommand(text: string): ConfigCommand | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  let rest = text.slice(opening[0].length).trim();
  while (rest.endsWith(";")) rest = rest.slice(0, -1).trimEnd();
  const [, quotedKey, plainKey, quotedValue, plainValue] = ENTRY.exec(rest) ?? [];
  const key: string | undefined = quotedKey ?? plainKey;
  const value: string | undefined = quotedValue ?? plainValue;
  if (opening[1].toUpperCase() === "RESET") {
    if (rest === "" || (key !== undefined && value === undefined)) return { kind: "reset", key };
    throw new SparkError(
      "INVALID_RESET_COMMAND_FORMAT",
      "RESET takes one config key, or none to reset them all.",
    );
  }
  if (key !== undefined) return { kind: "set", key, value };
  if (HAS_OWN_SYNTAX.test(rest)) return undefined;
  if (rest === "" || rest === "-v") throw unsupported("Listing the config with SET", "Name a key.");
  throw new SparkError(
    "INVALID_SET_SYNTAX",
    "Write SET key = value. A key with spaces, or a value with a semicolon, goes in backticks.",
  );
}

const MICROS_PER_SECOND = 1e6;
const LARGEST_OFFSET = 18 * 3600;

/** What follows SET TIME ZONE. */
export function setTimeZone({ tokens, operand }: Grammar): ConfigCommand {
  const key = "spark.sql.session.timeZone";
  if (tokens.peek().kind === "string") return { kind: "set", key, value: stringText(tokens) };
  if (tokens.at("LOCAL")) throw tokens.unsupported("SET TIME ZONE LOCAL");
  const start = tokens.peek();
  const offset = operand();
  const isInterval = offset.kind === "literal" && offset.type.kind === "day_time";
  const seconds = isInterval ? Number(offset.value) / MICROS_PER_SECOND : NaN;
  if (Number.isInteger(seconds) && Math.abs(seconds) <= LARGEST_OFFSET)
    return { kind: "set", key, value: offsetText(seconds, ISO_OFFSET) };
  const reason =
    "A time zone must be a name in quotes, or an interval of whole seconds up to 18 hours.";
  throw tokens.error(reason, "INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE", start);
}
