// SQL text goes to the server as it was written, but for our additions. They are rewritten in the
// text itself, as `PlainSpark` rewrites them in trees, so the rest may be SQL that only Spark has.

import { SparkError } from "../../common/errors/spark-error.js";
import { plainType } from "../../data/schema/plain-type.js";
import { dataType } from "../../sql/parser/data-types.js";
import type { Token } from "../../sql/parser/lexer.js";
import { plainSchemaText } from "../../sql/parser/plain-calls.js";
import { Tokens } from "../../sql/parser/tokens.js";
import { stringSql, typeSql } from "../../sql/printer/quoting.js";

/** The text for a parameter's marker, where its value is not to be bound. */
type Inline = (key: string | number) => string | undefined;

function plainSize([collection, nullIsMinusOne]: readonly string[]): string {
  const size = `size(${collection})`;
  if (/^\s*true\s*$/i.test(nullIsMinusOne)) return `coalesce(${size}, -1)`;
  if (/^\s*false\s*$/i.test(nullIsMinusOne)) return `nullif(${size}, -1)`;
  return `coalesce(nullif(${size}, -1), if(${nullIsMinusOne}, -1, NULL))`;
}

class Rewriter {
  readonly #tokens: Tokens;
  /** How much of the source has been copied or replaced. */
  #done = 0;
  #markers = 0;

  constructor(
    source: string,
    private readonly inline: Inline,
  ) {
    this.#tokens = new Tokens(source);
  }

  whole(): string {
    const text = this.#list("").join(",");
    return text + this.#tokens.source.slice(this.#done);
  }

  /** The source up to a token, with its spaces and comments. */
  #upTo({ start }: Token): string {
    const text = this.#tokens.source.slice(this.#done, start);
    this.#done = start;
    return text;
  }

  /** Puts a text in the place of the tokens from `first` to the last one that was read. */
  #replacing(first: Token, replacement: string): string {
    const before = this.#upTo(first);
    this.#done = this.#tokens.peek(-1).end;
    return before + replacement;
  }

  /** The texts between the commas, up to the closing bracket of a call of `owner`. */
  #list(owner: string): string[] {
    const tokens = this.#tokens;
    const items = [""];
    while (tokens.peek().kind !== "end" && !tokens.at(")")) {
      const token = tokens.next();
      if (token.key === ",") {
        items[items.length - 1] += this.#replacing(token, "");
        items.push("");
      } else {
        items[items.length - 1] += this.#part(token, owner, items.length);
      }
    }
    items[items.length - 1] += this.#upTo(tokens.peek());
    return items;
  }

  /** The text of what starts at a token, if it is rewritten. Otherwise empty: it is copied later. */
  #part(token: Token, owner: string, argument: number): string {
    const tokens = this.#tokens;
    if (token.key === "(") return this.#bracketed(token, "");
    if (token.kind === "word" && tokens.peek(-2).key !== "." && tokens.accept("("))
      return this.#bracketed(token, token.key);
    if (token.key === "::" || (token.key === "AS" && /^(TRY_)?CAST$/.test(owner)))
      return this.#type();
    if (token.kind === "string" && argument === 2 && /^FROM_(JSON|CSV)$/.test(owner)) {
      const schema = plainSchemaText(token.text);
      return schema === null ? "" : this.#replacing(token, stringSql(schema));
    }
    const isNamed = token.key === ":" && tokens.atName();
    if (token.key !== "?" && !isNamed) return "";
    const value = this.inline(isNamed ? tokens.peek().text : this.#markers++);
    if (value === undefined) return "";
    if (isNamed) tokens.next();
    return this.#replacing(token, `(${value})`);
  }

  #bracketed(first: Token, name: string): string {
    const tokens = this.#tokens;
    const before = this.#upTo(first);
    const opening = this.#upTo({ ...first, start: tokens.peek(-1).end });
    const args = tokens.nested(() => this.#list(name));
    tokens.expect(")");
    this.#done = tokens.peek(-1).end;
    if (name === "SIZE" && args.length === 2) return before + plainSize(args);
    return `${before}${opening}${args.join(",")})`;
  }

  #type(): string {
    const tokens = this.#tokens;
    const first = tokens.peek();
    // Only these can hold an INT64, and others may be types that only Spark has.
    if (!["INT64", "ARRAY", "MAP", "STRUCT"].includes(first.key)) return "";
    const type = dataType(tokens);
    const plain = plainType(type);
    return plain === type ? "" : this.#replacing(first, typeSql(plain));
  }
}

export function plainSqlText(source: string, inline: Inline = () => undefined): string {
  try {
    return new Rewriter(source, inline).whole();
  } catch (error) {
    // The server has the last word on text that we cannot read.
    if (error instanceof SparkError) return source;
    throw error;
  }
}
