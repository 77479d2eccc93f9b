// The fields that fix the time and the seed.

import { html, nothing } from "lit";
import { readCircumstances, type WrittenCircumstances } from "../../text/read-circumstances.js";
import { shorten } from "../../text/wording.js";
import { withCode } from "../../views/diagnostics/wording.js";

export type OnFix = (name: keyof WrittenCircumstances, text: string) => void;

const LONGEST_FIELD = 40;

export function circumstanceFields(fixed: WrittenCircumstances, onFix: OnFix) {
  const field = (name: keyof WrittenCircumstances, label: string, placeholder: string) => html`
    <label class=${name}>
      ${label}
      <input
        .value=${fixed[name] ?? ""}
        placeholder=${placeholder}
        maxlength=${LONGEST_FIELD}
        autocomplete="off"
        spellcheck="false"
        aria-invalid=${readCircumstances({ [name]: fixed[name] }).fault !== undefined}
        @input=${({ target }: Event) => onFix(name, (target as HTMLInputElement).value)}
      >
    </label>
  `;
  const { fault } = readCircumstances(fixed);
  return html`
    <div class="circumstances">${field("now", "Time", "now, or 2024-05-17 09:30")} ${field("seed", "Seed", "none")}</div>
    ${fault ? html`<p class="remark fault">Ignored: ${withCode(fault)}</p>` : nothing}
  `;
}

/** Names what is fixed, for a line that sums up a text's data. */
export function describeFixed({ now, seed }: WrittenCircumstances): string[] {
  const describe = (noun: string, text = "") => (text.trim() ? [`${noun} ${shorten(text.trim(), LONGEST_FIELD)}`] : []);
  return [...describe("time", now), ...describe("seed", seed)];
}
