// Writes a parsed Java pattern as the source of a JS one with the `v` flag.

import { match } from "ts-pattern";
import { hasSurrogates } from "../../../data/values/text.js";
import { certainGroups, groupTrust, type Trust } from "./captures.js";
import { ANY, takesHalves, type CharSet } from "./char-sets.js";
import { VERTICAL_SPACE } from "./classes.js";
import { untranslatable } from "./reader.js";
import {
  canBeEmpty,
  consumingNodesIn,
  isOptional,
  isRigid,
  nodesIn,
  partsOf,
  type Alphabet,
  type Look,
  type ParsedRegex,
  type Reference,
  type RegexNode,
  type Repeat,
} from "./syntax.js";

export interface Translation {
  readonly source: string;
  /** For each of Java's groups, its number in the JS pattern, which has extra ones. */
  readonly slots: readonly number[];
  readonly trust: ReadonlyMap<number, Trust>;
  /** Set where the translation holds only for a text with no character beyond 16 bits. */
  readonly narrowTextOnly: boolean;
}

const BEYOND_16_BITS = "[\\u{10000}-\\u{10ffff}]";

/** Whether a node tries all its longer matches before an empty one. */
function isEmptyLast(node: RegexNode): boolean {
  if (!canBeEmpty(node) || node.kind === "look" || node.kind === "atomic") return true;
  if (node.kind === "repeat" && node.mode === "lazy") return false;
  if (node.kind === "choice" && node.parts.slice(0, -1).some(canBeEmpty)) return false;
  return partsOf(node).every(isEmptyLast);
}

/**
 * Java looks back by one UTF-16 unit. So it sees only the second half of a wide character, and
 * nothing from between the halves.
 */
function seenFromBehind(set: CharSet): string {
  return `[${set.source}${takesHalves(set) ? "" : "--"}${BEYOND_16_BITS}](?!\\p{Surrogate})`;
}

class Translator {
  readonly #slots = [0];
  readonly #trust: ReadonlyMap<number, Trust>;
  /** The groups that have closed, and whether each can be empty. */
  readonly #closed = new Map<number, boolean>();
  /** The groups that are sure to be set at the place being written. */
  readonly #certain: number[] = [];
  #slotCount = 0;
  #backwards = false;
  #loopDepth = 0;
  #narrowTextOnly = false;

  constructor(
    readonly pattern: string,
    readonly parsed: ParsedRegex,
    readonly alphabet: Alphabet,
  ) {
    this.#trust = groupTrust(parsed.root);
  }

  translate(): Translation {
    const source = this.#source(this.parsed.root);
    return { source, slots: this.#slots, trust: this.#trust, narrowTextOnly: this.#narrowTextOnly };
  }

  #source(node: RegexNode): string {
    return match(node)
      .with({ kind: "character" }, ({ set }) => set.source)
      .with({ kind: "anchor" }, ({ source, cheaper }) => cheaper?.[this.alphabet] ?? source)
      .with({ kind: "lineBreak" }, () => `(?:\\r\\n|[${VERTICAL_SPACE}])`)
      .with({ kind: "sequence" }, ({ parts }) => this.#sequence(parts))
      .with({ kind: "choice" }, ({ parts }) => this.#choice(parts))
      .with({ kind: "capture" }, ({ group, body }) => this.#capture(group, body))
      .with({ kind: "atomic" }, ({ body }) => this.#atomic(() => this.#source(body)))
      .with({ kind: "repeat" }, (repeat) => this.#repeat(repeat))
      .with({ kind: "look" }, (look) => this.#look(look))
      .with({ kind: "reference" }, (reference) => this.#reference(reference))
      .exhaustive();
  }

  #choice(parts: readonly RegexNode[]): string {
    return `(?:${parts.map((part) => this.#source(part)).join("|")})`;
  }

  #sequence(parts: readonly RegexNode[]): string {
    const outerCount = this.#certain.length;
    let source = "";
    for (const part of parts) {
      source += this.#source(part);
      for (const group of certainGroups(part)) this.#certain.push(group);
    }
    this.#certain.length = outerCount;
    return source;
  }

  #capture(group: number, body: RegexNode): string {
    this.#slots[group] = ++this.#slotCount;
    const source = `(${this.#source(body)})`;
    this.#closed.set(group, canBeEmpty(body));
    return source;
  }

  /** A lookahead is never backtracked into, so capture in one and then consume the same text. */
  #atomic(inner: () => string): string {
    if (this.#backwards)
      throw untranslatable(
        this.pattern,
        "an atomic group or possessive quantifier in a lookbehind",
      );
    const slot = ++this.#slotCount;
    return `(?:(?=(${inner()}))\\${slot})`;
  }

  #repeat(repeat: Repeat): string {
    const { body, mode } = repeat;
    const holdsLineBreak = consumingNodesIn(body).some(({ kind }) => kind === "lineBreak");
    const isFixedTurn = isRigid(body) && (!isOptional(repeat) || body.kind === "lineBreak");
    const turn = (): string =>
      mode === "possessive" || (holdsLineBreak && isFixedTurn) ?
        this.#atomic(() => this.#source(body))
      : this.#source(body);
    if (mode !== "possessive") return this.#loop(repeat, turn);
    const isSimple = body.kind === "character";
    return this.#atomic(() => this.#loop(repeat, isSimple ? () => this.#source(body) : turn));
  }

  /** Java leaves a loop after an empty turn, where JS looks for a longer turn. */
  #loop(repeat: Repeat, turn: () => string): string {
    const { body, least, most, mode } = repeat;
    if (isOptional(repeat)) return mode === "lazy" ? `(?:|${turn()})` : `(?:${turn()}|)`;
    const emptyDependsOnPlace = nodesIn(body).some(
      ({ kind }) =>
        kind === "anchor" || kind === "look" || kind === "reference" || kind === "atomic",
    );
    if (canBeEmpty(body) && (!isEmptyLast(body) || (least > 1 && emptyDependsOnPlace))) {
      throw untranslatable(this.pattern, "repeating a group that can match empty text");
    }
    this.#loopDepth++;
    const source = turn();
    this.#loopDepth--;
    return `(?:${source}){${least},${most === Infinity ? "" : most}}${mode === "lazy" ? "?" : ""}`;
  }

  #look({ body, behind, negated }: Look): string {
    const outer = this.#backwards;
    this.#backwards = behind;
    const source = behind ? this.#behind(body) : this.#source(body);
    this.#backwards = outer;
    return `(?${behind ? "<" : ""}${negated ? "!" : "="}${source})`;
  }

  #behind(body: RegexNode): string {
    const [first, second] = partsOf(body);
    const isOneCharacter = body.kind === "sequence" && first?.kind === "character" && !second;
    const isWide = (node: RegexNode): boolean =>
      node.kind === "character" && (node.set.wide || takesHalves(node.set));
    const isByUnit = !hasSurrogates(this.pattern);
    if (isOneCharacter && isByUnit) return seenFromBehind(first.set);
    this.#narrowTextOnly ||= nodesIn(body).some(isWide);
    return this.#source(body);
  }

  /** A reference to a group that is not set fails in Java, and matches nothing in JS. */
  #reference({ group }: Reference): string {
    if (group > this.parsed.groupCount) return "(?!)";
    const trust = this.#trust.get(group);
    const source = `(?:\\${this.#slots[group]})`;
    if (!this.#backwards && trust !== "never" && this.#certain.includes(group)) return source;
    const isUnsetIfEmpty = this.#closed.get(group) === false && trust === "always";
    if (isUnsetIfEmpty && this.#loopDepth === 0) return `(?!${ANY.source}*$${source})${source}`;
    throw untranslatable(
      this.pattern,
      `a reference to group ${group}, which may not have matched,`,
    );
  }
}

export function translateRegex(
  pattern: string,
  parsed: ParsedRegex,
  alphabet: Alphabet,
): Translation {
  return new Translator(pattern, parsed, alphabet).translate();
}
