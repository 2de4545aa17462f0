// Parses the syntax of java.util.regex.Pattern, as Java 17 reads it.

import { checkNesting, limitExceeded } from "../../../common/errors/limits.js";
import { MAX_INT } from "../../../data/values/int64.js";
import { dotSet, lineEnd, lineStart, wordBoundary } from "./anchors.js";
import type { CharSet } from "./char-sets.js";
import { bracketedSet, codeOf, escapedMember, setOf } from "./classes.js";
import { checkLookBehind } from "./look-behind.js";
import { PatternReader } from "./reader.js";
import type { ParsedRegex, RegexNode } from "./syntax.js";

const DIGIT = /\d/;
const MOST_GROUPS = 10_000;

const anchor = (source: string): RegexNode => ({ kind: "anchor", source });
const character = (set: CharSet): RegexNode => ({ kind: "character", set });

class Parser extends PatternReader {
  readonly #groupNames = new Map<string, number>();
  #groupCount = 0;
  #depth = 0;

  parse(): ParsedRegex {
    const root = this.#choice();
    if (this.peek() !== "") throw this.invalid("a ) closes nothing");
    return { root, groupCount: this.#groupCount, groupNames: this.#groupNames };
  }

  #choice(): RegexNode {
    const parts = [this.#sequence()];
    while (this.accept("|")) parts.push(this.#sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #sequence(): RegexNode {
    const parts: RegexNode[] = [];
    while (!["", "|", ")"].includes(this.peek())) {
      const atom = this.#atom();
      if (atom) parts.push(this.#repeated(atom));
    }
    return { kind: "sequence", parts };
  }

  /** Gives null for flags that stand alone. */
  #atom(): RegexNode | null {
    // Java lets a count in braces repeat nothing.
    if (this.peek() === "{") return { kind: "sequence", parts: [] };
    const char = this.next();
    if ("?*+".includes(char)) throw this.invalid(`a ${char} has nothing to repeat`);
    if (char === "(") return this.#group();
    if (char === "[") return character(bracketedSet(this));
    if (char === ".") return character(dotSet(this));
    if (char === "^") return anchor(lineStart(this));
    if (char === "$") return anchor(lineEnd(this, this.has("m")));
    return char === "\\" ? this.#escape() : character(setOf(codeOf(char), this));
  }

  #repeated(body: RegexNode): RegexNode {
    const counts = this.#counts();
    if (!counts) return body;
    const [least, most] = counts;
    if (this.accept("?")) return { kind: "repeat", body, least, most, mode: "lazy" };
    return { kind: "repeat", body, least, most, mode: this.accept("+") ? "possessive" : "greedy" };
  }

  #counts(): [least: number, most: number] | null {
    if (this.accept("?")) return [0, 1];
    if (this.accept("*")) return [0, Infinity];
    if (this.accept("+")) return [1, Infinity];
    if (!this.accept("{")) return null;
    if (!DIGIT.test(this.peekRaw())) throw this.invalid("a { is not followed by a count");
    const least = Number(this.take(DIGIT));
    const most = this.accept(",") ? Number(this.take(DIGIT) || MAX_INT) : least;
    this.expect("}");
    if (most < least || most > MAX_INT)
      throw this.invalid("a count in braces is too large, or its maximum is below its minimum");
    return [least, most === MAX_INT ? Infinity : most];
  }

  #escape(): RegexNode {
    if (!/[1-9ABGRXZbkz]/.test(this.peekRaw())) return character(setOf(escapedMember(this), this));
    const char = this.nextRaw();
    if (char === "G" || char === "X") throw this.unsupported(`\\${char}`);
    if (char === "b" && this.peek() === "{" && this.peekRaw(1) === "g") {
      throw this.unsupported("\\b{g}");
    }
    if (char === "A") return anchor("^");
    if (char === "z") return anchor("$");
    if (char === "Z") return anchor(lineEnd(this, false));
    if (char === "b" || char === "B") return wordBoundary(this, char === "B");
    if (char === "R") return { kind: "lineBreak" };
    const group = char === "k" ? this.#namedGroup() : this.#numberedGroup(Number(char));
    return { kind: "reference", group, ignoresCase: this.has("i") };
  }

  /** Further digits belong to the number for as long as such a group has been opened. */
  #numberedGroup(firstDigit: number): number {
    let group = firstDigit;
    while (DIGIT.test(this.peek()) && group * 10 + Number(this.peek()) <= this.#groupCount) {
      group = group * 10 + Number(this.next());
    }
    return group;
  }

  #namedGroup(): number {
    this.expect("<");
    const name = this.#groupName();
    const group = this.#groupNames.get(name);
    if (group === undefined) throw this.invalid(`no earlier group is called ${name}`);
    return group;
  }

  #groupName(): string {
    const name = this.take(/[\da-zA-Z]/);
    if (/^[a-zA-Z]/.test(name) && this.accept(">")) return name;
    throw this.invalid("a group's name must be a letter and then letters or digits");
  }

  #group(): RegexNode | null {
    if (!this.accept("?")) return this.#capture();
    if (this.accept(">")) return { kind: "atomic", body: this.#body() };
    const behind = this.accept("<");
    if (this.peek() === "=" || this.peek() === "!") {
      const negated = this.next() === "!";
      const body = this.#body();
      if (behind) checkLookBehind(body, this);
      return { kind: "look", behind, negated, body };
    }
    if (behind) return this.#capture(this.#groupName());
    const outerFlags = this.flags;
    this.#readFlags();
    if (this.accept(")")) return null;
    if (!this.accept(":")) throw this.invalid("(? is followed by no known flag or kind of group");
    return this.#body(outerFlags);
  }

  #capture(name?: string): RegexNode {
    const group = ++this.#groupCount;
    if (group > MOST_GROUPS) {
      throw limitExceeded(
        `A regular expression captures at most ${MOST_GROUPS} groups. Use (?:…).`,
      );
    }
    if (name !== undefined) {
      if (this.#groupNames.has(name)) throw this.invalid(`two groups are called ${name}`);
      this.#groupNames.set(name, group);
    }
    return { kind: "capture", group, body: this.#body() };
  }

  /** Flags that are set inside a group end with it. */
  #body(outerFlags = this.flags): RegexNode {
    checkNesting(++this.#depth, "A regular expression");
    const body = this.#choice();
    this.expect(")");
    this.flags = outerFlags;
    this.#depth--;
    return body;
  }

  #readFlags(): void {
    const letters = (): string => this.take(/[idmsuxUc]/).replaceAll("U", "Uu");
    const on = letters();
    const off = this.accept("-") ? letters() : "";
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join("");
    if (this.flags.includes("c")) throw this.unsupported("canonical equivalence, (?c),");
  }
}

export function parseRegex(pattern: string): ParsedRegex {
  return new Parser(pattern).parse();
}
