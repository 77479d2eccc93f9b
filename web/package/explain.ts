// Asks the engine for the steps of a run, and builds the explanation from its tables.

import type { Explained, Frame as TracedFrame, Explanation as TracedRun } from "./generated/model.js";
import type { Channel } from "./instance.js";
import { type Settings, sourceForWasm, writeSettings } from "./options.js";
import { failed, type Outcome } from "./outcome.js";
import { buildSyntax, readOutcome, unreadTree } from "./replies.js";
import type { Runtime } from "./runtime.js";
import type { Explanation, Frame, Node, NodeChange, Result, Step, StepOptions, Timeline } from "./types.js";

const DEFAULT_COUNT = 2000;
const DEFAULT_HORIZON = 10_000_000;

/** In the order of the engine's `StepKind`. */
const KIND_NAMES: Step["kind"][] = ["value", "conversion", "skip", "failure", "call", "return", "assign"];

/** An explanation before the text has been grouped. */
export type Ungrouped = Omit<Explanation, "grouped">;

export function explainRun(runtime: Runtime, source: string, settings: Settings, options: StepOptions): Explanation {
  const explain = (channel: Channel) => {
    const { port, writer, bridge } = channel;
    bridge.showItems();
    const reply = port.explain(
      settings.dialect,
      sourceForWasm(source),
      writeSettings(settings, writer),
      wanted(options),
    );
    return readExplanation(channel, reply, source, options);
  };
  const explanation = runtime.ask(settings, explain, (error) => withoutSteps(source, failed(error)));
  return withGrouping(runtime, source, settings, explanation);
}

/** Gives the numbers that `wanted` in `crate/wasm/replies/explanation.rs` reads. */
export function wanted({ from, count, horizon, frames, nodes, timeline }: StepOptions): Float64Array {
  // A host may have had keys of its own with these names among its options, so another type is ignored.
  const isWindow = typeof from === "number" || typeof count === "number";
  const numberOr = (given: unknown, fallback: number) => (typeof given === "number" ? given : fallback);
  const switches = [!isWindow, frames === true, nodes === true, timeline === true];
  const numbers = [numberOr(from, 0), numberOr(count, DEFAULT_COUNT), numberOr(horizon, DEFAULT_HORIZON)];
  return Float64Array.of(...numbers, ...switches.map(Number));
}

export function readExplanation(channel: Channel, reply: Explained, source: string, options: StepOptions): Ungrouped {
  const { port, reader, bridge } = channel;
  const { result } = bridge.outcomeOf(readOutcome(port, reader.from(reply.outcome), true));
  const { tree } = buildSyntax(reply.syntax, source);
  const { run } = reply;
  // A text whose tree is too large has steps all the same.
  if (reply.syntax.nodes.depths.length > 0) putValues(tree, run.lastValues);
  const steps = buildSteps(run, result.output);
  const { total, isPartial } = run;
  const explanation = { ...result, steps, isCut: isPartial || steps.length < total, total, isPartial, tree };
  return options.timeline === true ? { ...explanation, timeline: timelineOf(reply) } : explanation;
}

/** Explains a text that the engine has not got to. */
export function withoutSteps(source: string, { result }: Pick<Outcome, "result">): Ungrouped {
  return { ...result, steps: [], isCut: false, total: 0, isPartial: false, tree: unreadTree(source) };
}

export function withGrouping(runtime: Runtime, source: string, settings: Settings, explained: Ungrouped): Explanation {
  return { ...explained, grouped: isReadable(explained, explained.tree) ? runtime.group(source, settings) : source };
}

function isReadable({ diagnostics }: Result, tree: Node): boolean {
  const hasSyntaxError = diagnostics.some(({ severity, kind }) => severity === "error" && kind === "syntax");
  return !hasSyntaxError && tree.children[0]?.class !== "error";
}

function buildSteps(run: TracedRun, output: string): Step[] {
  const buildFrame = ({ name, variables, omitted }: TracedFrame): Frame => {
    const frame = { name, variables: pick(run.variables, variables) };
    return omitted > 0 ? { ...frame, omitted } : frame;
  };
  const frames = run.frames.map(buildFrame);
  const stacks = run.stacks.map((stack) => pick(frames, stack));
  const callers = run.callerLists.map((list) => pick(run.callers, list));
  return run.steps.map(({ state, ...step }) => {
    if (!state) return step;
    const printed = Math.min(state.printed, output.length);
    return { ...step, frames: stacks[state.stack], callers: callers[state.callers], printed };
  });
}

function pick<Item>(items: Item[], positions: number[]): Item[] {
  return positions.map((position) => items[position] as Item);
}

function putValues(tree: Node, values: NodeChange[]): void {
  const nodes: Node[] = [];
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (let child = node.children.length - 1; child >= 0; child--) pending.push(node.children[child] as Node);
  }
  for (const { node: position, state, display, type } of values) {
    const node = nodes[position] as Node;
    if (state === "skipped" || state === "failed") {
      node.fate = state;
    } else {
      node.value = display;
      if (type) node.type ??= type;
    }
  }
}

function timelineOf({ kinds, depths, starts }: Explained): Timeline {
  return { kinds: Uint8Array.from(kinds), kindNames: [...KIND_NAMES], depths, starts: new Int32Array(starts.buffer) };
}
