import { shorten } from "../../text/wording.js";
import type { Findings } from "../../views/diagnostics/findings.js";
import { button, type Child, codeNode, make, withCode } from "../../views/dom.js";
import type { Face } from "../../views/result/face.js";
import type { SourceAccess } from "../../views/result/remedies.js";
import { type ResultParts, resultView } from "../../views/result/result-view.js";
import type { LineReport, Report } from "../engine/protocol.js";
import { growUnseen } from "../guest/viewport.js";
import { icon } from "./icon.js";
import { adoptStyles } from "./styles.js";

/** Laying out megabytes would freeze the page. */
const LONGEST_TEXT = 20_000;

const FACE: Face = {
  outputTitle: "Prints",
  errorTitles: { syntax: "Syntax error", type: "Type error", runtime: "Error", limit: "Stopped" },
  longText: (part, text) => {
    const shown = shorten(text.replace(/\n$/, ""), LONGEST_TEXT);
    return make("samp", { translate: "no" }, part === "value" ? codeNode(shown) : shown);
  },
  heading: (title, { line }) => [make("b", {}, `${title}, line ${line}`)],
};

let remedies: typeof import("../lazy/remedies.js") | undefined;

/** The result view in a block. It has one line's room from the start, and takes more only where that moves nothing in sight. */
export class ResultBar {
  readonly dom = make("section", { class: "result", "aria-label": "Result", "aria-busy": "true" });
  readonly toggle = make("button", { type: "button", class: "tool more", hidden: "" }, icon("more"));
  readonly #access: SourceAccess;
  /** The reader's own choice, which outlasts edits. */
  #isWanted: boolean | undefined;

  constructor(access: SourceAccess) {
    this.#access = access;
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
    const outcome = { ok, output, display: headline, type: headlineType, diagnostics: findings };
    this.#fill(rowsOf(resultView(outcome, FACE), report, clipped), isEdited);
    void this.#addRemedies(findings, source, isEdited);
    // A fragment that does not run gets one calm line, and a list has its values beside it.
    const isWorthRoom = lines.length === 0 && (output !== "" || headline !== "");
    if (isWorthRoom && this.#isWanted === undefined && !this.toggle.hidden) {
      growUnseen(this.dom, () => this.#unfold(true));
    }
  }

  async #addRemedies(findings: Findings, source: string, isEdited: boolean): Promise<void> {
    const list = this.dom.querySelector("ul");
    if (!list || !findings.shown.some(({ repair, traceback }) => repair || traceback.length > 0)) return;
    // The messages stand without them, should the network be gone.
    remedies ??= await import("../lazy/remedies.js").catch(() => undefined);
    // A newer result may have taken the list's place meanwhile.
    if (!remedies || !list.isConnected) return;
    adoptStyles(this.dom.getRootNode() as ShadowRoot, remedies.styles);
    remedies.addRemedies(list, findings, source, this.#access);
    this.#fit(isEdited);
  }

  #fill(rows: HTMLElement[], isEdited: boolean): void {
    this.dom.replaceChildren(...rows);
    this.#fit(isEdited);
  }

  /** Offers the toggle if there is more than a line, and folds or unfolds. */
  #fit(isEdited: boolean): void {
    const wasUnfolded = this.toggle.ariaExpanded === "true";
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
    rows.push(make("p", { class: "detail" }, make("b", {}, `Line ${line}`), " ", make("samp", {}, codeNode(note))));
  }
  rows.push(...parts.diagnostics());
  return rows.length > 0 ? rows : parts.absence();
}
