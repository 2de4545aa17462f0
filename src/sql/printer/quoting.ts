// Names and strings, written so that a user's text stays text. Before it parses anything, Spark
// replaces each `${…}`, even between quotes, so those two characters never stand side by side.

import { match } from "ts-pattern";
import type { DataType } from "../../data/schema/data-type.js";
import { isAtomic } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { lazyRegex } from "../../data/values/lazy-regex.js";
import { tokenize } from "../parser/lexer.js";

/** Words that would be read as syntax somewhere that a name can stand. */
const KEYWORDS = new Set(
  `ALL AND ANTI ANY AS ASC AT AUTHORIZATION BETWEEN BOTH BY CALL CASE CAST CHECK CLUSTER COLLATE
  COLLATION COLUMN CONSTRAINT CREATE CROSS CUBE CURRENT CURRENT_DATE CURRENT_PATH CURRENT_TIME
  CURRENT_TIMESTAMP CURRENT_USER DESC DISTINCT DISTRIBUTE DIV ELSE END ESCAPE EXCEPT EXECUTE EXISTS
  FALSE FETCH FILTER FOR FOREIGN FROM FULL GRANT GROUP GROUPING HAVING IDENTIFIER ILIKE IN INNER
  INTERSECT INTERVAL INTO IS JOIN LATERAL LEADING LEFT LIKE LIMIT MINUS NATURAL NOT NULL OFFSET ON
  ONLY OR ORDER OUTER OVER OVERLAPS PARTITION PIVOT PRIMARY QUALIFY RANGE RECURSIVE REFERENCES
  REGEXP RIGHT RLIKE ROLLUP ROWS SELECT SEMI SESSION_USER SOME SORT SQL STREAM TABLE TABLESAMPLE
  THEN TIME TO TRAILING TRUE UNION UNIQUE UNKNOWN UNPIVOT USER USING VALUES WHEN WHERE WINDOW
  WITH WITHIN`.split(/\s+/),
);

const ESCAPES = new Map(
  Object.entries({ "'": "\\'", "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t", "${": "$\\{" }),
);

/** What ends a string, what Spark substitutes, and what an editor would hide or change. */
const needsEscapePattern = lazyRegex(String.raw`['\\]|\$\{|[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]`, "gu");

function unicodeEscape(character: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return character.split("").map(escape).join("");
}

export function stringSql(text: string): string {
  return `'${text.replace(needsEscapePattern(), (found) => ESCAPES.get(found) ?? unicodeEscape(found))}'`;
}

/** Backticks have no escapes, so a name that needs one goes through a string. */
const needsStringPattern = lazyRegex(String.raw`\$\{|[\p{Cc}\p{Zl}\p{Zp}]`, "u");

export function isWord(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

export function nameSql(name: string): string {
  if (isWord(name) && !KEYWORDS.has(name.toUpperCase())) return name;
  const quoted = `\`${name.replaceAll("`", "``")}\``;
  return needsStringPattern().test(name) ? `IDENTIFIER(${stringSql(quoted)})` : quoted;
}

/** Users' SQL with no `${` and no raw line break between quotes, where an indent would become text. */
export function requoted(sql: string): string {
  const isUnsafe = (text: string): boolean => /\$\{|\n/.test(text);
  if (!isUnsafe(sql)) return sql;
  let result = sql;
  for (const { kind, text, start, end } of tokenize(sql).reverse()) {
    if (!isUnsafe(sql.slice(start, end))) continue;
    const safe = kind === "string" ? stringSql(text) : nameSql(text);
    result = result.slice(0, start) + safe + result.slice(end);
  }
  return result;
}

/** A type as Spark knows it. Every part may be null, so a cast to it is never refused for that. */
export function typeSql(type: DataType): string {
  return match(type)
    .with({ kind: "array" }, ({ elementType }) => `ARRAY<${typeSql(elementType)}>`)
    .with({ kind: "map" }, (map) => `MAP<${typeSql(map.keyType)}, ${typeSql(map.valueType)}>`)
    .with({ kind: "struct" }, ({ fields }) => {
      const texts = fields.map(({ name, dataType }) => `${nameSql(name)}: ${typeSql(dataType)}`);
      return `STRUCT<${texts.join(", ")}>`;
    })
    .with({ kind: "udt" }, ({ sqlType }) => typeSql(sqlType))
    .when(isAtomic, sqlText)
    .exhaustive();
}

/** Equal for any two names that Spark could take for the same. */
export function nameKey(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** Hands out names that differ from each other, and that need no more than backticks. */
export class Names {
  readonly #taken: Set<string>;
  readonly #lastNumbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(Array.from(taken, nameKey));
  }

  take(wanted: string): string {
    const base = wanted.replace(new RegExp(needsStringPattern(), "gu"), "_") || "unnamed";
    let number = this.#lastNumbers.get(base) ?? 1;
    let name = base;
    while (this.#taken.has(nameKey(name))) name = `${base}_${++number}`;
    this.#lastNumbers.set(base, number);
    this.#taken.add(nameKey(name));
    return name;
  }
}
