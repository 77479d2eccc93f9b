import type { Dialect, DialectId } from "exprlab";
import { html, nothing } from "lit";
import { isSameWork, type Work } from "../../link/snapshot.js";
import type { Verdict } from "../../views/comparison/verdicts.js";
import type { ViewEvent } from "../../views/view.js";
import type { Syntax } from "../engine/protocol.js";
import type { Workspace } from "../state/workspace.js";
import { absence } from "./absence.js";
import type { Context } from "./context.js";

/** Expressions that the dialects disagree on. Each opens in a dialect that spells its operators so. */
const DISPUTES = ["7 / 2", "-7 % 3", "1 | 2 & 4", '"5" + 3'];

/** The comparison whose rows the user is opening, and what else its answers depend on. */
interface Visit {
  verdicts: readonly Verdict[];
  work: Work;
  limits: Workspace["limits"];
}

const visits = new WeakMap<Workspace, Visit>();

export function comparison(context: Context) {
  const { engine, workspace } = context;
  const visited = visitedVerdicts(workspace);
  const verdicts = visited ?? engine.answers.compare;
  if (!verdicts) return absence(context);
  if (!visited && !isWorthComparing(verdicts, engine.answers.parse)) return suggestions(context);
  return html`
    <expr-comparison-table
      .verdicts=${verdicts}
      .dialects=${workspace.dialects}
      .dialect=${workspace.dialect}
      @comparison-open=${({ detail }: ViewEvent<"comparison-open">) => openRow(context, verdicts, detail.dialect)}
    ></expr-comparison-table>
  `;
}

/**
 * The table stays as it is while the editor holds one of its rows. Comparing that row anew would respell a respelling,
 * in which a literal may have lost its type.
 */
function visitedVerdicts(workspace: Workspace): readonly Verdict[] | undefined {
  const { snapshot, limits } = workspace;
  const visit = visits.get(workspace);
  const isOpen = ({ dialect, source, keepsQuestion }: Verdict) =>
    keepsQuestion && dialect === snapshot.dialect && source === snapshot.source;
  const { dialect, source } = snapshot;
  const hasSameData = visit && isSameWork({ ...visit.work, dialect, source }, snapshot);
  const isCurrent = hasSameData && visit.limits === limits && visit.verdicts.some(isOpen);
  if (isCurrent) return visit.verdicts;
  visits.delete(workspace);
  return undefined;
}

function openRow({ workspace, notices }: Context, verdicts: readonly Verdict[], id: DialectId): void {
  const row = verdicts.find(({ dialect }) => dialect === id);
  if (!row?.keepsQuestion) {
    const name = workspace.dialects.find((dialect) => dialect.id === id)?.name;
    notices.tell(`This expression does not carry over to ${name}, so it stays as it is.`);
    return;
  }
  workspace.openRespelled(id, row.source);
  visits.set(workspace, { verdicts, work: workspace.snapshot, limits: workspace.limits });
}

/**
 * Changes the dialect while the comparison is open. What the user typed stays, and is read anew. A respelling is not
 * read anew, since `1 <- 2` shifts in one dialect and compares in the next: it gives way to the new dialect's row, or
 * else to what was typed.
 */
export function chooseComparedDialect(context: Context, chosen: Dialect): void {
  const { workspace } = context;
  const verdicts = visitedVerdicts(workspace) ?? [];
  const typed = verdicts.find(({ dialect, spelledIn, isChosen }) => (spelledIn ? dialect === spelledIn : isChosen));
  const hasRow = verdicts.some(({ dialect, keepsQuestion }) => dialect === chosen.id && keepsQuestion);
  if (!typed || typed.source === workspace.snapshot.source) workspace.chooseDialect(chosen);
  else if (hasRow) openRow(context, verdicts, chosen.id);
  else workspace.openRespelled(chosen.id, typed.source);
}

/** A blank text is not worth comparing, and nor is a program that only one dialect runs. */
function isWorthComparing(verdicts: readonly Verdict[], parse: Syntax | undefined): boolean {
  if (verdicts.some(({ spelledIn }) => spelledIn)) return true;
  const statements = parse?.tree.childCount[0] ?? 0;
  if (!parse || statements === 0) return false;
  // Several statements with nothing between them were most likely meant as one expression.
  const isProgram = statements > 1 && /[;\n]/.test(parse.source.trim());
  return !isProgram || verdicts.filter(({ error }) => error === undefined).length > 1;
}

function suggestions({ workspace }: Context) {
  const suggestion = (source: string) => {
    const symbols = source.match(/[^\d\s"]+/g) ?? [];
    const dialect = [workspace.dialect, ...workspace.dialects].find((one) =>
      symbols.every((symbol) => one?.operators.some((operator) => operator.symbol === symbol)),
    );
    if (!dialect) return nothing;
    const open = () => workspace.open({ dialect: dialect.id, source, variables: "" }, "opened");
    return html`<button type="button" class="button" @click=${open}><code translate="no">${source}</code></button>`;
  };
  return html`
    <div class="empty">
      <p>Whole programs do not carry over. Type one expression, or try these:</p>
      <div class="suggestions">${DISPUTES.map(suggestion)}</div>
    </div>
  `;
}
