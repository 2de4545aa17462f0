// Functions that look into JSON text with no schema. Malformed text gives null.

import type { Exactly, SparkFunction } from "../../../types/index.js";
import { arrayOf, fieldOf, INT, STRING, structOf } from "../../data/schema/types.js";
import type { JsonSyntax } from "../../io/codecs/json/options.js";
import { parseJsonPath, textAtPath, type JsonPath } from "../../io/codecs/json/path.js";
import { attempt, MalformedJson } from "../../io/codecs/json/scanner.js";
import { valueAsText } from "../../io/codecs/json/text.js";
import { JsonTokens } from "../../io/codecs/json/tokens.js";
import { generating } from "../generators/rows.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import { nullAware } from "../kit/calls.js";
import { custom, scalar } from "../kit/declare.js";
import { sourceText } from "../kit/formats/arguments.js";
import { parameter, rest, text } from "../kit/parameters.js";

const SYNTAX: JsonSyntax = { allowSingleQuotes: true, allowUnquotedControlChars: true };

/** Hands `read` the tokens, at the first one. */
function inspect<Result>(json: string, read: (tokens: JsonTokens) => Result | null): Result | null {
  const tokens = new JsonTokens(json, SYNTAX);
  const result = attempt(() => (tokens.next() === "end" ? null : read(tokens)));
  return result instanceof MalformedJson ? null : result;
}

/**
 * Extracts the value at a path such as `$.items[0].name` from JSON text. The result is a string, or
 * null if the path is not found.
 *
 * @example
 * const df = createDataFrame([{ text: '{"buyer": {"name": "Ada"}}' }]);
 * df.select(get_json_object("text", "$.buyer.name").as("name")); // [{ name: "Ada" }]
 */
export const get_json_object = scalar("get_json_object", {
  takes: [sourceText, text(sourceText)],
  gives: STRING,
  nulls: "possible",
  prepare() {
    let last: { readonly pathText: string; readonly path: JsonPath | null } | undefined;
    return (json, pathText) => {
      if (last?.pathText !== pathText) last = { pathText, path: parseJsonPath(pathText) };
      const { path } = last;
      return path && inspect(json, (tokens) => textAtPath(tokens, path));
    };
  },
});

function countElements(tokens: JsonTokens): number | null {
  if (tokens.current() !== "[") return null;
  let count = 0;
  for (; tokens.nextBefore("]"); count++) tokens.skipChildren();
  return count;
}

/**
 * The number of elements in a JSON array, or null for any other text.
 *
 * @example
 * const df = createDataFrame([{ text: '["tea", "jam"]' }]);
 * df.select(json_array_length("text").as("items")); // [{ items: 2 }]
 */
export const json_array_length = scalar("json_array_length", {
  takes: [sourceText],
  gives: INT,
  nulls: "possible",
  run: (json) => inspect(json, countElements),
});

/** Calls `visit` at the first token of each field's value. False where the value is no object. */
function visitFields(tokens: JsonTokens, visit: (name: string) => void): boolean {
  if (tokens.current() !== "{") return false;
  while (tokens.nextBefore("}")) {
    tokens.next();
    visit(tokens.fieldName() ?? "");
    tokens.skipChildren();
  }
  return true;
}

function listKeys(tokens: JsonTokens): string[] | null {
  const keys: string[] = [];
  return visitFields(tokens, (name) => keys.push(name)) ? keys : null;
}

/**
 * The keys of a JSON object in their order, or null for any other text.
 *
 * @example
 * const df = createDataFrame([{ text: '{"item": "tea", "qty": 3}' }]);
 * df.select(json_object_keys("text").as("keys")); // [{ keys: ["item", "qty"] }]
 */
export const json_object_keys = scalar("json_object_keys", {
  takes: [sourceText],
  gives: arrayOf(STRING),
  nulls: "possible",
  run: (json) => inspect(json, listKeys),
}) as unknown as SparkFunction<"json_object_keys", [typeof sourceText], Exactly<string[] | null>>;

type MaybeText = string | null;

function pickFields(tokens: JsonTokens, names: readonly MaybeText[]): MaybeText[] {
  const found = new Map<MaybeText, string>();
  visitFields(tokens, (name) => {
    if (names.includes(name) && tokens.current() !== "null") found.set(name, valueAsText(tokens));
  });
  return names.map((name) => found.get(name) ?? null);
}

/** json_tuple has its own error for an argument that is no string. */
const checkedLater = parameter<string, "string">("a string", () => true);

/**
 * Extracts the named fields from the text of a JSON object. Each becomes a string column, named
 * `c0`, `c1` and so on.
 *
 * @example
 * const df = createDataFrame([{ text: '{"item": "tea", "qty": 3}' }]);
 * df.select(json_tuple("text", "item", "qty")); // [{ c0: "tea", c1: "3" }]
 */
export const json_tuple = custom("json_tuple", {
  takes: [checkedLater, text(checkedLater), rest(text(checkedLater))],
  result: "jsonTuple",
  resolve(site) {
    const other = site.args.find(({ type }) => type.kind !== "string");
    if (other) {
      const reason = `json_tuple takes only strings, but got ${describeArgument(site, other)}.`;
      throw mismatch("NON_STRING_TYPE", reason);
    }
    const fields = site.args.slice(1).map((_, i) => fieldOf(`c${i}`, STRING));
    const noValues = fields.map(() => null);
    const rows = nullAware(site, {
      type: arrayOf(structOf(fields), false),
      nullable: false,
      run: (json: MaybeText, ...names: MaybeText[]) => [
        inspect(json ?? "", (tokens) => pickFields(tokens, names)) ?? noValues,
      ],
    });
    return generating(site, rows, { spreads: true });
  },
});
