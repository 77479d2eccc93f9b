import { html, nothing } from "lit";
import type { Context } from "./context.js";

/** Says why a view has no answer from the engine to show. */
export function absence({ engine: { slowJob, isStopped } }: Context) {
  if (!slowJob && !isStopped) return nothing;
  return html`<p class="empty">${slowJob ? "Waiting for the run to end…" : "The run was stopped."}</p>`;
}
