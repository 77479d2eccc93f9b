import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { iconButton } from "../../views/icons.js";

const NEWS_LASTS_MS = 7000;
/** The user has to look at what happened before deciding to take it back. */
const OFFER_LASTS_MS = 15_000;

interface Action {
  label: string;
  act(): void;
}

interface Notice {
  text: string;
  action?: Action;
  passing?: ReturnType<typeof setTimeout>;
}

/**
 * The messages at the foot of the page: the latest warning, which stays, and the latest news and offers, which pass.
 * Each has a place of its own, so that no news pushes away the offer to take something back.
 */
export class Notices {
  readonly #host: ReactiveControllerHost;
  /** By place, which is "warning", "news" or the label of an offer. */
  readonly #shown = new Map<string, Notice>();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  tell(text: string): void {
    this.#show("news", { text }, NEWS_LASTS_MS);
  }

  offer(text: string, action: Action): void {
    this.#show(action.label, { text, action }, OFFER_LASTS_MS);
  }

  warn(text: string): void {
    this.#show("warning", { text });
  }

  withdrawOffer(label: string): void {
    this.#dismiss(label);
  }

  /** Leaves any other warning in place. */
  withdrawWarning(text: string): void {
    if (this.#shown.get("warning")?.text === text) this.#dismiss("warning");
  }

  render(): TemplateResult {
    const notices = repeat(
      this.#shown,
      ([place]) => place,
      ([place, notice]) => this.#notice(place, notice),
    );
    return html`<div class="notices" aria-live="polite">${notices}</div>`;
  }

  #notice(place: string, { text, action }: Notice) {
    const isWarning = place === "warning";
    const dismiss = () => this.#dismiss(place);
    const act = () => {
      dismiss();
      action?.act();
    };
    return html`
      <div class="notice ${isWarning ? "warning" : "news"}" role=${isWarning ? "alert" : nothing}>
        <p>${text}</p>
        ${action ? html`<button type="button" class="link" @click=${act}>${action.label}</button>` : nothing}
        ${iconButton("close", "Dismiss", dismiss)}
      </div>
    `;
  }

  #show(place: string, notice: Notice, lastsMs?: number): void {
    clearTimeout(this.#shown.get(place)?.passing);
    if (lastsMs !== undefined) notice.passing = setTimeout(() => this.#dismiss(place), lastsMs);
    this.#shown.set(place, notice);
    this.#host.requestUpdate();
  }

  #dismiss(place: string): void {
    clearTimeout(this.#shown.get(place)?.passing);
    this.#shown.delete(place);
    this.#host.requestUpdate();
  }
}
