/**
 * The strongly connected components of a directed graph, in topological order, by Kosaraju's algorithm.
 * `successors` has a list for each vertex.
 */
export function stronglyConnected(successors: number[][]): number[][] {
  const predecessors = successors.map((): number[] => []);
  for (const [from, list] of successors.entries()) for (const to of list) predecessors[to].push(from);

  const finished: number[] = [];
  const edgesTried = successors.map(() => -1);
  for (const start of successors.keys()) {
    if (edgesTried[start] >= 0) continue;
    edgesTried[start] = 0;
    for (const path = [start]; path.length > 0; ) {
      const vertex = path[path.length - 1];
      // The last edge goes first, so that the branches of a choice come out in the schema's order.
      const next = successors[vertex].at(-++edgesTried[vertex]);
      if (next === undefined) {
        finished.push(path.pop() as number);
      } else if (edgesTried[next] < 0) {
        edgesTried[next] = 0;
        path.push(next);
      }
    }
  }

  const components: number[][] = [];
  const isPlaced = new Uint8Array(successors.length);
  for (const start of finished.reverse()) {
    if (isPlaced[start]) continue;
    isPlaced[start] = 1;
    const component = [start];
    for (const vertex of component) {
      for (const other of predecessors[vertex]) {
        if (!isPlaced[other]) component.push(other);
        isPlaced[other] = 1;
      }
    }
    components.push(component);
  }
  return components;
}
