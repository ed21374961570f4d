// Iterators that produce their items in batches. A host for which each step is costly can take a batch at a time.
const sources = new WeakMap<object, Iterable<unknown[]>>();

function* flatten<T>(batches: Iterable<T[]>): Generator<T> {
  for (const batch of batches) for (let i = 0; i < batch.length; i++) yield batch[i];
}

export function itemsOf<T>(batches: Iterable<T[]>): IterableIterator<T> {
  const items = flatten(batches);
  sources.set(items, batches);
  return items;
}

export const batchesBehind = (items: object): Iterable<unknown[]> | undefined => sources.get(items);
