import {
  type Engine,
  type Explanation,
  type Options,
  type ParseResult,
  parseVariables,
  type Result,
  type Session,
  type StepOptions,
} from "exprlab/slim";
import { readCircumstances, type WrittenCircumstances } from "../../text/read-circumstances.js";
import { findFault, readVariables } from "../../text/read-variables.js";
import type { Budget, Example, Passage } from "../engine/protocol.js";
import { type Piece, piecesOf } from "./pieces.js";
import type { Origin } from "./placing.js";

const MOST_RUNAWAYS_KEPT = 50;

interface Entry {
  text: string;
  origin?: Origin;
}

/** A run reached a limit that is not the last word. */
export class Unfinished extends Error {}

/**
 * Texts that reached a limit, each with all that ran before it. The blocks after one leave it out, since they would
 * otherwise each spend a second on the same endless loop.
 */
const runaways = new Set<string>();

export function isAtLimit({ diagnostics }: Result): boolean {
  return diagnostics.some(({ kind }) => kind === "limit");
}

/** What an example runs in: its variables, and a session that has been through its set-up and the earlier blocks. */
export class Context {
  readonly engine: Engine;
  readonly example: Example;
  readonly options: Options;
  /** A session has one time and one seed. As with variables, a later block's replace an earlier one's. */
  readonly fixed: WrittenCircumstances;
  /** The texts that have run without an error, in order. */
  definitions: string[] = [];
  /** By its name in the session, where each text that has run stands. A set-up stands nowhere. */
  readonly origins = new Map<string, Origin>();
  /** Each text that has run, by that name. */
  readonly texts = new Map<string, string>();
  authorsFault: string | undefined;

  readonly #isLast: boolean;
  #session: Session | undefined;
  #history = "";
  #textCount = 0;

  constructor(engine: Engine, example: Example, { limits, isLast }: Budget) {
    this.engine = engine;
    this.example = example;
    this.#isLast = isLast;
    const passages = [...example.earlier, example];
    const entries = passages.flatMap(({ variables }) =>
      Object.entries(readVariables(variables, parseVariables).values),
    );
    const latest = (name: "now" | "seed") => passages.findLast((passage) => passage[name])?.[name] ?? undefined;
    this.fixed = { now: latest("now"), seed: latest("seed") };
    const { now = example.time, seed, fault: misreading } = readCircumstances(this.fixed);
    if (misreading) this.authorsFault = `An attribute is ignored: ${misreading}`;
    this.options = { dialect: example.dialect, limits, now, seed, variables: Object.fromEntries(entries) };
    const fault = findFault(example.variables);
    if (fault) this.authorsFault = `The variables are not JSON: ${fault.message}`;
  }

  parse(source: string): ParseResult {
    return this.engine.parse(source, this.options);
  }

  piecesOf(passage: Passage): Piece[] {
    return piecesOf(passage, this.engine, this.options);
  }

  /** Call this before `run`. */
  runWhatComesBefore(): void {
    const { earlier, setup, dialect } = this.example;
    const entries: Entry[] = earlier.flatMap((passage) => [{ text: passage.setup }, ...this.#entriesOf(passage)]);
    const texts = entries.map(({ text }) => text);
    this.dispose();
    this.definitions = [];
    this.origins.clear();
    this.texts.clear();
    this.#textCount = 0;
    this.#history = dialect + JSON.stringify(this.fixed);
    for (const { variables } of [...earlier, this.example]) this.#history += variables;
    // The set-up of a whole page stands on each of its blocks, and would undo what they define.
    const isRepeated = (text: string, at: number) =>
      earlier.some((passage) => passage.setup === text) && texts.indexOf(text) < at;
    for (const [at, { text, origin }] of [...entries, { text: setup }].entries()) {
      if (!text || isRepeated(text, at) || runaways.has(this.#history + text)) continue;
      const result = this.run(text, origin);
      const error = result.diagnostics.find(({ severity }) => severity === "error");
      if (error && at === texts.length) this.authorsFault = `The hidden set-up failed: ${error.message}`;
      if (!isAtLimit(result)) continue;
      // What it had defined by then must go, or the next run would differ from this one.
      this.runWhatComesBefore();
      return;
    }
  }

  run(text: string, origin?: Origin): Result {
    const result = this.peek(text);
    this.texts.set(this.#newestName, text);
    if (origin) this.origins.set(this.#newestName, origin);
    if (isAtLimit(result)) runaways.add(this.#history + text);
    this.#history += text;
    if (result.ok) this.definitions.push(text);
    return result;
  }

  /** Runs a text that changes nothing. */
  peek(text: string): Result {
    this.#textCount++;
    const result = this.#openSession().run(text, { name: this.#newestName });
    if (isAtLimit(result)) this.postponeUnlessLast();
    return result;
  }

  explain(text: string, options: StepOptions): Explanation {
    return this.#openSession().explain(text, options);
  }

  /** Call this when a limit has cut something short, so that the job is tried again with higher ones. */
  postponeUnlessLast(): void {
    if (!this.#isLast) throw new Unfinished();
  }

  dispose(): void {
    this.#session?.dispose();
    this.#session = undefined;
  }

  #openSession(): Session {
    this.#session ??= this.engine.createSession(this.options);
    return this.#session;
  }

  /** A block's `result` shows these names, which are spelt as the package spells those of unnamed texts. */
  get #newestName(): string {
    return `<text ${this.#textCount}>`;
  }

  #entriesOf(passage: Passage): Entry[] {
    const { source, hasLineValues } = passage;
    // Only a list has to be parsed to be cut.
    const pieces = hasLineValues ? this.piecesOf(passage) : [{ text: source, start: 0, end: source.length }];
    return pieces.map(({ text, start, end }) => ({ text, origin: { passage, start, end } }));
  }
}

/** Between jobs only: a job relies on what it has added. */
export function forgetOldRunaways(): void {
  if (runaways.size > MOST_RUNAWAYS_KEPT) runaways.clear();
}
