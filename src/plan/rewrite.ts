import { foldTree } from "./fold-tree.js";
import {
  childrenOf,
  resolvedCall,
  resolvedLambda,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "./resolved.js";
import type { Role } from "./roles.js";
import { afterRewriting } from "./written.js";

/** What each part that a rewriting visited became. */
type Outcomes = Map<Resolved, Resolved>;

function withChildren(node: Resolved, children: readonly Resolved[], outcomes: Outcomes): Resolved {
  if (childrenOf(node).every((child, i) => child === children[i])) return node;
  if (node.kind === "lambda") return resolvedLambda(node.parameters, children[0]);
  if (node.kind !== "call") return node;
  const written = node.written && afterRewriting(node.written, outcomes);
  return resolvedCall({ ...node, args: children, written });
}

function noted(outcomes: Outcomes, node: Resolved, outcome: Resolved): Resolved {
  outcomes.set(node, outcome);
  return outcome;
}

/** Replaces the outermost parts for which `replace` gives something. */
export function rewriteDown(
  root: Resolved,
  replace: (node: Resolved) => Resolved | undefined,
): Resolved {
  const replaced = new Map<Resolved, Resolved>();
  const outcomes: Outcomes = new Map();
  return foldTree<Resolved, Resolved>(
    root,
    (node) => {
      const replacement = replaced.get(node) ?? replace(node);
      if (replacement) replaced.set(node, replacement);
      return replacement ? [] : childrenOf(node);
    },
    (node, children) =>
      noted(outcomes, node, replaced.get(node) ?? withChildren(node, children, outcomes)),
  );
}

/** Passes each part through `replace`, the innermost first. */
export function rewriteUp(root: Resolved, replace: (node: Resolved) => Resolved): Resolved {
  const outcomes: Outcomes = new Map();
  return foldTree<Resolved, Resolved>(root, childrenOf, (node, children) =>
    noted(outcomes, node, replace(withChildren(node, children, outcomes))),
  );
}

/** Every part of an expression, each before those inside it. */
export function* partsOf(root: Resolved): Generator<Resolved> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}

export function attributesIn(root: Resolved): Attribute[] {
  // The optimizer asks this of every condition, and a generator takes several times as long.
  const attributes: Attribute[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "attribute") attributes.push(node);
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
  return attributes;
}

export type WithRole<Kind extends Role["kind"]> = ResolvedCall & {
  readonly role: Extract<Role, { kind: Kind }>;
};

export function hasRole<Kind extends Role["kind"]>(
  node: Resolved,
  kind: Kind,
): node is WithRole<Kind> {
  return node.kind === "call" && node.role?.kind === kind;
}

export function findRole<Kind extends Role["kind"]>(
  root: Resolved,
  kind: Kind,
): WithRole<Kind> | undefined {
  if (root.kind !== "call" || !root.hasRoles) return undefined;
  for (const part of partsOf(root)) if (hasRole(part, kind)) return part;
  return undefined;
}

/** The columns that an expression reads other than through an aggregate. */
export function attributesOutsideAggregates(root: Resolved): Attribute[] {
  return attributesIn(
    rewriteDown(root, (node) => (hasRole(node, "aggregate") ? { ...node, args: [] } : undefined)),
  );
}

/** The columns that none of the expressions reads. */
export function unreadColumns(
  columns: readonly Attribute[],
  expressions: readonly Resolved[],
): Attribute[] {
  const read = new Set(expressions.flatMap(attributesIn).map(({ id }) => id));
  return columns.filter(({ id }) => !read.has(id));
}

function operandsOf(connective: "and" | "or", condition: Resolved): Resolved[] {
  const operands: Resolved[] = [];
  const pending = [condition];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "call" && node.name === connective) pending.push(node.args[1], node.args[0]);
    else operands.push(node);
  }
  return operands;
}

/** The parts of `a AND b AND c`. */
export function conjunctsOf(condition: Resolved): Resolved[] {
  return operandsOf("and", condition);
}

/** The parts of `a OR b OR c`. */
export function disjunctsOf(condition: Resolved): Resolved[] {
  return operandsOf("or", condition);
}

/** Whether an expression in a subquery reads a column of the outer query. */
export function readsOuterRow(expression: Resolved): boolean {
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "call" && node.outerReference) return true;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}

/** The expression with others in place of some columns, which are known by their ids. */
export function substituted(root: Resolved, values: ReadonlyMap<number, Resolved>): Resolved {
  if (values.size === 0) return root;
  return rewriteDown(root, (node) => (node.kind === "attribute" ? values.get(node.id) : undefined));
}
