// A unified diff.
import { diffArrays, FILE_HEADERS_ONLY, formatPatch } from "../../vendor/diff.js";

const CONTEXT = 3;
/** The library takes time for the square of the number of changes. */
const MOST_CHANGES = 2000;

interface Change {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The most lines, in order, that each text has once. A long file is compared in the parts between them. */
function anchorsOf(before: string[], after: string[]): [oldAt: number, newAt: number][] {
  const [oldPlaces, newPlaces] = [before, after].map((lines) => {
    const places = new Map<string, number>();
    for (const [at, line] of lines.entries()) places.set(line, places.has(line) ? -1 : at);
    return places;
  });
  type Chain = { pair: [number, number]; earlier: Chain | undefined };
  // For each length, the chain that ends soonest.
  const chains: Chain[] = [];
  for (const [line, oldAt] of oldPlaces) {
    const newAt = newPlaces.get(line) ?? -1;
    if (oldAt < 0 || newAt < 0) continue;
    let [low, high] = [0, chains.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (chains[middle].pair[1] < newAt) low = middle + 1;
      else high = middle;
    }
    chains[low] = { pair: [oldAt, newAt], earlier: chains[low - 1] };
  }
  const anchors: [number, number][] = [];
  for (let link = chains.at(-1); link; link = link.earlier) anchors.push(link.pair);
  return anchors.reverse();
}

function* changesIn(before: string[], after: string[], part: Change): Generator<Change> {
  const [old, next] = [before.slice(part.oldStart, part.oldEnd), after.slice(part.newStart, part.newEnd)];
  const runs = old.length > 0 && next.length > 0 && diffArrays(old, next, { maxEditLength: MOST_CHANGES });
  let { oldStart, newStart } = part;
  if (runs) {
    for (const { added, removed, count } of runs) {
      const [oldEnd, newEnd] = [added ? oldStart : oldStart + count, removed ? newStart : newStart + count];
      if (added || removed) yield { oldStart, oldEnd, newStart, newEnd };
      [oldStart, newStart] = [oldEnd, newEnd];
    }
  } else if (old.length === next.length) {
    // Most likely each line was edited where it stands.
    for (; oldStart < part.oldEnd; oldStart++, newStart++) {
      if (before[oldStart] !== after[newStart])
        yield { oldStart, oldEnd: oldStart + 1, newStart, newEnd: newStart + 1 };
    }
  } else {
    yield part;
  }
}

function* findChanges(before: string[], after: string[]): Generator<Change> {
  let [oldStart, newStart] = [0, 0];
  for (const [oldEnd, newEnd] of [...anchorsOf(before, after), [before.length, after.length]]) {
    yield* changesIn(before, after, { oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  }
}

const marked = (mark: string, lines: string[]): string[] =>
  lines.flatMap((line) =>
    line.endsWith("\n") ? mark + line.slice(0, -1) : [mark + line, "\\ No newline at end of file"],
  );

/** "" if the texts are the same. */
export function unifiedDiff(name: string, oldText: string, newText: string): string {
  const [before, after] = [linesOf(oldText), linesOf(newText)];
  const groups: Change[][] = [];
  for (const change of findChanges(before, after)) {
    const group = groups.at(-1);
    if (group && change.oldStart - group[group.length - 1].oldEnd <= 2 * CONTEXT) group.push(change);
    else groups.push([change]);
  }
  const hunks = groups.map((group) => {
    const [first, last] = [group[0], group[group.length - 1]];
    const [lead, tail] = [Math.min(CONTEXT, first.oldStart), Math.min(CONTEXT, before.length - last.oldEnd)];
    const changed = group.flatMap(({ oldStart, oldEnd, newStart, newEnd }, at) => [
      ...marked(" ", before.slice(at > 0 ? group[at - 1].oldEnd : oldStart - lead, oldStart)),
      ...marked("-", before.slice(oldStart, oldEnd)),
      ...marked("+", after.slice(newStart, newEnd)),
    ]);
    return {
      oldStart: first.oldStart - lead + 1,
      oldLines: lead + last.oldEnd - first.oldStart + tail,
      newStart: first.newStart - lead + 1,
      newLines: lead + last.newEnd - first.newStart + tail,
      lines: [...changed, ...marked(" ", before.slice(last.oldEnd, last.oldEnd + tail))],
    };
  });
  if (hunks.length === 0) return "";
  const patch = { oldFileName: name, newFileName: name, oldHeader: undefined, newHeader: undefined, hunks };
  const text = formatPatch(patch, FILE_HEADERS_ONLY);
  // `patch` takes a name with a space only if a tab ends it, and one that ends in a space only in quotes.
  return text.replace(/^--- (.* .*)\n.*/, (_, written: string) => {
    const label = written.endsWith(" ") ? `"${written}"` : written;
    return `--- ${label}\t\n+++ ${label}\t`;
  });
}
