import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { STRING } from "../../data/schema/types.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { scalar } from "../kit/declare.js";
import { optional, strictString } from "../kit/parameters.js";
import { JavaRegex } from "../patterns/regex/java-regex.js";
import { parseUri, type Uri } from "./uri.js";

const PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ["PROTOCOL", (uri) => uri.scheme],
  ["AUTHORITY", (uri) => uri.authority],
  ["USERINFO", (uri) => uri.userInfo],
  ["HOST", (uri) => uri.host],
  ["PATH", (uri) => uri.path],
  ["QUERY", (uri) => uri.query],
  ["FILE", ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ["REF", (uri) => uri.fragment],
]);

/** Spark reads a key as a regular expression. */
const keyRegex = compiledOnce((key: string) => {
  if (!/[(|]/.test(key)) return new JavaRegex(`(?:&|^)${key}=([^&]*)`);
  throw unsupported(
    `The query key ${quoted(key)}, which Spark reads as a regular expression with a group or a |,`,
    'Take the whole "QUERY", and use regexp_extract on it.',
  );
});

function queryValue(query: string, key: string): string | null {
  const regex = keyRegex(key);
  const found = regex.first(query);
  return found && regex.group(found, 1);
}

type PartReader = (url: string, part: string, key?: string) => string | null;

function partReader(whenInvalid: (url: string) => null): PartReader {
  return (url, part, key) => {
    if (key !== undefined && part !== "QUERY") return null;
    const uri = parseUri(url);
    if (!uri) return whenInvalid(url);
    const found = PARTS.get(part)?.(uri) ?? null;
    return key === undefined || found === null ? found : queryValue(found, key);
  };
}

function invalidUrl(url: string): never {
  const reason = `${quoted(url)} is not a valid URL. Use try_parse_url to get null instead.`;
  throw new SparkError("INVALID_URL", reason);
}

const takes = [strictString, strictString, optional(strictString)] as const;

/**
 * Extracts a part of a URL: "PROTOCOL", "AUTHORITY", "USERINFO", "HOST", "PATH", "FILE", "REF" or
 * "QUERY". With "QUERY" and a key as third argument, it gives that key's value.
 *
 * @example
 * const df = createDataFrame([{ link: "https://example.com/shop?item=tea" }]);
 * df.select(parse_url("link", lit("QUERY"), lit("item")).as("item")); // [{ item: "tea" }]
 */
export const parse_url = scalar("parse_url", {
  takes,
  gives: STRING,
  nulls: "possible",
  prepare: ({ settings }) => partReader(settings.ansi ? invalidUrl : () => null),
});

/**
 * Extracts a part of a URL, such as "HOST". Unlike `parse_url`, it gives null if the URL is not
 * valid.
 *
 * @example
 * const df = createDataFrame([{ link: "https://example.com/shop" }, { link: "not a link" }]);
 * df.select(try_parse_url("link", lit("HOST")).as("host"));
 * // [{ host: "example.com" }, { host: null }]
 */
export const try_parse_url = scalar("try_parse_url", {
  since: "4.0",
  takes,
  gives: STRING,
  nulls: "possible",
  prepare: () => partReader(() => null),
});
