import { html, type TemplateResult } from "lit";
import { markCode } from "../../text/wording.js";
import { codeText } from "../code-text.js";

export function withCode(text: string): (string | TemplateResult)[] {
  return markCode(text, (code) => html`<code>${codeText(code)}</code>`);
}
