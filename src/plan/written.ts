// A definition may rewrite, fold or drop its arguments. SQL text needs the call as it was written.

import { unsupported } from "../common/errors/spark-error.js";
import { callOf, type Expression } from "./expression.js";
import { foldTree } from "./fold-tree.js";
import { childrenOf, type Resolved, type ResolvedCall, type Written } from "./resolved.js";

/** Notes on a call what it was resolved from. A column or a literal says that itself. */
export function writtenAs<Node extends Resolved>(
  resolved: Node,
  parts: readonly Resolved[],
  build: Written["build"],
): Node {
  if (resolved.kind !== "call" || parts.includes(resolved)) return resolved;
  return { ...resolved, written: { parts: () => parts, build } };
}

/** For a call that a method makes, and that Spark's SQL has no function for. */
export function noSql(what: string, wayOut: string): Written {
  return {
    parts: () => [],
    build() {
      throw unsupported(`Writing ${what} as SQL`, wayOut);
    },
  };
}

export function writtenParts(node: Resolved): readonly Resolved[] {
  return node.kind === "call" && node.written ? node.written.parts() : childrenOf(node);
}

/** An aggregate as written, with one more condition in its FILTER. */
export function writtenWithFilter(
  { written }: ResolvedCall,
  condition: Resolved,
): Written | undefined {
  if (!written) return undefined;
  return {
    parts: () => [condition, ...written.parts()],
    build([test, ...others]): Expression {
      const call = written.build(others);
      if (call.kind !== "call") return call;
      return { ...call, filter: call.filter ? callOf("and", [test, call.filter]) : test };
    },
  };
}

function withWrittenParts(node: Resolved, parts: readonly Resolved[]): Resolved {
  if (node.kind === "lambda") return { ...node, body: parts[0] };
  if (node.kind !== "call") return node;
  return node.written ? writtenAs(node, parts, node.written.build) : { ...node, args: parts };
}

/** What was written, with the changes that a rewriting made. The work waits until text is asked for. */
export function afterRewriting(
  written: Written,
  outcomes: ReadonlyMap<Resolved, Resolved>,
): Written {
  const follow = (part: Resolved): Resolved =>
    foldTree<Resolved, Resolved>(
      part,
      (node) => (outcomes.has(node) ? [] : writtenParts(node)),
      (node, parts) => outcomes.get(node) ?? withWrittenParts(node, parts),
    );
  return { ...written, parts: () => written.parts().map(follow) };
}
