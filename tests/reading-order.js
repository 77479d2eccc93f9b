// Measures where a browser draws the characters of code.

/** It has strings whose letters would reorder the code around them. */
export const RIGHT_TO_LEFT = 'len("אבג") - 10 > 2 ? "כן" : "לא"';
/** Its strings close an isolate, leave overrides open, and end a paragraph. */
export const WITH_CONTROLS = 'len("\u2069\u202ea") - 10 > 2 ? "\u202b\u2067b" + 1 : "\u2029אב" + 23';

/**
 * Gives each pair of neighbouring characters on a line that stands the wrong way round. Two Hebrew letters run from
 * right to left, and all else from left to right.
 */
export function misplacedIn(locator) {
  return locator.evaluateAll((elements) => {
    const isHebrew = ({ character }) => /\p{Script=Hebrew}/u.test(character);
    const drawnIn = (element) => {
      const drawn = [];
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        for (const { 0: character, index } of walker.currentNode.data.matchAll(/[!-~א-ת]/g)) {
          const range = new Range();
          range.setStart(walker.currentNode, index);
          range.setEnd(walker.currentNode, index + 1);
          const { x, top, bottom, width } = range.getBoundingClientRect();
          if (width > 0) drawn.push({ character, x, top, bottom });
        }
      }
      return drawn;
    };
    const all = elements.map(drawnIn);
    if (!all.flat().some(isHebrew)) return ["no Hebrew letter is drawn"];
    return all.flatMap((drawn) =>
      drawn.slice(1).flatMap((next, index) => {
        const last = drawn[index];
        const isOnOneLine = next.top < (last.top + last.bottom) / 2;
        const runsLeft = isHebrew(last) && isHebrew(next);
        return isOnOneLine && next.x < last.x !== runsLeft ? last.character + next.character : [];
      }),
    );
  });
}
