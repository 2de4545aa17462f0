import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore, NEWEST_SPARK, type Versioned } from "../../common/versions.js";
import { lazyRegex } from "../../data/values/lazy-regex.js";

export interface Token {
  readonly kind: "word" | "quotedName" | "string" | "number" | "symbol" | "end";
  /** A string's or quoted name's value, and for the others the text as written. */
  readonly text: string;
  /** What the parser matches on: a word in upper case, or a symbol. Empty for the others. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const CONTEXT_WIDTH = 60;

/** An error that shows its place in the text. */
export function parseError(
  source: string,
  at: number,
  reason: string,
  condition = "PARSE_SYNTAX_ERROR",
): SparkError {
  const linesBefore = source.slice(0, at).split("\n");
  const before = linesBefore[linesBefore.length - 1];
  const shownBefore = before.slice(-CONTEXT_WIDTH).replaceAll("\t", " ");
  const [shownAfter] = source.slice(at, at + CONTEXT_WIDTH).split(/\r?\n/);
  const place = `line ${linesBefore.length}, column ${before.length + 1}`;
  const pointer = `${" ".repeat(shownBefore.length)}^`;
  return new SparkError(
    condition,
    `${reason}\nAt ${place}:\n  ${shownBefore}${shownAfter}\n  ${pointer}`,
  );
}

const BLANK = /(?:\s|--(?:\\\n|[^\r\n])*)+/y;
const numberPattern = lazyRegex(
  String.raw`(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[dfls]|y)?(?![\p{L}\d_])`,
  "iuy",
);
const letter = lazyRegex("\\p{L}", "u");
const WORD = /[A-Za-z\d_]+/y;
// ">" is always a token of its own, because ">>" also closes two nested types.
const SYMBOL = /<=>|<=|<>|<<|>=|!=|!>|!<|==|=>|->|::|\|\||\|>|[-+*/%&|^~!<>=(),.;:?[\]{}]/y;

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|([^]))|''|""/g;
const ESCAPED = new Map(
  Object.entries({ 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1A", "%": "\\%", _: "\\_" }),
);

function unescape(body: string, quote: string): string {
  return body.replace(
    ESCAPE,
    (whole, short?: string, long?: string, octal?: string, other?: string) => {
      if (other !== undefined) return ESCAPED.get(other) ?? other;
      if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
      const hex = short ?? long;
      if (hex === undefined) return whole[0] === quote ? quote : whole;
      const codePoint = parseInt(hex, 16);
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "\uFFFD";
    },
  );
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** Bracketed comments nest. */
function commentEnd(source: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(source); mark; mark = marks.exec(source)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw parseError(source, start, "This comment is never closed.", "UNCLOSED_BRACKETED_COMMENT");
}

function closingQuote(source: string, open: number, isRaw: boolean, target: Versioned): number {
  const quote = source[open];
  // To older versions 'it''s' is two strings, which are joined into "its".
  const doublesQuotes = !isRaw && (quote === "`" || !isBefore("4.3", target));
  for (let at = open + 1; at < source.length; at++) {
    if (source[at] === "\\" && !isRaw && quote !== "`") at++;
    else if (source[at] === quote && source[at + 1] === quote && doublesQuotes) at++;
    else if (source[at] === quote) return at;
  }
  throw parseError(source, open, `This ${quote} is never closed.`);
}

function quotedToken(source: string, start: number, isRaw: boolean, target: Versioned): Token {
  const open = isRaw ? start + 1 : start;
  const close = closingQuote(source, open, isRaw, target);
  const body = source.slice(open + 1, close);
  const place = { key: "", start, end: close + 1 };
  if (source[open] === "`")
    return { kind: "quotedName", text: body.replaceAll("``", "`"), ...place };
  return { kind: "string", text: isRaw ? body : unescape(body, source[open]), ...place };
}

function tokenAt(source: string, start: number, target: Versioned): Token {
  const isRaw = /^[rR]['"]/.test(source.slice(start, start + 2));
  if (isRaw || "'\"`".includes(source[start])) return quotedToken(source, start, isRaw, target);
  for (const [kind, pattern] of [
    ["number", numberPattern()],
    ["word", WORD],
    ["symbol", SYMBOL],
  ] as const) {
    const text = matchAt(pattern, source, start);
    if (text === undefined) continue;
    return {
      kind,
      text,
      key: kind === "number" ? "" : text.toUpperCase(),
      start,
      end: start + text.length,
    };
  }
  if (letter().test(source[start])) {
    const reason = "A name with letters other than A to Z must be put in backticks.";
    throw parseError(
      source,
      start,
      reason,
      isBefore("4.0", target) ? undefined : "INVALID_IDENTIFIER",
    );
  }
  throw parseError(source, start, "This character has no meaning in SQL.");
}

const ONE_NAME = /^(?:[A-Za-z_]\w*|`(?:[^`]|``)*`)$/;

/** Makes a closing `IDENTIFIER('name')` the one name that it stands for. */
function joinIdentifier(tokens: Token[], target: Versioned): void {
  if (tokens.at(-4)?.key !== "IDENTIFIER") return;
  const [word, open, name, close] = tokens.slice(-4);
  if (open.key !== "(" || name.kind !== "string" || close.key !== ")") return;
  if (!ONE_NAME.test(name.text)) return;
  const { text } = tokenAt(name.text, 0, target);
  tokens.splice(-4, 4, { kind: "quotedName", text, key: "", start: word.start, end: close.end });
}

export function tokenize(source: string, target: Versioned = { version: NEWEST_SPARK }): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    const blank = matchAt(BLANK, source, at);
    if (blank) {
      at += blank.length;
    } else if (source.startsWith("/*", at)) {
      at = commentEnd(source, at);
    } else {
      const token = tokenAt(source, at, target);
      tokens.push(token);
      joinIdentifier(tokens, target);
      at = token.end;
    }
  }
  tokens.push({ kind: "end", text: "", key: "", start: source.length, end: source.length });
  return tokens;
}
