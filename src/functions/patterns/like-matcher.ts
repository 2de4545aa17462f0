// Each stretch between two % signs is put at the first place where it fits, and never moved again.
// So a match takes at most the text's length times the pattern's.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { codePointLength, unitsAt } from "../../data/values/text.js";

/** The literal texts of a stretch. Between each two stands a `_`. */
type Stretch = readonly string[];

const NO_MATCH = -1;

function badEscape(subcondition: string, pattern: string, escape: string): SparkError {
  return new SparkError(
    `INVALID_FORMAT.${subcondition}`,
    `In the LIKE pattern ${quoted(pattern)}, the escape character ${quoted(escape)} must be ` +
      "followed by _, % or itself. Write it twice to match it.",
  );
}

function stretchesOf(pattern: string, escape: string): Stretch[] {
  const stretches = [[""]];
  for (let i = 0; i < pattern.length; i++) {
    const stretch = stretches[stretches.length - 1];
    const char = pattern[i];
    if (char === escape) {
      if (++i === pattern.length) throw badEscape("ESC_AT_THE_END", pattern, escape);
      if (!`_%${escape}`.includes(pattern[i]))
        throw badEscape("ESC_IN_THE_MIDDLE", pattern, escape);
      stretch[stretch.length - 1] += pattern[i];
    } else if (char === "%") {
      stretches.push([""]);
    } else if (char === "_") {
      stretch.push("");
    } else {
      stretch[stretch.length - 1] += char;
    }
  }
  return stretches;
}

function endOfMatchAt(text: string, start: number, stretch: Stretch): number {
  let position = start;
  for (let i = 0; i < stretch.length; i++) {
    if (i > 0) position += unitsAt(text, position);
    if (position > text.length || !text.startsWith(stretch[i], position)) return NO_MATCH;
    position += stretch[i].length;
  }
  return position;
}

function endOfFirstMatch(text: string, from: number, stretch: Stretch): number {
  for (let start = from; start <= text.length; start += unitsAt(text, start)) {
    start = text.indexOf(stretch[0], start);
    if (start === NO_MATCH) break;
    const end = endOfMatchAt(text, start, stretch);
    if (end !== NO_MATCH) return end;
  }
  return NO_MATCH;
}

function startOfLast(text: string, characters: number): number {
  let start = text.length;
  for (let i = 0; i < characters; i++) start -= unitsAt(text, start - 2);
  return start;
}

export function likeMatcher(pattern: string, escape: string): (text: string) => boolean {
  const [first, ...middle] = stretchesOf(pattern, escape);
  const last = middle.pop();
  if (!last) return (text) => endOfMatchAt(text, 0, first) === text.length;
  const lastLength = codePointLength(last.join("_"));
  return (text) => {
    let position = endOfMatchAt(text, 0, first);
    for (let i = 0; i < middle.length && position !== NO_MATCH; i++) {
      position = endOfFirstMatch(text, position, middle[i]);
    }
    if (position === NO_MATCH) return false;
    const start = startOfLast(text, lastLength);
    return start >= position && endOfMatchAt(text, start, last) !== NO_MATCH;
  };
}
