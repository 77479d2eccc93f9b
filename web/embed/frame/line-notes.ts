import { inSourceOrder } from "../../text/source-order.js";
import { codeNode, make, withCode } from "../../views/dom.js";
import type { LineReport } from "../engine/protocol.js";

/** The column beside a list of expressions. Its rows are as high as the lines of code, which never wrap. */
export class LineNotes {
  readonly dom = make("ol", { class: "notes", "aria-label": "Line values", hidden: "" });
  readonly #choose: (offset: number) => void;
  #lines: LineReport[] = [];

  constructor(choose: (offset: number) => void) {
    this.#choose = choose;
  }

  show(lines: LineReport[]): void {
    const noted = lines.filter(({ note }) => note);
    // A list of fragments needs the room for its comments more than for a column of errors.
    this.#lines = noted.some(({ ok }) => ok) ? noted : [];
    this.dom.hidden = this.#lines.length === 0;
    this.dom.replaceChildren(...this.#lines.map((line) => this.#row(line)));
  }

  /** The values that the column is too narrow for. */
  clipped(): LineReport[] {
    return this.#lines.filter(({ ok }, index) => {
      const row = this.dom.children[index];
      return ok && row && row.scrollWidth > row.clientWidth;
    });
  }

  /** Marks the line that the tree and the steps are about. */
  setCurrent(offset: number | undefined): void {
    for (const [index, row] of [...this.dom.children].entries()) {
      row.ariaCurrent = this.#lines[index]?.start === offset ? "true" : null;
    }
  }

  #row({ ok, note, isPrinted, line, start }: LineReport): HTMLElement {
    const row = ok
      ? make("li", { title: isPrinted ? note : inSourceOrder(note) }, isPrinted ? note : codeNode(note))
      : make("li", { class: "failed", title: note }, ...withCode(note));
    row.classList.toggle("printed", isPrinted);
    row.value = line;
    row.style.gridRow = String(line);
    row.onclick = () => this.#choose(start);
    return row;
  }
}
