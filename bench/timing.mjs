export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Work that has gone on this long has warmed up, in however few runs. */
const LONG_MS = 3000;

async function timeOnce({ run, before, after }) {
  const input = before?.();
  const begin = performance.now();
  let result = run(input);
  if (result instanceof Promise) result = await result;
  const ms = performance.now() - begin;
  after?.(input);
  return { ms, result };
}

/**
 * Runs the sides in turn, so that a change in the machine's speed meets them all. The first one's time is its median
 * after warming up; each other's is that, times the median of its ratios to the first.
 */
async function timeInTurn(sides) {
  const { budget = 700, least = 5 } = sides[0];
  const rounds = [];
  const results = [];
  const start = performance.now();
  const spent = () => (performance.now() - start) / sides.length;
  do {
    const round = [];
    // Each goes first as often as the others, since one pays for the garbage of the one before.
    for (const i of rounds.length % 2 ? [...sides.keys()].reverse() : sides.keys())
      ({ ms: round[i], result: results[i] } = await timeOnce(sides[i]));
    rounds.push(round);
  } while ((rounds.length < least + 2 || spent() < budget) && spent() < LONG_MS);
  const warm = rounds.slice(Math.min(rounds.length >> 1, Math.max(2, rounds.length >> 2)));
  const first = median(warm.map(([ms]) => ms));
  return results.map((result, i) => ({ ms: first * median(warm.map((round) => round[i] / round[0])), result }));
}

/** The calls of `time` that wait for those of the other jobs of `together`. */
let waiting = [];
let sideCount = 1;

/**
 * The time of `run` in ms. `before` and `after` are not timed.
 * Returns the last result too, so that the answers can be compared.
 */
export function time(run, options = {}) {
  return new Promise((resolve, reject) => {
    if (waiting.push({ run, ...options, resolve }) < sideCount) return;
    const sides = waiting;
    waiting = [];
    timeInTurn(sides).then((timed) => {
      for (const [i, side] of sides.entries()) side.resolve(timed[i]);
    }, reject);
  });
}

/** Runs jobs that call `time` equally often, and has their calls timed in turn. */
export function together(jobs) {
  sideCount = jobs.length;
  return Promise.all(jobs.map((job) => job()));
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
