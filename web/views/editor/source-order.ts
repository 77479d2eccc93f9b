import { Prec } from "@codemirror/state";
import { Decoration, type DecorationSet, Direction, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { stretchesOf } from "../../text/source-order.js";
import { currentTokens } from "./highlighting.js";
import { tokensBetween } from "./token-table.js";

const isolate = Decoration.mark({ tagName: "bdi", attributes: { dir: "ltr" }, bidiIsolate: Direction.LTR });

class Isolator {
  isolates: DecorationSet = Decoration.none;

  update({ view, state, startState, changes, docChanged, viewportChanged }: ViewUpdate): void {
    const tokens = state.field(currentTokens);
    if (!docChanged && !viewportChanged && tokens === startState.field(currentTokens)) return;
    // Until new tokens arrive the old isolates move with the text, since a guess might make a comment's words jump.
    const moved = tokens ? Decoration.none : this.isolates.map(changes);
    this.isolates = moved.size > 0 ? moved : isolateVisible(view);
  }
}

function isolateVisible({ state, visibleRanges }: EditorView): DecorationSet {
  const table = state.field(currentTokens);
  const ranges = visibleRanges.flatMap(({ from, to }) => {
    const tokens = Array.from(table ? tokensBetween(table, from, to) : [], ({ start, end }) => ({
      start: Math.max(start, from) - from,
      end: Math.min(end, to) - from,
    }));
    return stretchesOf(state.sliceDoc(from, to), tokens)
      .filter(({ isIsolated }) => isIsolated)
      .map(({ start, end }) => isolate.range(from + start, from + end));
  });
  return Decoration.set(ranges);
}

/** Keeps tokens in source order when some have right-to-left letters, for the eye and for the cursor keys. */
export const sourceOrder = ViewPlugin.fromClass(Isolator, {
  provide(plugin) {
    const isolates = (view: EditorView) => view.plugin(plugin)?.isolates ?? Decoration.none;
    // An isolate that another decoration cut in two would have its halves in the wrong order. As the innermost of the
    // outer decorations, it holds the colours and the underlines, and lies inside the marks.
    return [Prec.highest(EditorView.outerDecorations.of(isolates)), EditorView.bidiIsolatedRanges.of(isolates)];
  },
});
