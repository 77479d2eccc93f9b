import { html, nothing } from "lit";
import type { Stepper } from "./stepper.js";

/** Before the first step a tree shows its last values. This says so if a run was not followed as far as those. */
export function treeRemark(stepper: Stepper | undefined) {
  if (!stepper?.recording.isPartial || stepper.moment) return nothing;
  return html`<p class="remark">These are not the last values, but those where the steps break off.</p>`;
}
