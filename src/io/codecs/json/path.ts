// Spark's small language of JSON paths: `$.a['b'][0][*]`.

import { copiedValue, ESCAPING } from "./text.js";
import type { JsonTokens } from "./tokens.js";

const EVERY_ELEMENT = Symbol("[*]");

/** A field's name, an index, or every element. */
type Step = string | number | typeof EVERY_ELEMENT;

export type JsonPath = readonly Step[];

const STEP = /\s*(\.\*|\['\*'\])|\.\s*([^.[\s][^.[]*)|\s*\['\s*([^'\s][^']*)'\]|\[(\*|\s*\d+)\]/y;

/** Null for a path that can match nothing. `.*` is one: Spark reads it, but finds nothing for it. */
export function parseJsonPath(text: string): JsonPath | null {
  if (!text.startsWith("$")) return null;
  const steps: Step[] = [];
  const end = text.trimEnd().length;
  for (STEP.lastIndex = 1; STEP.lastIndex < end;) {
    const parts = STEP.exec(text);
    if (!parts || parts[1]) return null;
    const [, , dotted, bracketed, index] = parts;
    steps.push(dotted ?? bracketed ?? (index === "*" ? EVERY_ELEMENT : Number(index)));
  }
  return steps;
}

/**
 * How matches are written. At the top a string loses its quotes and a lone match its brackets.
 * Inside a list both stay. After `[*][*]`, arrays are spread into the list around them.
 */
type Style = "top" | "listed" | "spread";

interface Search {
  readonly tokens: JsonTokens;
  readonly path: JsonPath;
  readonly position: number;
  readonly style: Style;
  /** Where values are written. A list with no match in it is written too. */
  readonly output: string[];
  readonly escaping: RegExp;
}

function searchElements(search: Search): number {
  let matches = 0;
  while (search.tokens.nextBefore("]")) matches += Number(searchValue(search));
  return matches;
}

function searchEveryElement(search: Search): boolean {
  const { path, position, style } = search;
  const spreads = path[position + 1] === EVERY_ELEMENT;
  const keepsBrackets = spreads || style === "listed";
  const output: string[] = [];
  const matches = searchElements({
    ...search,
    output,
    position: position + (spreads ? 2 : 1),
    style: spreads || style === "spread" ? "spread" : "listed",
    escaping: keepsBrackets ? search.escaping : ESCAPING.minimal,
  });
  if (keepsBrackets || matches > 1) search.output.push(`[${output.join(",")}]`);
  else if (matches === 1) search.output.push(output.join(","));
  return matches > 0;
}

function searchElement(search: Search, index: number): boolean {
  const { tokens, path } = search;
  const position = search.position + 1;
  const style = path[position] === EVERY_ELEMENT ? "listed" : search.style;
  let isFound = false;
  for (let i = 0; tokens.nextBefore("]"); i++) {
    if (i === index) isFound = searchValue({ ...search, position, style });
    else tokens.skipChildren();
  }
  return isFound;
}

/** Of fields with the same name, the first that leads to a match counts. A null is no match. */
function searchField(search: Search, name: string): boolean {
  const { tokens } = search;
  let isFound = false;
  while (tokens.nextBefore("}")) {
    const isCandidate = tokens.next() !== "null" && !isFound && tokens.fieldName() === name;
    if (isCandidate) isFound = searchValue({ ...search, position: search.position + 1 });
    else tokens.skipChildren();
  }
  return isFound;
}

function searchValue(search: Search): boolean {
  const { tokens, path, position, style } = search;
  const token = tokens.current();
  if (position === path.length) {
    if (token === "[" && style === "spread") return searchElements(search) > 0;
    const isBare = token === "string" && style === "top";
    search.output.push(isBare ? tokens.text() : copiedValue(tokens, search.escaping));
    return true;
  }
  const step = path[position];
  if (token === "{" && typeof step === "string") return searchField(search, step);
  if (token === "[" && typeof step === "number") return searchElement(search, step);
  if (token === "[" && step === EVERY_ELEMENT) return searchEveryElement(search);
  tokens.skipChildren();
  return false;
}

/** What a path finds in the value at the current token, as text. */
export function textAtPath(tokens: JsonTokens, path: JsonPath): string | null {
  const output: string[] = [];
  const escaping = ESCAPING.surrogates;
  const isFound = searchValue({ tokens, path, position: 0, style: "top", output, escaping });
  return isFound ? output.join(" ") : null;
}
