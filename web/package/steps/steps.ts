// Turns the events that the VM recorded into the steps that a person reads, and puts the values on the tree.

import type { TraceEvent } from "../generated/model.js";
import type { Diagnostic, Node, Step } from "../types.js";
import { contains, type Part, Parts } from "./parts.js";
import { Rewriting } from "./rewriting.js";

/** One evaluation of a whole expression. A loop has one for each turn, and a recursion one at each depth. */
interface Evaluation {
  rewriting: Rewriting;
  /** What each part has last become. The first is where the evaluation began. */
  values: Map<Part, TraceEvent>;
}

export class Steps {
  readonly list: Step[] = [];
  readonly #source: string;
  readonly #parts: Parts;
  /** For each depth of calls, by the whole expression. */
  readonly #evaluations: Map<Part, Evaluation>[] = [];

  constructor(source: string, tree: Node) {
    this.#source = source;
    this.#parts = new Parts(tree);
  }

  add(event: TraceEvent): void {
    const probed = this.#parts.at(event);
    const part = event.part === "whole" ? probed : probed?.children.at(event.part === "first-operand" ? 0 : -1);
    if (!part || part.isEntry) return;
    const evaluation = this.#evaluationFor(part, event);
    const earlier = evaluation.values.get(part);
    if (event.happening === "skip") {
      if (part.whole !== part) this.#push("skip", part, { ...event, display: "", type: "" }, evaluation);
    } else if (event.happening === "conversion" && earlier) {
      this.#convert(part, earlier, event, evaluation);
    } else if (event.part === "whole") {
      // A condition such as `a && b` has only its truth for a value.
      this.#become(part, event, evaluation);
    }
  }

  /** After a cut, the values that the failed expression had got are not known. */
  fail(error: Diagnostic, isCut: boolean): void {
    if (isCut) this.#evaluations.length = 0;
    const part = this.#parts.around(error);
    const depth = this.#evaluations.findLastIndex((open) => open?.get(part.whole)?.values.has(part.whole) === false);
    const shown = part.isExpression ? part.whole.node : error;
    const rewriting = this.#evaluations[depth]?.get(part.whole)?.rewriting ?? new Rewriting(this.#source, shown);
    const { start, end, message } = error;
    const place = rewriting.show(contains(shown, error) ? error : shown);
    this.list.push({ kind: "failure", start, end, display: message, type: "", ...place, depth: Math.max(depth, 0) });
  }

  #evaluationFor(part: Part, { depth, happening }: TraceEvent): Evaluation {
    this.#evaluations.length = depth + 1;
    this.#evaluations[depth] ??= new Map();
    const open = this.#evaluations[depth];
    const current = open.get(part.whole);
    // One that was left by an exception shows only by starting again.
    const startsAgain = current?.values.has(part.whole) || current?.values.keys().next().value === part;
    if (current && !(startsAgain && happening === "value")) return current;
    const begun = { rewriting: new Rewriting(this.#source, part.whole.node), values: new Map() };
    open.set(part.whole, begun);
    return begun;
  }

  #become(part: Part, event: TraceEvent, evaluation: Evaluation): void {
    evaluation.values.set(part, event);
    part.node.value = event.display;
    if (event.type) part.node.type ??= event.type;
    if (!part.isWorthAStep || event.display === "") return;
    const [before, after] = [evaluation.rewriting.textOf(part.grouped.node), inPlace(part, event)];
    // Such as `-3`, or parentheses whose content has just become this value. `1/2` is still a division.
    if (before === after && part.node.class !== "infix") return;
    evaluation.rewriting.replace(part.grouped.node, after);
    this.#push("value", part, event, evaluation);
  }

  #convert(part: Part, earlier: TraceEvent, event: TraceEvent, evaluation: Evaluation): void {
    if (event.display === earlier.display && event.sort === earlier.sort) return;
    evaluation.values.set(part, event);
    if (part.conversion) part.conversion.value = event.display;
    if (!part.isExpression) return;
    evaluation.rewriting.replace(part.grouped.node, inPlace(part, event));
    const note =
      event.sort === earlier.sort ? `${earlier.display} to ${event.display}` : `${earlier.sort} to ${event.sort}`;
    this.#push("conversion", part, event, evaluation).note = note;
  }

  #push(kind: Step["kind"], { node }: Part, { display, type, depth }: TraceEvent, { rewriting }: Evaluation): Step {
    const step = { kind, start: node.start, end: node.end, display, type, ...rewriting.show(node), depth };
    this.list.push(step);
    return step;
  }
}

/** A fraction, a complex number or a negative one gets parentheses where it would group with its neighbours. */
function inPlace({ grouped }: Part, { display, form }: TraceEvent): string {
  const isBetweenOperands = grouped.parent?.node.class === "infix" || grouped.parent?.node.class === "ternary";
  const needsThem = form === "infix" || (form === "signed" && !isBetweenOperands);
  return grouped.isOperand && needsThem ? `(${display})` : display;
}
