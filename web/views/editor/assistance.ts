import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { fieldOf, nodeAt } from "../tree/flat-tree.js";
import { declaredWords, type KnownWord } from "./declared-words.js";
import { currentTokens } from "./highlighting.js";
import type { Names } from "./names.js";
import { tokensBetween } from "./token-table.js";
import { wordCard } from "./word-card.js";

const NAME_BEFORE = /[\p{L}\p{N}_]*$/u;
const WHOLE_NAME = /^[\p{L}\p{N}_]+$/u;
const OWNER_BEFORE = /([\p{L}\p{N}_]*)(?<!\.)\.$/u;

/** Whether a word may follow any value and a dot. A property is a constant with an owner, and its type as signature. */
function isMember({ kind, owner, signature }: KnownWord): boolean {
  return kind === "member" || kind === "method" || (kind === "constant" && Boolean(owner && signature));
}

/** The words that can stand at `offset`, the user's own first. */
function wordsAt({ vocabulary, variables, tree, source }: Names, view: EditorView, offset: number): KnownWord[] {
  const words: KnownWord[] = [
    ...declaredWords(tree, source),
    ...variables.map((name) => ({ name, kind: "variable" as const })),
    ...vocabulary,
  ];
  const owner = OWNER_BEFORE.exec(view.state.sliceDoc(Math.max(0, offset - 80), offset))?.[1];
  if (owner === undefined) return words.filter((word) => !word.owner && !isMember(word));
  const owned = words.filter((word) => word.owner === owner);
  return owned.length > 0 ? owned : words.filter(isMember);
}

/** Of the words with one name, those that it most likely stands for. */
function meaningsAmong(namesakes: KnownWord[], { vocabulary }: Names): KnownWord[] {
  const library = namesakes.filter((word) => (vocabulary as readonly KnownWord[]).includes(word));
  const own = namesakes.filter((word) => !library.includes(word));
  // A script's own name hides the library's, but mentioning a member or importing a module makes no such name.
  const isHidden = own.some(({ kind }) => kind !== "member") && !library.some(({ kind }) => kind === "module");
  return isHidden || library.length === 0 ? own : library;
}

/** The colours move with the text, so unlike the tokens they are there straight after an edit. */
function isInProse(view: EditorView, offset: number): boolean {
  const { node } = view.domAtPos(offset, -1);
  return node.parentElement?.closest(".token-comment, .token-string") != null;
}

function complete(names: Names | undefined, context: CompletionContext): CompletionResult | null {
  const { view, pos, state, explicit } = context;
  const typed = context.matchBefore(NAME_BEFORE);
  if (!names || !view || !typed || /^\d/.test(typed.text) || isInProse(view, pos)) return null;
  const followsDot = /[^\d\s.]\.$/.test(state.sliceDoc(Math.max(0, pos - 2), pos));
  if (!typed.text && !followsDot && !explicit) return null;

  const words = Map.groupBy(wordsAt(names, view, typed.from), ({ name }) => name);
  const types = new Set(names.vocabulary.filter(({ kind }) => kind === "type").map(({ name }) => name));
  const options = [...words].flatMap(([label, namesakes]) => {
    const meanings = meaningsAmong(namesakes, names);
    const [word] = meanings;
    // A name that is being typed is in the tree too, and would be offered as its own completion.
    if (!word || label === typed.text) return [];
    const detail = word.signature?.startsWith(label)
      ? word.signature.slice(label.length).replace(/^: /, "")
      : word.kind;
    const info = meanings.some(({ summary }) => summary) ? () => wordCard(meanings) : undefined;
    // A value before a dot is more often a string or an array than one of the library's own types, such as a date.
    const isRare = meanings.every(({ owner }) => owner && types.has(owner));
    return { label, detail, info, boost: word.kind === "variable" ? 1 : -Number(isRare) };
  });
  return { from: typed.from, options, validFor: WHOLE_NAME };
}

function describe(names: Names | undefined, view: EditorView, offset: number, side: number): Tooltip | null {
  const tokens = view.state.field(currentTokens);
  const at = side < 0 ? offset - 1 : offset;
  const [token] = tokens ? tokensBetween(tokens, at, at + 1) : [];
  if (!names || !token || !["name", "function", "property", "constant"].includes(token.kind)) return null;

  const name = view.state.sliceDoc(token.start, token.end);
  const namesakes = wordsAt(names, view, token.start).filter((word) => word.name === name);
  const isTelling = ({ kind, signature, summary }: KnownWord) => kind !== "variable" && (signature || summary);
  const words = meaningsAmong(namesakes, names).filter(isTelling);
  // A variable's type comes from the node itself, since another scope may use the name too.
  const type = fieldOf(names.tree, nodeAt(names.tree, token), "type");
  if (words.length === 0 && type) words.push({ name, kind: "variable", signature: `${name}: ${type}` });
  if (words.length === 0) return null;

  const dom = wordCard(words);
  return { pos: token.start, end: token.end, above: true, create: () => ({ dom }) };
}

function acceptChosenOrFirst(view: EditorView): boolean {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}

/** Completion, and signatures and sentences on hover. */
export function assistance(names: () => Names | undefined): Extension {
  return [
    // Nothing is chosen at first, so that Enter after a whole name still starts a line.
    autocompletion({
      override: [(context) => complete(names(), context)],
      selectOnOpen: false,
      activateOnTypingDelay: 30,
      interactionDelay: 0,
      icons: false,
    }),
    keymap.of([{ key: "Tab", run: acceptChosenOrFirst }]),
    hoverTooltip((view, offset, side) => describe(names(), view, offset, side), { hideOnChange: true }),
  ];
}
