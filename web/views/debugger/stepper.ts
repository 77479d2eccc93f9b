import type { Caller, Step } from "exprlab";
import { type FlatTree, fieldOf, type NodeIndex, ROOT } from "../tree/flat-tree.js";
import type { Span } from "../view.js";
import { CALL_LEVEL, type Fold, Folds } from "./folds.js";
import { callAround, hasKind, kindAt, type Stretch } from "./navigation.js";
import { type NodeValues, nodeValuesAfter } from "./node-values.js";
import { Places } from "./places.js";
import { type Recording, windowOf } from "./recording.js";
import { nestOf, roundAround } from "./rounds.js";
import { type Row, rowsAround, windowsBeside } from "./rows.js";
import { type FetchWindow, Windows } from "./windows.js";

/** How things stand at one step, seen from one of its frames. */
export interface Moment {
  index: number;
  step: Step;
  /** The step just before it. There is none at the start, or after steps that were not followed. */
  before: Step | undefined;
  /** The chosen frame's position in `step.frames`. */
  frame: number;
  /** Where that frame is in the editor and in the tree, if it is in them. */
  span: Span | undefined;
  node: NodeIndex | undefined;
  values: NodeValues;
}

/** The debugger's state for one run: the current step, the chosen frame and the folds. All views of the run draw from it. */
export class Stepper {
  readonly recording: Recording;
  readonly places: Places;
  readonly folds = new Folds();
  /** The run has more to it than working out expressions, so the whole debugger is shown. */
  readonly isProgram: boolean;
  /** The step that was asked for, from 1, or 0 before them all. */
  position = 0;
  /** While the window of `position` is on its way, this is still the step that was shown before. */
  moment: Moment | undefined;
  rows: Row[] = [];

  readonly #windows: Windows;
  readonly #onChange: () => void;
  /** The window around which `rows` lie, while they are up to date. */
  #listedWindow: number | undefined;
  #prefetches = false;
  #isClosed = false;

  /** @param onChange Called when the views must be drawn again, other than after `goTo`. */
  constructor(recording: Recording, fetchWindow: FetchWindow, onChange: () => void) {
    const { timeline, firstWindow, tree, output } = recording;
    this.recording = recording;
    this.places = new Places(recording);
    this.isProgram =
      hasKind(timeline, "call") ||
      hasKind(timeline, "assign") ||
      firstWindow.some(({ rounds }) => rounds.length > 0) ||
      (output !== "" && (tree.childCount[0] ?? 0) > 1);
    this.#onChange = onChange;
    this.#windows = new Windows(firstWindow, fetchWindow, () => this.#changed());
    this.#refresh();
  }

  /** The views do not show `position` yet. */
  get isWaiting(): boolean {
    return this.position !== (this.moment?.index ?? -1) + 1;
  }

  /** The window of `position` has come without that step, which is too large. */
  get isOutOfReach(): boolean {
    return this.isWaiting && this.#windows.has(windowOf(this.position - 1));
  }

  get hasFailed(): boolean {
    return this.#windows.hasFailed && !this.#isClosed;
  }

  get endsInFailure(): boolean {
    return kindAt(this.recording.timeline, this.recording.total - 1) === "failure";
  }

  goTo(position: number): void {
    const within = Math.max(0, Math.min(position, this.recording.total));
    if (within === this.position) return;
    this.position = within;
    this.#prefetches = true;
    if (this.folds.reveal(within - 1)) this.#listedWindow = undefined;
    this.#refresh();
  }

  /** Fetches the windows that the first moves may need. Each costs a run, so otherwise that waits for the first move. */
  prefetch(): void {
    this.#prefetches = true;
    this.#wantWindows();
  }

  /** The choice lasts until the next step. */
  chooseFrame(frame: number): void {
    if (!this.moment) return;
    this.moment = this.#momentAt(this.moment.index, frame) ?? this.moment;
    this.#onChange();
  }

  /**
   * Folds a call or a round, given one of its own steps and its level.
   * @returns The position that stands for the current step after that, which the caller must go to.
   */
  async fold(index: number, level: number): Promise<number> {
    const stretch = await this.#stretchAround(index, level);
    const ending = stretch && level === CALL_LEVEL ? await this.#windows.load(stretch.last) : undefined;
    if (!stretch || this.#windows.hasFailed) return this.position;
    this.folds.add({ ...stretch, level, ending });
    this.#changed();
    return (this.folds.around(this.position - 1)?.first ?? this.position - 1) + 1;
  }

  /** Folds the innermost open call or round that holds the current step, and returns as `fold` does. */
  async foldAround(): Promise<number> {
    if (!this.moment) return this.position;
    const { index, step } = this.moment;
    const folded = this.folds.around(index)?.level;
    if (step.kind === "call" && folded === undefined) return this.fold(index, CALL_LEVEL);
    const { rounds, depth } = nestOf(step);
    const level = Math.min(folded ?? Infinity, rounds.length) - 1;
    if (level >= 0) return this.fold(index, level);
    if (depth === 0) return this.position;
    // A call step has the depth of the function that it enters, so the caller is found by a step of its own.
    return this.fold(this.recording.timeline.depths.lastIndexOf(depth, index), CALL_LEVEL);
  }

  unfold(fold: Fold): void {
    this.folds.remove(fold);
    this.#changed();
  }

  retry(): void {
    this.#windows.retry();
    this.#onChange();
  }

  /** Ends the fetching, for when the text has changed. */
  close(): void {
    this.#isClosed = true;
    this.#windows.close();
  }

  async #stretchAround(index: number, level: number): Promise<Stretch | undefined> {
    const { timeline, isPartial, total } = this.recording;
    const step = await this.#windows.load(index);
    if (!step) return undefined;
    const nest = nestOf(step);
    const { first, last } =
      level === CALL_LEVEL
        ? callAround(timeline, index)
        : await roundAround(timeline, this.#windows, index, { ...nest, rounds: nest.rounds.slice(0, level + 1) });
    // A failure beyond the horizon may belong to any later call, and the row that tells of the gap must stay in sight.
    const lastKnown = isPartial ? total - 2 : total - 1;
    return index > lastKnown ? undefined : { first, last: Math.min(last, lastKnown) };
  }

  #changed(): void {
    this.#listedWindow = undefined;
    this.#refresh();
    this.#onChange();
  }

  #refresh(): void {
    const index = this.position - 1;
    if (this.isWaiting) this.moment = index < 0 ? undefined : (this.#momentAt(index, 0) ?? this.moment);
    const window = windowOf(Math.max(0, index));
    if (!this.isWaiting && window !== this.#listedWindow) {
      this.rows = rowsAround(this.recording, this.#windows, this.folds, Math.max(0, index));
      this.#listedWindow = window;
    }
    this.#wantWindows();
  }

  #wantWindows(): void {
    if (this.#isClosed || !this.#prefetches) return;
    const { total } = this.recording;
    const index = Math.max(0, this.position - 1);
    const after = windowsBeside(this.folds, total, index, "after");
    const before = windowsBeside(this.folds, total, index, "before");
    const last = windowOf(Math.max(0, total - 1));
    this.#windows.want([windowOf(index), ...after.slice(0, 1), ...before.slice(0, 1), last, ...after, ...before]);
  }

  #momentAt(index: number, frame: number): Moment | undefined {
    const { tree, isPartial, total } = this.recording;
    const step = this.#windows.stepAt(index);
    if (!step) return undefined;
    const followsGap = isPartial && index === total - 1 && step.kind === "failure";
    const call = step.callers?.[frame - 1] ?? step;
    // A text that is too large for a tree has steps all the same.
    const hasTree = tree.class[ROOT + 1] !== "error";
    return {
      index,
      step,
      before: followsGap ? undefined : this.#windows.stepBefore(index),
      frame,
      span: this.places.inEditor(call),
      node: hasTree && call.file === undefined ? nodeOf(tree, call) : undefined,
      values: hasTree ? nodeValuesAfter(tree, this.#windows.stepsUpTo(index), call.activation) : new Map(),
    };
  }
}

/** A checked tree has a node for an implicit conversion, above the one whose value is converted. */
function nodeOf(tree: FlatTree, call: Step | Caller): NodeIndex {
  const parent = fieldOf(tree, call.node, "parent");
  const isConversion = "kind" in call && call.kind === "conversion";
  return isConversion && tree.class[parent] === "conversion" ? parent : call.node;
}
