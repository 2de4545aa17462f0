// Where the two engines agree on a match, they may still differ on what a group holds. JS clears a
// loop's groups at each turn and drops a turn that is empty. Java does neither, and keeps what a
// lookaround or an atomic group captured on a path that then failed.

import { canBeEmpty, isRigid, partsOf, type RegexNode, type Repeat } from "./syntax.js";

/** When the JS value of a group is Java's too. */
export type Trust = "always" | "whenSet" | "never";

const RANKS: readonly Trust[] = ["always", "whenSet", "never"];

const weaker = (a: Trust, b: Trust): Trust => (RANKS.indexOf(a) > RANKS.indexOf(b) ? a : b);

/** The groups that every match of a node sets. */
export function certainGroups(node: RegexNode): number[] {
  const mayBeSkipped =
    node.kind === "choice" ||
    (node.kind === "repeat" && node.least === 0) ||
    (node.kind === "look" && node.negated);
  if (mayBeSkipped) return [];
  const inner = partsOf(node).flatMap(certainGroups);
  return node.kind === "capture" ? [node.group, ...inner] : inner;
}

function trustInRepeat(repeat: Repeat, group: number, inner: Trust): Trust {
  const { body, least, most, mode } = repeat;
  const own = mode === "possessive" ? "whenSet" : "always";
  if (most <= 1 && least === 0) return own;
  if (canBeEmpty(body) || inner !== "always") return "never";
  const isNested = body.kind !== "capture" || body.group !== group;
  if (isNested && isRigid(body)) return least === most || mode !== "greedy" ? "whenSet" : "never";
  return certainGroups(body).includes(group) ? own : "whenSet";
}

function trustThrough(node: RegexNode, group: number, inner: Trust): Trust {
  if (node.kind === "repeat") return trustInRepeat(node, group, inner);
  if (node.kind !== "look" && node.kind !== "atomic") return "always";
  const readsBackwards = node.kind === "look" && node.behind;
  const repeats = (part: RegexNode): boolean =>
    part.kind === "repeat" ? part.body.kind !== "character" : partsOf(part).some(repeats);
  return readsBackwards && (!isRigid(node.body) || repeats(node.body)) ? "never" : "whenSet";
}

export function groupTrust(node: RegexNode): Map<number, Trust> {
  const trust = new Map<number, Trust>();
  for (const part of partsOf(node)) {
    for (const [group, inner] of groupTrust(part)) {
      trust.set(group, weaker(inner, trustThrough(node, group, inner)));
    }
  }
  if (node.kind === "capture") trust.set(node.group, "always");
  return trust;
}
