// The views that the first result does not need, which load after it.

import "../views/comparison/comparison-table.js";
import "../views/debugger/debugger-view.js";
import "../views/diagram/tree-diagram.js";
import "../views/listing/bytecode-list.js";
import "../views/listing/token-list.js";
import "../views/operators/operator-table.js";
import "../views/outline/tree-outline.js";
import "../views/steps/grouping-view.js";
import "./parts/drafts-dialog.js";
import "./parts/examples-dialog.js";
