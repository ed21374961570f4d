export type WalkOrder = "pre" | "post";

// biome-ignore lint/suspicious/noConfusingVoidType: a visitor need not return anything
export type Visit<Node> = (node: Node, depth: number) => void | "skip" | "stop";

interface Walkable<Node> {
  nodes(): Node[];
  parent(): Node | undefined;
}

/** Keeps its own stack, so any depth will do. A node that `visit` moves away before its turn is passed over. */
export function walk<Node extends Walkable<Node>>(top: Node, visit: Visit<Node>, order: WalkOrder): void {
  const open: { node: Node; children: Node[]; next: number }[] = [];
  for (let node: Node | undefined = top; node; ) {
    const verdict = order === "pre" ? visit(node, open.length) : undefined;
    if (verdict === "stop") return;
    open.push({ node, children: verdict === "skip" ? [] : node.nodes(), next: 0 });
    for (node = undefined; !node && open.length > 0; ) {
      const level = open[open.length - 1];
      if (level.next < level.children.length) {
        const child = level.children[level.next++];
        if (child.parent() === level.node) node = child;
      } else {
        open.pop();
        if (order === "post" && visit(level.node, open.length) === "stop") return;
      }
    }
  }
}
