import type { Diagnostic } from "exprlab";
import { counted, shorten } from "../../text/wording.js";
import type { LineReport, Report } from "../engine/protocol.js";
import { growUnseen } from "../guest/viewport.js";
import { type Child, icon, make, withCode } from "./dom.js";

/** Laying out megabytes would freeze the page. */
const LONGEST_TEXT = 20_000;
const MOST_DIAGNOSTICS = 20;

const TITLES = { syntax: "Syntax error", type: "Type error", runtime: "Error", limit: "Stopped" };

/** What a run gave. It has one line's room from the start, and takes more only where that moves nothing in sight. */
export class ResultView {
  readonly dom = make("section", { class: "result", "aria-label": "Result", "aria-busy": "true" });
  readonly toggle = make("button", { type: "button", class: "tool more", hidden: "" }, icon("more"));
  /** The reader's own choice, which outlasts edits. */
  #isWanted: boolean | undefined;

  constructor() {
    this.toggle.title = this.toggle.ariaLabel = "Whole result";
    this.toggle.onclick = () => {
      this.#isWanted = this.toggle.ariaExpanded !== "true";
      this.#unfold(this.#isWanted);
    };
  }

  tell(message: string, isBusy: boolean, ...more: Child[]): void {
    this.#fill([make("p", { class: "quiet" }, ...withCode(message), ...more)], false);
    this.dom.ariaBusy = String(isBusy);
  }

  /** Tells something that the reader can act on, with a button. */
  offer(message: string, isBusy: boolean, label: string, act: () => void): void {
    const hadFocus = this.dom.matches(":focus-within");
    const button = make("button", { type: "button", class: "link" }, label);
    button.onclick = act;
    this.tell(`${message} `, isBusy, button);
    // The button that was pressed has just been replaced.
    if (hadFocus) button.focus();
  }

  show(report: Report, clipped: LineReport[], isEdited: boolean): void {
    // Only what the reader brought about is announced, not every block that scrolls near.
    this.dom.ariaLive = isEdited ? "polite" : null;
    this.dom.ariaBusy = "false";
    const { result, headline, lines } = report;
    // A fragment that does not run gets one calm line, and a list has its values beside it.
    const isWorthRoom = lines.length === 0 && (result.output !== "" || headline !== "");
    this.#fill(rowsOf(report, clipped), isEdited);
    if (isWorthRoom && this.#isWanted === undefined && !this.toggle.hidden) {
      growUnseen(this.dom, () => this.#unfold(true));
    }
  }

  #fill(rows: HTMLElement[], isEdited: boolean): void {
    const wasUnfolded = this.toggle.ariaExpanded === "true";
    this.dom.replaceChildren(...rows);
    this.#unfold(false);
    const hasMore =
      rows.length > 1 ||
      rows.some((row) => row.scrollWidth > row.clientWidth || /\n/.test(row.textContent) || row.querySelector(".hint"));
    this.toggle.hidden = !hasMore;
    this.#unfold(hasMore && (this.#isWanted ?? (wasUnfolded || isEdited)));
  }

  #unfold(isUnfolded: boolean): void {
    this.toggle.ariaExpanded = String(isUnfolded);
    this.dom.classList.toggle("unfolded", isUnfolded);
    // It may scroll.
    if (isUnfolded) this.dom.tabIndex = 0;
    else this.dom.removeAttribute("tabindex");
  }
}

function rowsOf({ result, headline, headlineType, lines, authorsFault }: Report, clipped: LineReport[]): HTMLElement[] {
  const { output, diagnostics } = result;
  const rows: HTMLElement[] = [];
  if (authorsFault) rows.push(make("p", { class: "diagnostic error" }, ...withCode(authorsFault)));
  // The errors of a list with values stand beside its lines.
  if (lines.some(({ ok, note }) => ok && note) && !(result.ok && output)) {
    const summary = result.ok
      ? "Every line ran"
      : `${lines.filter(({ ok }) => ok).length} of ${lines.length} lines ran`;
    rows.push(make("p", { class: "quiet" }, summary));
  }
  if (headline) {
    const display = make("samp", { class: "display" }, shorten(headline, LONGEST_TEXT));
    const type = make("span", { class: "type", title: "Type" }, headlineType);
    rows.push(make("p", { class: "value", role: "group", "aria-label": "Value" }, display, " ", type));
  }
  if (output) {
    const text = make("samp", {}, shorten(output.replace(/\n$/, ""), LONGEST_TEXT));
    rows.push(
      make("p", { class: "output", role: "group", "aria-label": "Output" }, make("b", {}, "Prints"), " ", text),
    );
  }
  for (const { line, note } of clipped) {
    rows.push(make("p", { class: "detail" }, make("b", {}, `Line ${line}`), " ", make("samp", {}, note)));
  }
  rows.push(...diagnostics.slice(0, MOST_DIAGNOSTICS).map(diagnosticRow));
  const omitted = diagnostics.length - MOST_DIAGNOSTICS;
  if (omitted > 0) rows.push(make("p", { class: "quiet" }, `and ${counted(omitted, "more message")}`));
  return rows.length > 0 ? rows : [make("p", { class: "quiet" }, "It ran, and has no value")];
}

function diagnosticRow({ severity, kind, message, hint, line }: Diagnostic): HTMLElement {
  const title = { error: TITLES[kind], warning: "Warning", info: "Error stream" }[severity];
  const words = severity === "info" ? [make("samp", {}, message.trimEnd())] : withCode(message);
  const row = make("p", { class: `diagnostic ${severity}` }, make("b", {}, `${title}, line ${line}`), " ", ...words);
  if (hint) row.append(" ", make("span", { class: "hint" }, ...withCode(hint)));
  return row;
}
