import { hashKeyOf } from "../data/values/hash-key.js";
import { foldTree } from "./fold-tree.js";
import { childrenOf, heightOf, newId, type Resolved, type ResolvedCall } from "./resolved.js";

const COMMUTATIVE = new Set(["+", "*", "and", "or", "=", "<=>", "&", "|", "^"]);

/** Numbers expressions so that two get the same number where they compute the same. */
export class Identities {
  readonly #numbers = new Map<string, number>();
  /** A parameter is known by its place, so that its name does not count. */
  readonly #parameters = new Map<number, string>();
  readonly #known = new Map<Resolved, number>();

  of(root: Resolved): number {
    return foldTree<Resolved, number>(
      root,
      (node) => this.#open(node),
      (node, children) => this.#known.get(node) ?? this.#number(node, children),
    );
  }

  #open(node: Resolved): readonly Resolved[] {
    if (node.kind === "lambda") {
      node.parameters.forEach(({ id }, position) =>
        this.#parameters.set(id, `${position} of ${heightOf(node)}`),
      );
    }
    return this.#known.has(node) ? [] : childrenOf(node);
  }

  #number(node: Resolved, children: readonly number[]): number {
    const isAlias = node.kind === "call" && node.name === "alias";
    const description = this.#describe(node, children);
    const number = isAlias ? children[0] : (this.#numbers.get(description) ?? newId());
    this.#numbers.set(description, number);
    this.#known.set(node, number);
    return number;
  }

  #describe(node: Resolved, children: readonly number[]): string {
    switch (node.kind) {
      case "literal":
        return `literal ${node.type} ${typeof node.value} ${hashKeyOf(node.type)(node.value)}`;
      case "attribute":
        return `column ${node.id}`;
      case "variable":
        return `variable ${this.#parameters.get(node.id) ?? node.id}`;
      case "lambda":
        return `lambda ${children[0]}`;
      case "call":
        return node.volatile ? `volatile ${newId()}` : this.#describeCall(node, children);
    }
  }

  #describeCall(call: ResolvedCall, children: readonly number[]): string {
    const args = COMMUTATIVE.has(call.name) ? children.toSorted() : children;
    // A definition may have moved a constant argument out of `args`, but the text still shows it.
    const shown = (): string[] => (call.shownArgs?.map((arg) => this.of(arg)) ?? args).map(String);
    const name =
      call.role?.kind === "aggregate" && call.role.distinct ? `distinct ${call.name}` : call.name;
    return `call ${name} ${call.type} ${args.join()} ${call.detail ?? call.text(shown())}`;
  }
}
