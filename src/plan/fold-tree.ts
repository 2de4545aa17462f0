interface Frame<Node, Result> {
  readonly node: Node;
  readonly children: readonly Node[];
  readonly results: Result[];
}

/** Combines a tree from the leaves up. It keeps its own stack, so a chain may be of any length. */
export function foldTree<Node, Result>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, results: Result[]) => Result,
): Result {
  const open = (node: Node): Frame<Node, Result> => ({
    node,
    children: childrenOf(node),
    results: [],
  });
  const stack = [open(root)];
  for (;;) {
    const { node, children, results } = stack[stack.length - 1];
    if (results.length < children.length) {
      stack.push(open(children[results.length]));
      continue;
    }
    stack.pop();
    const result = combine(node, results);
    if (stack.length === 0) return result;
    stack[stack.length - 1].results.push(result);
  }
}
