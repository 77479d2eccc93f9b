import { shorten } from "../../text/wording.js";
import { button, type Child, make, withCode } from "../../views/dom.js";
import type { Face } from "../../views/result/face.js";
import { type ResultParts, resultView } from "../../views/result/result-view.js";
import type { LineReport, Report } from "../engine/protocol.js";
import { growUnseen } from "../guest/viewport.js";
import { icon } from "./icon.js";

/** Laying out megabytes would freeze the page. */
const LONGEST_TEXT = 20_000;

export type ResultListener = Pick<Face, "placeOf" | "applyFix">;

/** The result view in a block. It has one line's room from the start, and takes more only where that moves nothing in sight. */
export class ResultBar {
  readonly dom = make("section", { class: "result", "aria-label": "Result", "aria-busy": "true" });
  readonly toggle = make("button", { type: "button", class: "tool more", hidden: "" }, icon("more"));
  readonly #face: Face;
  /** The reader's own choice, which outlasts edits. */
  #isWanted: boolean | undefined;

  constructor({ placeOf, applyFix }: ResultListener) {
    this.#face = {
      outputTitle: "Prints",
      errorTitles: { syntax: "Syntax error", type: "Type error", runtime: "Error", limit: "Stopped" },
      longText: (_, text) => make("samp", {}, shorten(text.replace(/\n$/, ""), LONGEST_TEXT)),
      heading: (title, { line }) => [make("b", {}, `${title}, line ${line}`)],
      placeOf,
      applyFix,
    };
    this.toggle.title = this.toggle.ariaLabel = "Whole result";
    this.toggle.onclick = () => {
      this.#isWanted = this.toggle.ariaExpanded !== "true";
      this.#unfold(this.#isWanted);
    };
  }

  /** A read-only block shows no fixes. */
  set isReadOnly(isReadOnly: boolean) {
    this.dom.classList.toggle("read-only", isReadOnly);
  }

  tell(message: string, isBusy: boolean, ...more: Child[]): void {
    this.#fill([make("p", { class: "quiet" }, ...withCode(message), ...more)], false);
    this.dom.ariaBusy = String(isBusy);
  }

  /** Tells something that the reader can act on, with a button. */
  offer(message: string, isBusy: boolean, label: string, act: () => void): void {
    const hadFocus = this.dom.matches(":focus-within");
    const link = button("link", act, label);
    this.tell(`${message} `, isBusy, link);
    // The button that was pressed has just been replaced.
    if (hadFocus) link.focus();
  }

  show(report: Report, source: string, clipped: LineReport[], isEdited: boolean): void {
    // Only what the reader brought about is announced, not every block that scrolls near.
    this.dom.ariaLive = isEdited ? "polite" : null;
    this.dom.ariaBusy = "false";
    const { result, headline, headlineType, findings, lines } = report;
    const { ok, output } = result;
    const outcome = { source, ok, output, display: headline, type: headlineType, diagnostics: findings };
    this.#fill(rowsOf(resultView(outcome, this.#face), report, clipped), isEdited);
    // A fragment that does not run gets one calm line, and a list has its values beside it.
    const isWorthRoom = lines.length === 0 && (output !== "" || headline !== "");
    if (isWorthRoom && this.#isWanted === undefined && !this.toggle.hidden) {
      growUnseen(this.dom, () => this.#unfold(true));
    }
  }

  #fill(rows: HTMLElement[], isEdited: boolean): void {
    const wasUnfolded = this.toggle.ariaExpanded === "true";
    this.dom.replaceChildren(...rows);
    this.#unfold(false);
    const hasMore = this.#hidesAnything();
    this.toggle.hidden = !hasMore;
    this.#unfold(hasMore && (this.#isWanted ?? (wasUnfolded || isEdited)));
  }

  /** Whether the folded line leaves anything out. */
  #hidesAnything(): boolean {
    const [row, second] = this.dom.querySelectorAll(":scope > :not(ul), li");
    if (!row || second) return Boolean(second);
    const details = this.dom.querySelector(".diagnostic-hint, .traceback, .result:not(.read-only) .fix");
    return details !== null || row.scrollWidth > row.clientWidth || row.textContent.includes("\n");
  }

  #unfold(isUnfolded: boolean): void {
    this.toggle.ariaExpanded = String(isUnfolded);
    this.dom.classList.toggle("unfolded", isUnfolded);
    // It may scroll.
    if (isUnfolded) this.dom.tabIndex = 0;
    else this.dom.removeAttribute("tabindex");
  }
}

function rowsOf(parts: ResultParts, { result, lines, authorsFault }: Report, clipped: LineReport[]): HTMLElement[] {
  const rows: HTMLElement[] = [];
  if (authorsFault) rows.push(make("p", { class: "diagnostic" }, ...withCode(authorsFault)));
  // The errors of a list with values stand beside its lines.
  if (lines.some(({ ok, note }) => ok && note) && !(result.ok && result.output)) {
    const summary = result.ok
      ? "Every line ran"
      : `${lines.filter(({ ok }) => ok).length} of ${lines.length} lines ran`;
    rows.push(make("p", { class: "quiet" }, summary));
  }
  rows.push(...parts.value(), ...parts.output());
  for (const { line, note } of clipped) {
    rows.push(make("p", { class: "detail" }, make("b", {}, `Line ${line}`), " ", make("samp", {}, note)));
  }
  rows.push(...parts.diagnostics());
  return rows.length > 0 ? rows : parts.absence();
}
