// Finds long strings again in linear time. A `Map` cannot: V8 hashes such a string by its length alone, and then
// compares it with every other of that length.

/** Tells two groups of strings apart by one bit of the character at one position. */
interface Fork {
  position: number;
  bit: number;
  sides: [Branch, Branch];
}

interface Leaf {
  text: string;
  number: number;
}

type Branch = Fork | Leaf;

export class LongTexts {
  /** How many forks all searches have passed. A string that occurs often could make that more than its size pays for. */
  forksPassed = 0;
  /** Each root hangs from the first side of a fork that tests no bit. */
  readonly #byLength = new Map<number, Fork>();

  /** Gives the number of an equal string that was added before. If there is none, this one is added with `number`. */
  findOrAdd(text: string, number: number): number | undefined {
    const added = { text, number };
    let fork = this.#byLength.get(text.length);
    if (!fork) {
      this.#byLength.set(text.length, { position: 0, bit: 0, sides: [added, added] });
      return undefined;
    }
    let branch = fork.sides[0];
    while ("sides" in branch) {
      fork = branch;
      branch = fork.sides[sideOf(text, fork)];
      this.forksPassed++;
    }
    if (branch.text === text) return branch.number;
    fork.sides[sideOf(text, fork)] = forkBetween(branch, added);
    return undefined;
  }
}

function sideOf(text: string, { position, bit }: Pick<Fork, "position" | "bit">): 0 | 1 {
  return text.charCodeAt(position) & bit ? 1 : 0;
}

/** The strings are different, and equally long. */
function forkBetween(first: Leaf, second: Leaf): Fork {
  // Halving the range leaves the comparing to V8, which is many times quicker at it than a loop over characters.
  let [position, end] = [0, first.text.length];
  while (end - position > 1) {
    const middle = (position + end) >>> 1;
    if (first.text.slice(position, middle) === second.text.slice(position, middle)) position = middle;
    else end = middle;
  }
  const differing = first.text.charCodeAt(position) ^ second.text.charCodeAt(position);
  const bit = differing & -differing;
  return { position, bit, sides: sideOf(first.text, { position, bit }) === 0 ? [first, second] : [second, first] };
}
