import type { Diagnostic } from "exprlab";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { withCode } from "../../views/diagnostics/wording.js";
import "../../views/editor/source-editor.js";
import { icon, iconButton } from "../../views/icons.js";
import { handleRunToCursor } from "../../views/keys.js";
import type { ViewEvent } from "../../views/view.js";
import "../variables/variables-drawer.js";
import type { Context } from "./context.js";

const NO_DIAGNOSTICS: readonly Diagnostic[] = [];

export function sourcePane(context: Context) {
  const { workspace, engine, files } = context;
  const { dialect, snapshot, note } = workspace;
  const { parse, run, explain, vocabulary } = engine.answers;
  // A run repeats the parser's diagnostics, so taking each as it arrived would make the underlines flicker.
  const latest = engine.slowJob === "run" ? parse : (run ?? parse);
  const names = () =>
    parse &&
    vocabulary && {
      vocabulary: vocabulary.words,
      variables: parse.variables.names,
      tree: explain?.source === parse.source ? explain.tree : parse.tree,
      source: parse.source,
    };
  const tool = (name: "new" | "drafts" | "open" | "download", label: string, press: () => void) =>
    html`<button type="button" class="tool" title=${label} @click=${press}>${icon(name)}<span class="wide-only">${label}</span></button>`;
  return html`
    <div class="pane source-pane">
      <div class="pane-head">
        <h2>Source</h2>
        <div class="tools">
          ${tool("new", "New", () => context.startNew())}
          ${tool("drafts", "Drafts", () => context.browse("drafts"))} ${tool("open", "Open", () => files.pick())}
          ${tool("download", "Download", () => files.save())}
        </div>
      </div>
      ${
        note
          ? html`<div class="example-note"><p>${withCode(note)}</p>${iconButton("close", "Hide the note", () => workspace.dismissNote())}</div>`
          : nothing
      }
      <expr-source-editor
        id="source"
        .value=${snapshot.source}
        .lineComment=${dialect?.lineComment}
        .tokens=${parse?.tokens}
        .diagnostics=${guard([latest], () => latest?.diagnostics.shown ?? NO_DIAGNOSTICS)}
        .diagnosed=${latest?.source}
        .step=${context.stepping.stepper?.moment?.span}
        .names=${guard([parse, explain, vocabulary], names)}
        @keydown=${(event: KeyboardEvent) => handleRunToCursor(event, () => context.runToCursor())}
        @source-change=${({ detail }: ViewEvent<"source-change">) => workspace.edit("source", detail)}
      ></expr-source-editor>
      <expr-variables-drawer
        .text=${snapshot.variables}
        .syntax=${parse?.variables}
        .fixed=${snapshot}
        .onFix=${workspace.fix.bind(workspace)}
        .opening=${workspace.openings}
        @source-change=${({ detail }: ViewEvent<"source-change">) => workspace.edit("variables", detail)}
      ></expr-variables-drawer>
    </div>
  `;
}
