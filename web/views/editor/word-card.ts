// What completion and hover say about a name.

import { markCode } from "../../text/wording.js";
import { make } from "../dom.js";
import type { KnownWord } from "./declared-words.js";

const MOST_MEANINGS_SHOWN = 6;

/** Shows each overload, and each type that has such a member. Those with the same sentence stand together above it. */
export function wordCard(meanings: KnownWord[]): HTMLElement {
  const card = make("div", { class: "word-card" });
  for (const [summary, words] of Map.groupBy(meanings.slice(0, MOST_MEANINGS_SHOWN), ({ summary }) => summary)) {
    const lines = words.map(({ name, owner, signature = name }) => (owner ? `${owner}.${signature}` : signature));
    card.append(make("div", { class: "signature" }, [...new Set(lines)].join("\n")));
    if (summary) card.append(make("p", { class: "summary" }, ...markCode(summary, (code) => make("code", {}, code))));
  }
  return card;
}
