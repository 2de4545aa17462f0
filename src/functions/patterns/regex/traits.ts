// Facts about a whole pattern, which decide how it is run on a text.

import { takesHalves, type CharSet } from "./char-sets.js";
import { untranslatable } from "./reader.js";
import { canBeEmpty, nodesIn, type RegexNode } from "./syntax.js";

export interface Traits {
  readonly boundaryCount: number;
  /** Set for a back-reference under `(?i)`. It needs the JS flag, which is Java's only for ASCII. */
  readonly ignoresCase: boolean;
  /** Whether Java's search steps over whole characters, and not over UTF-16 units. */
  readonly skipsHalves: boolean;
  /** Whether a match can start between the halves of a character. */
  readonly mayStartInside: boolean;
  /** From there, Java's `\b` would see the whole character again, and ours would not. */
  readonly testsWordAfterHalf: boolean;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function isBlindToCase({ source }: CharSet): boolean {
  const without = (flags: string): string => LETTERS.replace(new RegExp(source, flags), "");
  return without("gv") === without("giv");
}

export function traitsOf(pattern: string, root: RegexNode): Traits {
  const nodes = nodesIn(root);
  const allSets = nodes.flatMap((node) => (node.kind === "character" ? [node.set] : []));
  const sets = [...new Map(allSets.map((set) => [set.source, set])).values()];
  const references = nodes.filter((node) => node.kind === "reference");
  const ignoresCase = references.some((node) => node.ignoresCase);
  if (ignoresCase && !(references.every((node) => node.ignoresCase) && sets.every(isBlindToCase))) {
    throw untranslatable(
      pattern,
      "a back-reference under (?i) together with a case-sensitive part",
    );
  }
  const boundaryCount = nodes.filter((node) => node.kind === "anchor" && node.cheaper).length;
  const skipsHalves = allSets.some(({ wide }) => wide);
  const hasTests = nodes.some(({ kind }) => ["anchor", "look", "reference"].includes(kind));
  // A test may fail before a whole character, and leave its second half to a dot.
  const mayTakeHalf = hasTests && sets.some(takesHalves);
  const mayStartInside = canBeEmpty(root) || (mayTakeHalf && !skipsHalves);
  const testsWordAfterHalf = mayStartInside && mayTakeHalf && boundaryCount > 0;
  return { boundaryCount, ignoresCase, skipsHalves, mayStartInside, testsWordAfterHalf };
}
