import { html, nothing } from "lit";
import { counted } from "../../text/wording.js";
import type { Engine } from "../engine/engine.js";
import { higherLimit } from "../engine/higher-limit.js";
import type { Job } from "../engine/protocol.js";
import { failureNotice } from "../parts/failure-notice.js";
import "../parts/run-result.js";
import type { Context } from "./context.js";

const ACTIVITIES: Partial<Record<Job, string>> = { run: "Running…", explain: "Tracing…", compare: "Comparing…" };

export function resultPane(context: Context) {
  const { engine, workspace } = context;
  const { failure, slowJob, isStopped } = engine;
  const { parse, run, explain } = engine.answers;
  const action = () => (slowJob ? engine.stop() : engine.retry());
  return html`
    <div class="pane result-pane">
      <div class="pane-head">
        <h2>Result</h2>
        ${workspace.limits ? html`<button type="button" class="link" @click=${() => workspace.setLimits(undefined)}>Reset limits</button>` : nothing}
        <p class="status" role="status" ?data-busy=${slowJob}>${status(engine)}</p>
        ${slowJob || isStopped ? html`<button type="button" class="button small" @click=${action}>${slowJob ? "Stop" : "Run again"}</button>` : nothing}
      </div>
      <section aria-label="Result" aria-busy=${slowJob === "run"} tabindex="0">
        ${failure ? failureNotice(failure, () => engine.retry()) : nothing}
        ${parse?.variables.diagnostics.length ? html`<p class="fault">The variables have an error, so this ran without them.</p>` : nothing}
        ${isStopped && !run ? html`<p class="quiet">You stopped this run before it had a result.</p>` : nothing}
        <expr-result-view .outcome=${run} .source=${workspace.snapshot.source} .offer=${offer(context)}></expr-result-view>
        <expr-grouping-view .source=${explain?.source ?? ""} .grouped=${explain?.grouped ?? ""} .tree=${explain?.tree}></expr-grouping-view>
      </section>
    </div>
  `;
}

function offer({ engine, workspace }: Context) {
  const higher = higherLimit(engine.answers.run?.diagnostics.shown ?? []);
  if (!higher || engine.slowJob === "run") return nothing;
  const raise = () => workspace.setLimits({ ...workspace.limits, ...higher.limits });
  return html`<button type="button" class="button offer" @click=${raise}>Run again with up to ${higher.words}</button>`;
}

function status({ answers: { run }, failure, slowJob, isStopped }: Engine): string {
  if (failure) return "";
  if (slowJob) return ACTIVITIES[slowJob] ?? "";
  if (isStopped) return "Stopped";
  if (!run) return "Loading…";
  return (["error", "warning"] as const)
    .filter((severity) => run.diagnostics.counts[severity] > 0)
    .map((severity) => counted(run.diagnostics.counts[severity], severity))
    .join(", ");
}
