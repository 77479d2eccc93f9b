import { html, nothing } from "lit";
import { treeRemark } from "../../views/debugger/tree-remark.js";
import { download } from "../../views/download.js";
import { icon } from "../../views/icons.js";
import type { FlatTree } from "../../views/tree/flat-tree.js";
import { treeJson } from "../../views/tree/tree-json.js";
import { copy } from "../parts/clipboard.js";
import type { Notices } from "../parts/notices.js";
import { Tabs } from "../parts/tabs.js";
import type { Context } from "./context.js";

export const structureTabs = new Tabs("Structure", {
  tree: "Tree",
  outline: "Outline",
  tokens: "Tokens",
  bytecode: "Bytecode",
  operators: "Operators",
});

export function structurePane(context: Context) {
  const { workspace, engine, notices, cursor } = context;
  const { parse, explain, disassemble } = engine.answers;
  const tree = (explain ?? parse)?.tree;
  const { stepper } = context.stepping;
  const showsTree = ["tree", "outline"].includes(structureTabs.openIn(workspace));
  return html`
    <div class="pane structure-pane">
      <div class="pane-head">
        ${structureTabs.list(workspace)}
        ${
          tree && showsTree
            ? html`
              <button type="button" class="tool" title="Copy JSON" @click=${() => copyJson(tree, notices)}>
                ${icon("copy")}<span class="wide-only">Copy JSON</span>
              </button>`
            : nothing
        }
      </div>
      ${structureTabs.panel(workspace, {
        tree: () =>
          html`<expr-tree-diagram .tree=${tree} .cursor=${cursor} .moment=${stepper?.moment}></expr-tree-diagram>`,
        outline: () =>
          html`<expr-tree-outline .tree=${tree} .cursor=${cursor} .moment=${stepper?.moment}></expr-tree-outline>`,
        tokens: () =>
          html`<expr-token-list .tokens=${parse?.tokens} .source=${parse?.source ?? ""} .cursor=${cursor}></expr-token-list>`,
        bytecode: () =>
          html`<expr-bytecode-list .functions=${disassemble?.functions} .source=${disassemble?.source ?? ""} .cursor=${cursor}></expr-bytecode-list>`,
        operators: () => html`<expr-operator-table .dialect=${workspace.dialect}></expr-operator-table>`,
      })}
      ${showsTree ? treeRemark(stepper) : nothing}
    </div>
  `;
}

async function copyJson(tree: FlatTree, notices: Notices): Promise<void> {
  const json = treeJson(tree);
  if (await copy(json)) notices.tell("The tree is copied, as JSON.");
  else
    notices.offer("This browser did not allow copying.", { label: "Download", act: () => download("tree.json", json) });
}
