import type { Span } from "../../views/view.js";
import type { Engine } from "../engine/engine.js";
import type { Stepping } from "../engine/stepping.js";
import type { Files } from "../parts/files.js";
import type { Notices } from "../parts/notices.js";
import type { Workspace } from "../state/workspace.js";

/** What the panes draw from and act on. */
export interface Context {
  readonly workspace: Workspace;
  readonly engine: Engine;
  readonly stepping: Stepping;
  readonly notices: Notices;
  readonly files: Files;
  /** The editor's selection, once the user has made one in this text. */
  readonly cursor: Span | undefined;
  browse(shelf: "examples" | "drafts"): void;
  /** Opens a blank text, and puts the cursor in it. */
  startNew(): void;
  /** Opens the steps, and goes on to the cursor's line. */
  runToCursor(): void;
}
