import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { JavaRegex } from "./java-regex.js";

/** Literal text, or the number of a group. */
type ReplacementPart = string | number;

const PART = /\\(?<escaped>.)|\$\{(?<name>[^}]*)\}|\$(?<digits>\d+)|(?<plain>[^\\$]+)|./gs;

/** Reads a replacement as Java does: `$1` and `${name}` are groups, and a backslash quotes. */
export function parseReplacement(replacement: string, regex: JavaRegex): ReplacementPart[] {
  const invalid = (fault: string): SparkError =>
    new SparkError(
      "INVALID_REGEXP_REPLACE",
      `In the replacement ${quoted(replacement)} for ${quoted(regex.pattern)}, ${fault}. ` +
        "For a plain $ or backslash, put a backslash before it, or two inside a SQL string.",
    );
  return [...replacement.matchAll(PART)].flatMap((part): ReplacementPart[] => {
    const { escaped, name, digits, plain }: Partial<Record<string, string>> = part.groups ?? {};
    const literal = escaped ?? plain;
    if (literal !== undefined) return [literal];
    if (name !== undefined) {
      const group = regex.groupNames.get(name);
      if (group === undefined) throw invalid(`the pattern has no group called ${quoted(name)}`);
      return [group];
    }
    if (digits === undefined) throw invalid(`a ${part[0]} stands alone`);
    // The number takes as many digits as still name a group.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= regex.groupCount) {
      length++;
    }
    const group = Number(digits.slice(0, length));
    if (group > regex.groupCount) throw invalid(`the pattern has no group ${group}`);
    return [group, digits.slice(length)];
  });
}
