import type { Span } from "../../views/view.js";
import type { Engine } from "../engine/engine.js";
import type { Files } from "../parts/files.js";
import type { Notices } from "../parts/notices.js";
import type { Workspace } from "../state/workspace.js";

/** What the panes draw from and act on. */
export interface Context {
  readonly workspace: Workspace;
  readonly engine: Engine;
  readonly notices: Notices;
  readonly files: Files;
  /** The editor's selection, once the user has made one in this text. */
  readonly cursor: Span | undefined;
  browse(shelf: "examples" | "drafts"): void;
  /** Opens a blank text, and puts the cursor in it. */
  startNew(): void;
}

/** The current step, from 1. A link may name one that its program does not have. */
export function positionOf({ workspace, engine }: Context): number {
  const { source, step } = workspace.snapshot;
  const account = engine.answers.explain;
  return account?.source === source ? Math.min(step, account.steps.length) : 0;
}
