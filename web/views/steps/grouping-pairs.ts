// Finds the parentheses that grouping added to a text.

/** Where a text's nodes are. A `FlatTree` has this. */
export interface NodeSpans {
  start: ArrayLike<number>;
  end: ArrayLike<number>;
}

/** Parentheses that stand side by side in the grouped text and face the same way, some of them added. */
interface Run {
  isOpening: boolean;
  /** Where it starts in the grouped text. */
  at: number;
  /** Where the written ones among them are in the source. */
  start: number;
  end: number;
  added: number;
  /** For each added one, the offset in the source at which it was put in. */
  places: number[];
}

/**
 * Gives the offsets in `grouped` of the added parentheses, in ascending order. The two texts tell how many were added
 * to a run such as `((`. Only the tree tells which those are, since a string or a comment may hold parentheses too.
 * @param offset Where `source` starts in the text that `nodes` are of.
 */
export function addedParentheses(source: string, grouped: string, nodes: NodeSpans, offset = 0): number[] {
  const runs = runsOf(source, grouped);
  if (runs.length === 0) return [];
  const enclose = encloser(nodes, offset);
  const unclosed: Run[] = [];
  for (const run of runs) {
    for (let count = 0; count < run.added; count++) {
      if (run.isOpening) {
        unclosed.push(run);
        continue;
      }
      const opening = unclosed.pop();
      if (opening) enclose(opening, run);
    }
  }
  return runs.flatMap(({ at, start, places }) =>
    places.sort((a, b) => a - b).map((place, addedBefore) => at + (place - start) + addedBefore),
  );
}

/** Grouping only ever inserts: parentheses, and a separator where one of those would read as a call. */
function runsOf(source: string, grouped: string): Run[] {
  const runs: Run[] = [];
  let read = 0;
  for (let at = 0; at < grouped.length; ) {
    const [character, first, start] = [grouped[at], at, read];
    for (; grouped[at] === character; at++) if (source[read] === character) read++;
    const added = at - first - (read - start);
    if (added > 0 && (character === "(" || character === ")")) {
      runs.push({ isOpening: character === "(", at: first, start, end: read, added, places: [] });
    }
  }
  return runs;
}

/** Places an added pair. It takes in just those written parentheses whose partners lie between its two runs. */
function encloser(nodes: NodeSpans, offset: number): (opening: Run, closing: Run) => void {
  const earliestEnd = new Map<number, number>();
  const latestStart = new Map<number, number>();
  for (let node = 0; node < nodes.start.length; node++) {
    const [start, end] = [(nodes.start[node] ?? 0) - offset, (nodes.end[node] ?? 0) - offset];
    earliestEnd.set(start, Math.min(end, earliestEnd.get(start) ?? end));
    latestStart.set(end, Math.max(start, latestStart.get(end) ?? start));
  }
  return (opening, closing) => {
    let start = opening.start;
    while (start < opening.end && (earliestEnd.get(start) ?? Infinity) > closing.start) start++;
    let end = closing.end;
    while (end > closing.start && (latestStart.get(end) ?? -1) < start) end--;
    opening.places.push(start);
    closing.places.push(end);
  };
}
