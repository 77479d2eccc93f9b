import type { Dialect, Limits } from "exprlab";
import type { ReactiveControllerHost } from "lit";
import { type LinkFault, readLink } from "../../link/link.js";
import { isBlank, isSameWork, type Snapshot, type Work, workOf } from "../../link/snapshot.js";
import type { WrittenCircumstances } from "../../text/read-circumstances.js";
import type { Edit } from "../../views/view.js";
import type { Notices } from "../parts/notices.js";
import { wasReloaded } from "./address.js";
import { Keeper } from "./keeper.js";
import { Library } from "./library.js";
import { type Field, LossWatch } from "./losses.js";
import type { Origin, TabState } from "./tab-memory.js";

const LINK_FAULTS: Record<LinkFault, string> = {
  damaged: "This link is damaged, perhaps cut short, and could not be opened.",
  newer: "This link needs a newer version of exprlab.",
  oversized: "This link holds more text than the playground opens.",
};

const NOT_STEPPING = { step: 0, position: undefined };

const GO_BACK = "Go back";
const STORAGE_REFUSES =
  "This browser's storage is full or turned off, so your latest text lasts only while this page is open. " +
  "Download it, keep its link, or delete drafts to make room.";

/** What the user is working on, and every way in which that changes. None of them loses what was typed. */
export class Workspace {
  dialects: readonly Dialect[] = [];
  /** Raised for this text only. They are in no link, so that a link cannot make a long run longer. */
  limits: Limits | undefined;
  /** How many times another text has been opened. */
  openings = 0;

  readonly library: Library;

  readonly #host: ReactiveControllerHost;
  readonly #notices: Notices;
  readonly #window: Window;
  readonly #keeper: Keeper;
  #losses = new LossWatch();
  /** The last text that was left and was no example. */
  #wayBack: TabState | undefined;
  #linksFollowed = 0;
  #state: TabState = {
    snapshot: { dialect: "", source: "", variables: "", views: [], step: 0 },
    origin: "example",
    note: "",
  };

  constructor(host: ReactiveControllerHost, notices: Notices, window: Window) {
    this.#host = host;
    this.#notices = notices;
    this.#window = window;
    this.#keeper = new Keeper(window, (isLasting) => {
      if (isLasting) notices.withdrawWarning(STORAGE_REFUSES);
      else notices.warn(STORAGE_REFUSES);
    });
    this.library = new Library(this.#keeper, (work) => this.#canOpen(work) && !isSameWork(work, this.snapshot));
  }

  get snapshot(): Snapshot {
    return this.#state.snapshot;
  }

  get note(): string {
    return this.#state.note;
  }

  /** Undefined until the workspace has started. */
  get dialect(): Dialect | undefined {
    return this.#dialectOf(this.snapshot);
  }

  async start(dialects: readonly Dialect[]): Promise<void> {
    const [first] = dialects;
    if (this.dialects.length > 0 || !first) return;
    const { location } = this.#window;
    this.dialects = dialects;
    // By the time that the event comes, the keeper may have written the old state over the address.
    this.#window.addEventListener("hashchange", ({ newURL }) => void this.#followLink(new URL(newURL).hash));
    const recalled = this.#keeper.tab.recall(location.hash, { isReload: wasReloaded(this.#window) });
    const resumed = recalled && this.#dialectOf(recalled.snapshot) ? recalled : undefined;
    const linked = resumed ? undefined : await this.#linked(location.hash);

    // The editor works while the engine loads.
    const isTypedAhead = !isBlank(this.snapshot);
    if (isTypedAhead) this.#change({ dialect: first.id });
    if (resumed) this.#replace(resumed);
    else if (linked) this.#replace({ snapshot: linked, origin: "opened", note: "" });
    else if (!isTypedAhead) {
      const work = this.library.drafts()[0] ?? exampleOf(first);
      // A link that failed stays in the address, where it can still be copied.
      this.#replace(
        { snapshot: { ...this.snapshot, ...workOf(work) }, origin: "example", note: "" },
        location.hash !== "",
      );
    }
  }

  edit(field: Field, edit: Edit): void {
    const lost = this.#losses.lostBy(this.#state, field, edit);
    // This tab's own draft is about to be overwritten, so it must not be the one that holds the lost text.
    if (lost === this.#state) this.#keeper.putAside();
    else if (lost) this.#keeper.store();
    if (lost) this.library.keep(lost);
    this.#state = { ...this.#state, origin: "typed" };
    this.#change({ [field]: edit.text, ...NOT_STEPPING });
  }

  /** Fixes the time or the seed, or lets go of it if the text is empty. */
  fix(name: keyof WrittenCircumstances, text: string): void {
    this.#state = { ...this.#state, origin: "typed" };
    this.#change({ [name]: text || undefined, ...NOT_STEPPING });
  }

  /** Puts a whole text in the variables pane, and leaves the source as it is. */
  openVariables(variables: string): void {
    if (this.snapshot.variables.trim() !== "") {
      this.open({ ...this.snapshot, variables }, "typed");
      return;
    }
    // Nothing is replaced, so the work goes on in the same draft.
    this.edit("variables", { text: variables, removed: this.snapshot.variables });
    this.openings++;
  }

  look(changes: Partial<Pick<Snapshot, "views" | "step" | "position">>): void {
    this.#change(changes);
  }

  setLimits(limits: Limits | undefined): void {
    this.limits = limits;
    this.#host.requestUpdate();
  }

  dismissNote(): void {
    this.#state = { ...this.#state, note: "" };
    this.#change({});
  }

  /** An example gives way to the new dialect's own. Any other text stays, and is read anew. */
  chooseDialect(dialect: Dialect): void {
    const { snapshot, origin } = this.#state;
    const isStock = origin === "example" || (this.dialect && isSameWork(snapshot, exampleOf(this.dialect)));
    // A text that was opened blank, as by New, is one that the user is about to write.
    const isErased = isBlank(snapshot) && origin === "typed";
    if (isStock || isErased) this.open(exampleOf(dialect), "example");
    else this.readAs(dialect.id);
  }

  readAs(dialect: string): void {
    this.#state = { ...this.#state, note: "" };
    this.#change({ dialect, ...NOT_STEPPING });
  }

  open(work: Work, origin: Origin, note = ""): void {
    this.#replace({ snapshot: { ...this.snapshot, ...workOf(work), ...NOT_STEPPING }, origin, note });
  }

  /** Opens the same text in another spelling. The comparison leads back, and an offer to do so would cover its rows. */
  openRespelled(dialect: string, source: string): void {
    if (source === this.snapshot.source) {
      this.readAs(dialect);
      return;
    }
    this.open({ ...this.snapshot, dialect, source }, "opened");
    this.#notices.withdrawOffer(GO_BACK);
  }

  /** Opens a blank text in the same dialect. */
  openNew(): void {
    this.open({ dialect: this.snapshot.dialect, source: "", variables: "" }, "opened");
  }

  /** Resolves once the address holds the present state, which it otherwise does only after a pause. */
  updateAddress(): Promise<void> {
    return this.#keeper.address.flush();
  }

  #replace(state: TabState, sparesAddress = false): void {
    const left = this.#state;
    this.#keeper.putAside();
    this.library.keep(left);
    const origin = this.#keeper.adopt(state.snapshot) ? "typed" : state.origin;
    // A text that was typed before the engine had loaded has no dialect yet.
    const dialect = state.snapshot.dialect || (this.dialects[0]?.id ?? "");
    this.#state = { ...state, origin, snapshot: { ...state.snapshot, dialect } };
    this.#losses = new LossWatch();
    this.limits = undefined;
    this.openings++;
    this.#keeper.open(this.#state, { sparesAddress });
    this.#host.requestUpdate();
    this.#offerWayBack(left);
  }

  /** Looking through several examples in a row leads back to the text before them. */
  #offerWayBack(left: TabState): void {
    const isWorthReturning = left.origin !== "example" && !isBlank(left.snapshot);
    if (isWorthReturning && !isSameWork(left.snapshot, this.snapshot)) this.#wayBack = left;
    const back = this.#wayBack;
    if (!back) return;
    if (isSameWork(back.snapshot, this.snapshot)) {
      this.#notices.withdrawOffer(GO_BACK);
      return;
    }
    const text =
      back.origin === "typed" ? "What you typed is kept in Drafts." : "What you had open is listed in Drafts.";
    this.#notices.offer(text, { label: GO_BACK, act: () => this.#replace(back) });
  }

  #change(changes: Partial<Snapshot>): void {
    this.#state = { ...this.#state, snapshot: { ...this.snapshot, ...changes } };
    this.#keeper.follow(this.#state);
    this.#host.requestUpdate();
  }

  async #followLink(fragment: string): Promise<void> {
    // A long link takes longer to inflate than one that comes after it.
    const turn = ++this.#linksFollowed;
    const snapshot = await this.#linked(fragment);
    if (snapshot && turn === this.#linksFollowed) this.#replace({ snapshot, origin: "opened", note: "" });
  }

  async #linked(fragment: string): Promise<Snapshot | undefined> {
    if (fragment === "") return undefined;
    const link = await readLink(fragment);
    if (typeof link === "object" && this.#dialectOf(link)) return link;
    this.#notices.warn(`${LINK_FAULTS[typeof link === "object" ? "newer" : link]} Your own work is untouched.`);
    return undefined;
  }

  #canOpen(work: Work): boolean {
    return work.dialect === "" || this.#dialectOf(work) !== undefined;
  }

  #dialectOf({ dialect }: Work): Dialect | undefined {
    return this.dialects.find(({ id }) => id === dialect);
  }
}

function exampleOf({ id, example }: Dialect): Work {
  return { dialect: id, source: example, variables: "" };
}
