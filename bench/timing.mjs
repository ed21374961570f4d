export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Work that has gone on this long has warmed up, in however few runs. */
const LONG_MS = 3000;

/**
 * The median time of `run` in ms, after warming up. `before` and `after` are not timed.
 * Returns the last result too, so that the answers can be compared.
 */
export async function time(run, { before, after, budget = 700, least = 5 } = {}) {
  const times = [];
  let result;
  for (const start = performance.now(); times.length < least + 2 || performance.now() - start < budget; ) {
    const input = before?.();
    const begin = performance.now();
    result = run(input);
    if (result instanceof Promise) result = await result;
    times.push(performance.now() - begin);
    after?.(input);
    if (performance.now() - start > LONG_MS) break;
  }
  return { ms: median(times.slice(Math.min(times.length >> 1, Math.max(2, times.length >> 2)))), result };
}

/** How much RSS grows, in MB, while what `load` gives is held. */
export function residentSize(load) {
  const settle = () => {
    globalThis.gc();
    globalThis.gc();
    return process.memoryUsage.rss();
  };
  const before = settle();
  const result = load();
  return { mb: (settle() - before) / 1e6, result };
}
