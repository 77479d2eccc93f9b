import type { Step } from "exprlab";
import type { Stretch } from "./navigation.js";

/** A round's level is its position among the rounds of its call. A call that begins with them lies inside them all. */
export const CALL_LEVEL = Infinity;

/** A call or a round that the list shows as one row. */
export interface Fold extends Stretch {
  /** It tells apart the folds that begin at one step. */
  level: number;
  /** For a call, its last step, which says how it ended. */
  ending?: Step;
}

/** The parts of a run that the user has folded. */
export class Folds {
  #folds: Fold[] = [];

  add(fold: Fold): void {
    if (!this.at(fold.first, fold.level)) this.#folds.push(fold);
  }

  remove(fold: Fold): void {
    this.#folds = this.#folds.filter((other) => other !== fold);
  }

  at(first: number, level: number): Fold | undefined {
    return this.#folds.find((fold) => fold.first === first && fold.level === level);
  }

  /** The outermost fold that holds a step, which is the one whose row is shown. */
  around(index: number): Fold | undefined {
    const holding = this.#folds.filter(({ first, last }) => first <= index && index <= last);
    return holding.sort((one, other) => one.first - other.first || one.level - other.level)[0];
  }

  /** Opens whatever hides a step, and says whether anything did. A fold's row stands for its first step. */
  reveal(index: number): boolean {
    const count = this.#folds.length;
    this.#folds = this.#folds.filter(({ first, last }) => index <= first || index > last);
    return this.#folds.length < count;
  }

  /** The next step that has a row. */
  after(index: number): number {
    return (this.around(index)?.last ?? index) + 1;
  }

  /** The previous step that has a row. */
  before(index: number): number {
    return this.around(index - 1)?.first ?? index - 1;
  }
}
