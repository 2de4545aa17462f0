// Writes strings and numbers, and copies parts of a document, as Spark spells them.

import { doubleText } from "../../../data/values/floating-text.js";
import { MalformedJson } from "./scanner.js";
import type { JsonTokens } from "./tokens.js";

const SHORT_ESCAPES = new Map(
  Object.entries({ "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", '"': '"', "\\": "\\" }),
);

/** Which characters are written as escapes. */
export const ESCAPING = {
  minimal: /["\\]|[^ -\uFFFF]/g,
  surrogates: /["\\]|[^ -\uD7FF\uE000-\uFFFF]/g,
  nonAscii: /["\\]|[^ -\x7F]/g,
};

function escaped(char: string): string {
  const hex = (): string => char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return `\\${SHORT_ESCAPES.get(char) ?? `u${hex()}`}`;
}

export function jsonString(text: string, escaping: RegExp): string {
  return `"${text.replace(escaping, escaped)}"`;
}

/** JSON has no NaN or infinity, so those become strings. */
export function jsonFloating(value: number, print: (value: number) => string): string {
  return Number.isFinite(value) ? print(value) : `"${value}"`;
}

/** The value at the current token, with no blanks, and with each fraction as its nearest double. */
export function copiedValue(tokens: JsonTokens, escaping = ESCAPING.surrogates): string {
  const parts: string[] = [];
  switch (tokens.current()) {
    case "{":
      while (tokens.nextBefore("}")) {
        const name = jsonString(tokens.fieldName() ?? "", escaping);
        tokens.next();
        parts.push(`${name}:${copiedValue(tokens, escaping)}`);
      }
      return `{${parts.join(",")}}`;
    case "[":
      while (tokens.nextBefore("]")) parts.push(copiedValue(tokens, escaping));
      return `[${parts.join(",")}]`;
    case "string":
      return jsonString(tokens.text(), escaping);
    case "whole":
      return String(BigInt(tokens.text()));
    case "fraction":
      return jsonFloating(Number(tokens.text()), doubleText);
    case "boolean":
    case "null":
      return tokens.text();
    default:
      throw new MalformedJson("a value is missing");
  }
}

/** A string's content, and any other value as JSON. */
export function valueAsText(tokens: JsonTokens): string {
  return tokens.current() === "string" ? tokens.text() : copiedValue(tokens);
}
