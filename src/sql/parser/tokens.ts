import { checkNesting } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import type { SparkError } from "../../common/errors/spark-error.js";
import { isBefore, lacking, NEWEST_SPARK, type Release } from "../../common/versions.js";
import { parseError, tokenize, type Token } from "./lexer.js";

/** A position in SQL text. Keywords and symbols are matched by their upper-case text. */
export class Tokens {
  readonly #tokens: readonly Token[];
  #position = 0;
  #depth = 0;

  constructor(
    readonly source: string,
    readonly version = NEWEST_SPARK,
  ) {
    this.#tokens = tokenize(source, this);
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#position + ahead] ?? this.#tokens[this.#tokens.length - 1];
  }

  next(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  /** Whether these come next, in this order. */
  at(...keys: string[]): boolean {
    return keys.every((key, i) => this.peek(i).key === key);
  }

  /** Moves past these if they come next. */
  accept(...keys: string[]): boolean {
    const found = this.at(...keys);
    if (found) this.#position += keys.length;
    return found;
  }

  /** Moves past whichever of these comes next. */
  acceptOneOf<Key extends string>(keys: readonly Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) {
      if (!this.accept(key)) throw this.unexpected(/^\w/.test(key) ? key : quoted(key));
    }
  }

  expectEnd(): void {
    while (this.accept(";"));
    if (this.peek().kind !== "end") throw this.unexpected("the end of the text");
  }

  atName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "quotedName";
  }

  name(): string {
    if (!this.atName()) throw this.unexpected("a name");
    return this.next().text;
  }

  dottedName(): string[] {
    const names = [this.name()];
    while (this.accept(".")) names.push(this.name());
    return names;
  }

  /** Digits alone, with no sign, point or suffix. */
  digits(): string {
    const { kind, text } = this.peek();
    if (kind !== "number" || !/^\d+$/.test(text)) throw this.unexpected("a whole number");
    return this.next().text;
  }

  /** One or more items with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  parenthesized<Inner>(inner: () => Inner): Inner {
    this.expect("(");
    const result = inner();
    this.expect(")");
    return result;
  }

  /** Wraps each recursive rule, which keeps deep text from overflowing the stack. */
  nested<Inner>(inner: () => Inner): Inner {
    checkNesting(++this.#depth, "The SQL text");
    const result = inner();
    this.#depth--;
    return result;
  }

  error(reason: string, condition?: string, token = this.peek()): SparkError {
    return parseError(this.source, token.start, reason, condition);
  }

  unexpected(expected: string): SparkError {
    const { kind, start, end } = this.peek();
    const found =
      kind === "end" ? "the text ends" : `found ${quoted(this.source.slice(start, end))}`;
    return this.error(`Expected ${expected}, but ${found}.`);
  }

  /** Refuses syntax that a release after this text's Spark added. */
  since(release: Release, what: string, condition?: string): void {
    if (isBefore(release, this)) throw this.error(lacking(what, release, this), condition);
  }

  unsupported(what: string): SparkError {
    return this.error(`${what} is not supported.`, "FLINTFRAME_UNSUPPORTED");
  }
}
