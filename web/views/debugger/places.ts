import { lineFinder } from "../../text/lines.js";
import type { Span } from "../view.js";
import type { Recording, Text } from "./recording.js";

/** A span of the text that ran or, with `file`, of an earlier one. */
export interface Place extends Span {
  file?: string;
}

/** Finds and names the places of a run's steps, which need not be in the editor. */
export class Places {
  readonly #recording: Recording;
  readonly #lineFinders = new Map<string, (offset: number) => number>();

  constructor(recording: Recording) {
    this.#recording = recording;
  }

  /** Undefined for a place that the editor does not show. */
  inEditor(place: Place): Span | undefined {
    const text = this.#textOf(place);
    return text && !text.name ? { start: place.start + text.offset, end: place.end + text.offset } : undefined;
  }

  codeAt(place: Place): string {
    const text = this.#textOf(place);
    return text?.source.slice(place.start + text.offset, place.end + text.offset) ?? "";
  }

  /** Such as "line 3" or "the set-up, line 1". A source of one line needs no number. */
  describe(place: Place): string {
    const text = this.#textOf(place);
    if (!text) return "earlier code";
    const { source, offset, name } = text;
    const line = source.trim().includes("\n") && `line ${this.#lineIn(source, place.start + offset)}`;
    return [name, line].filter(Boolean).join(", ");
  }

  /** The line of the editor that holds an offset, with its span in the text that ran. */
  lineAt(offset: number): Span & { number: number } {
    const { source, offset: shift } = this.#recording;
    const start = source.slice(0, offset).lastIndexOf("\n") + 1;
    const end = `${source}\n`.indexOf("\n", start);
    return { start: start - shift, end: end - shift, number: this.#lineIn(source, offset) };
  }

  /** The same for an offset of the text that ran. */
  readonly lineAround = (offset: number): Span => this.lineAt(offset + this.#recording.offset);

  #textOf({ file }: Place): Text | undefined {
    return file === undefined ? this.#recording : this.#recording.earlierTexts.get(file);
  }

  #lineIn(source: string, offset: number): number {
    const lineOf = this.#lineFinders.get(source) ?? lineFinder(source);
    this.#lineFinders.set(source, lineOf);
    return lineOf(offset);
  }
}
