import { type BuiltDialect, dialects } from "built:files";
import { words } from "../text/wording.js";
import type { Call } from "../views/diagnostics/traceback.js";
import type { Place } from "../views/result/remedies.js";
import type { Span } from "../views/view.js";
import { describeUnknownDialect, findDialect } from "./dialects.js";
import type { Example, Passage, Report } from "./engine/protocol.js";
import { type Asking, ask, interrupt } from "./engine/queue.js";
import { isWasmAllowed } from "./engine/wasm.js";
import { Frame } from "./frame/frame.js";
import { adoptStyles } from "./frame/styles.js";
import { PANELS, type PanelName } from "./frame/toolbar.js";
import { followTheme, refreshTheme, unfollowTheme } from "./guest/theme.js";
import { unwatchNearness, watchNearness } from "./guest/viewport.js";
import { BLOCK_ATTRIBUTES, options } from "./options.js";
import { byPageOrder } from "./page-order.js";
import type { ExampleResult, ExprPlaygroundElement } from "./public.js";
import { cleanText, dedent, readSource } from "./source-text.js";

const ALL_VIEWS = "tree steps copy link";
/** From dist/. In a variable, so that no bundler takes the page for an asset. */
const PLAYGROUND_PATH = "../site/index.html";

const connected = new Set<ExprPlayground>();

// A server that renders a page has no HTMLElement.
const Base = globalThis.HTMLElement ?? Object;

/** `<expr-playground>`: holds a block's state, and has it run whenever it is both near and out of date. */
export class ExprPlayground extends Base implements ExprPlaygroundElement {
  static readonly observedAttributes = ["dialect", "caption", ...BLOCK_ATTRIBUTES];

  readonly #frame: Frame = new Frame(this.attachShadow({ mode: "open" }), {
    onEdit: (text) => this.#take(text),
    onCursor: (span) => this.#moveCursor(span),
    onToggle: (panel) => this.#toggle(panel),
    placeOf: (call) => this.#placeOf(call),
    applyFix: (fix, source) => this.#frame.source.applyFix(fix, source),
    textToCopy: () => this.#source,
    onStartEditing: () => this.#frame.source.focus(),
    onReset: () => {
      this.reset();
      // The button is about to go, and would take the focus with it.
      this.#frame.source.focus();
    },
  });
  /** The parser may still be adding the text, and a framework may replace it. */
  readonly #children = new MutationObserver(() => this.#readChildren());
  /** What the children held when they were last read, if they have been. */
  #written: string | undefined;
  #original = "";
  #source = "";
  #report: Report | undefined;
  #result: ExampleResult | undefined;
  #cursor: number | undefined;
  #time = 0;
  #isNear = false;
  #isStale = true;
  #running: AbortController | undefined;
  #explaining: AbortController | undefined;

  constructor() {
    super();
    this.#children.observe(this, { childList: true, characterData: true, subtree: true });
  }

  get source(): string {
    this.#catchUp();
    return this.#source;
  }

  set source(text: string) {
    this.#catchUp();
    this.#original = cleanText(String(text));
    this.reset();
  }

  get result(): ExampleResult | undefined {
    return this.#result;
  }

  reset(): void {
    this.#cursor = undefined;
    this.#frame.source.setText(this.#original);
    this.#take(this.#original);
  }

  connectedCallback(): void {
    this.#readChildren();
    this.#adoptEarlySource();
    this.#showAttributes();
    connected.add(this);
    this.#invalidateFollowers();
    followTheme(this, (isDark) => {
      const theme = this.getAttribute("theme");
      this.#frame.isDark = theme === "dark" || (theme !== "light" && isDark);
    });
    watchNearness(this, (isNear) => {
      this.#isNear = isNear;
      if (isNear) this.#frame.revealTools();
      this.#runIfDue();
    });
  }

  disconnectedCallback(): void {
    connected.delete(this);
    unfollowTheme(this);
    unwatchNearness(this);
    this.#isNear = false;
    this.#invalidate();
    this.#invalidateSession(this.getAttribute("session"));
  }

  adoptedCallback(): void {
    adoptStyles(this.shadowRoot as ShadowRoot);
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    const isNamed = (panel: PanelName) => words(now).includes(panel);
    if (name === "open") this.#frame.panels.setOpen(PANELS.filter(isNamed), true);
    if (!connected.has(this)) return;
    this.#showAttributes();
    if (name === "theme") refreshTheme();
    else if (name === "open") this.#explain();
    else if (!["caption", "views", "readonly"].includes(name)) {
      this.#invalidate();
      this.#invalidateSession(name === "session" ? before : null);
      this.#invalidateSession(this.getAttribute("session"));
    }
  }

  get #dialect(): BuiltDialect | undefined {
    const name = this.getAttribute("dialect");
    return name ? findDialect(name) : dialects[0];
  }

  get #canRun(): boolean {
    return this.#dialect !== undefined && isWasmAllowed();
  }

  get #isEditable(): boolean {
    return this.#canRun && !this.hasAttribute("readonly");
  }

  get #passage(): Passage {
    return {
      source: this.#source,
      setup: dedent(this.getAttribute("setup") ?? ""),
      variables: cleanText(this.getAttribute("variables") ?? ""),
      now: this.getAttribute("now"),
      seed: this.getAttribute("seed"),
      hasLineValues: this.hasAttribute("line-values"),
    };
  }

  /** The observer reports late, and an element that is not connected has not looked at its children yet. */
  #catchUp(): void {
    if (this.#children.takeRecords().length > 0 || this.#written === undefined) this.#readChildren();
  }

  #readChildren(): void {
    const written = readSource(this);
    if (written === this.#written) return;
    this.#written = this.#original = written;
    this.reset();
  }

  /** A property that was set before the element was defined hides the accessor. */
  #adoptEarlySource(): void {
    if (!Object.hasOwn(this, "source")) return;
    const { source } = this;
    Reflect.deleteProperty(this, "source");
    this.source = source;
  }

  #take(source: string): void {
    this.#source = source;
    this.#showTools();
    this.#invalidate();
    this.#invalidateFollowers();
  }

  #showAttributes(): void {
    const { source, result } = this.#frame;
    const dialect = this.#dialect;
    source.isReadOnly = result.isReadOnly = !this.#isEditable;
    source.lineComment = dialect?.lineComment;
    this.#frame.setHeading(this.getAttribute("caption"), this.getAttribute("variables"));
    this.#showTools();
    if (!dialect) result.tell(describeUnknownDialect(this.getAttribute("dialect")), false);
    else if (!this.#canRun) result.tell("This page does not allow WebAssembly, so the example cannot run.", false);
  }

  #showTools(): void {
    const isEdited = this.#source !== this.#original;
    const fragment = this.#report?.fragment;
    const playground = options.playground || new URL(PLAYGROUND_PATH, import.meta.url).href;
    const views = words(this.getAttribute("views") ?? ALL_VIEWS);
    this.#frame.isEdited = isEdited;
    this.#frame.toolbar.show({
      isEditable: this.#isEditable,
      isEdited,
      offered: this.#canRun ? views : views.filter((view) => view === "copy"),
      open: this.#frame.panels.open,
      link: fragment && playground.replace(/#.*/, "") + fragment,
    });
  }

  /** The connected blocks of a session, in no order. */
  static #membersOf(session: string | null): ExprPlayground[] {
    return session === null ? [] : [...connected].filter((block) => block.getAttribute("session") === session);
  }

  #fellows(): ExprPlayground[] {
    const members = ExprPlayground.#membersOf(this.getAttribute("session"));
    return members.filter((block) => block !== this && block.#dialect === this.#dialect);
  }

  /** The blocks that run before this one, in order. */
  #earlier(): ExprPlayground[] {
    return this.#fellows()
      .filter((block) => byPageOrder(block, this) < 0)
      .sort(byPageOrder);
  }

  #invalidateSession(session: string | null): void {
    for (const block of ExprPlayground.#membersOf(session)) block.#invalidate();
  }

  #invalidateFollowers(): void {
    if (!connected.has(this)) return;
    for (const block of this.#fellows()) if (!block.#isStale && byPageOrder(this, block) < 0) block.#invalidate();
  }

  #invalidate(): void {
    this.#running?.abort();
    this.#explaining?.abort();
    this.#isStale = true;
    if (this.#isNear) queueMicrotask(() => this.#runIfDue());
  }

  #job({ id, wasmAddress }: BuiltDialect, { signal }: AbortController): { example: Example; asking: Asking } {
    return {
      example: {
        ...this.#passage,
        dialect: id,
        time: this.#time,
        earlier: this.#earlier().map((block) => block.#passage),
      },
      asking: { wasmAddress: options.wasm || wasmAddress, signal },
    };
  }

  async #runIfDue(): Promise<void> {
    const dialect = this.#dialect;
    if (!this.#isNear || !this.#isStale || !dialect || !isWasmAllowed()) return;
    this.#isStale = false;
    this.#time = Date.now();
    this.#running = new AbortController();
    const { example, asking } = this.#job(dialect, this.#running);
    const { source, result } = this.#frame;
    asking.onSlow = (tokens) => {
      source.decorate({ tokens, diagnostics: [] });
      result.offer("Running…", true, "Stop", () => this.#stop());
    };
    try {
      const report = await ask("run", { example }, asking);
      if (!asking.signal.aborted) this.#showReport(report, example);
    } catch (error) {
      if (asking.signal.aborted) return;
      result.offer("The engine could not be loaded.", false, "Try again", () => this.#invalidate());
      console.warn("exprlab:", error);
    }
  }

  #stop(): void {
    if (!this.#running) return;
    this.#running.abort();
    void interrupt();
    this.#frame.result.offer("You stopped this run.", false, "Run again", () => this.#invalidate());
  }

  #showReport(report: Report, { dialect, source }: Example): void {
    const { result, tokens } = report;
    const lines = report.lines.map(({ line, ok, display, type }) => ({ line, ok, display, type }));
    this.#report = report;
    this.#result = { ...result, dialect, source, lines };
    this.#frame.source.decorate({
      tokens,
      diagnostics: result.diagnostics,
      diagnosed: source,
      step: undefined,
      pointed: undefined,
    });
    this.#frame.notes.show(report.lines);
    this.#showTools();
    this.#frame.result.show(report, source, this.#frame.notes.clipped(), source !== this.#original);
    this.#explain();
    this.dispatchEvent(new CustomEvent("expr-result", { detail: this.#result, bubbles: true, composed: true }));
  }

  /** The report is the latest, so the blocks before this one are those that it ran after. */
  #placeOf(call: Call): Place {
    const block = call.file ? this.#earlier()[this.#report?.blocksByFile.get(call.file) ?? -1] : this;
    if (!block || (block !== this && !block.checkVisibility())) return { words: "in hidden set-up" };
    const { source } = block.#frame;
    return {
      words: block === this ? `line ${call.line}` : `line ${call.line} of an earlier block`,
      go({ detail: clicks }) {
        source.reveal(call);
        // A reader at the keyboard needs the focus there too.
        if (clicks === 0) source.select(call);
      },
    };
  }

  #toggle(panel: PanelName): void {
    const { panels } = this.#frame;
    const open = PANELS.filter((name) => panels.open.has(name) !== (name === panel));
    panels.setOpen(open, false);
    this.#showTools();
    this.#explain();
  }

  #moveCursor(span: Span): void {
    const lineAt = (offset = -1) => this.#report?.lines.findLast(({ start }) => start <= offset);
    const isAnotherLine = lineAt(span.start) !== lineAt(this.#cursor);
    this.#cursor = span.start;
    this.#frame.panels.setCursor(span);
    if (isAnotherLine) this.#explain();
  }

  #explain(): void {
    const { panels, notes, source } = this.#frame;
    const dialect = this.#dialect;
    this.#explaining?.abort();
    if (panels.open.size === 0) {
      notes.setCurrent(undefined);
      source.decorate({ step: undefined, pointed: undefined });
    }
    if (panels.open.size === 0 || !dialect || this.#result?.source !== this.#source) return;
    this.#explaining = new AbortController();
    const { example, asking } = this.#job(dialect, this.#explaining);
    const subject = { example, cursor: this.#cursor };
    const coming = ask("explain", subject, asking).then((account) => {
      notes.setCurrent(account.part.start);
      return account;
    });
    panels.show(coming, (window) => ask("window", { ...subject, window }, asking), asking.signal);
  }
}
