import type { Diagnostic } from "exprlab";
import { html, nothing, type TemplateResult } from "lit";

// The first character may itself be a backtick, as when that is the character at fault.
const CODE = /`(.[^`]*)`/s;

function withCode(text: string): (string | TemplateResult)[] {
  return text.split(CODE).map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));
}

/** A diagnostic's message and hint. What a script wrote to its error stream is shown as it is. */
export function wording({ severity, message, hint }: Diagnostic): TemplateResult {
  if (severity === "info") return html`<p class="diagnostic-message"><samp>${message.trimEnd()}</samp></p>`;
  return html`
    <p class="diagnostic-message">${withCode(message)}</p>
    ${hint ? html`<p class="diagnostic-hint"><b>Hint:</b> ${withCode(hint)}</p>` : nothing}
  `;
}
