// Loaded when a block first has a traceback or a fix.

export { default as styles } from "../../views/diagnostics/remedies.css";
export { addRemedies } from "../../views/result/remedies.js";
