import { property } from "lit/decorators.js";
import { View } from "../view.js";
import type { Stepper } from "./stepper.js";

/** A part of the debugger. It asks its host for another step, and tells the stepper of folds and frames itself. */
export class StepperView extends View {
  /** A stepper changes in place, so the view is drawn whenever its host is. */
  @property({ attribute: false, hasChanged: () => true }) stepper!: Stepper;

  protected goTo(position: number): void {
    this.emit("step-change", Math.max(0, Math.min(position, this.stepper.recording.total)));
  }
}
