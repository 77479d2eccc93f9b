// Writes the page of a dialect's library from its vocabulary, so that the page always matches the engine.

/** @import { Dialect, Word } from "../package/types.js" */

/** The headings of the words that have no owner. */
const KINDS = { function: "Functions", constant: "Constants", type: "Types", module: "Modules" };

/** @param {string} id A dialect's. */
export function libraryStem(id) {
  return `${id}-library`;
}

/**
 * Gives Markdown, in which all but the title is HTML.
 * @param {Dialect} dialect
 * @param {Word[]} vocabulary
 */
export function libraryPage({ id, name }, vocabulary) {
  const free = vocabulary.filter(({ owner }) => !owner);
  const owners = new Set(vocabulary.flatMap(({ owner }) => owner ?? []));
  const isOwner = (/** @type {Word} */ word) =>
    (word.kind === "module" || word.kind === "type") && owners.has(word.name);
  const sections = [
    ...Object.entries(KINDS).map(([kind, title]) => ({
      title,
      summary: undefined,
      words: free.filter((word) => word.kind === kind && !isOwner(word)),
    })),
    ...[...owners].sort(new Intl.Collator("en").compare).map((title) => ({
      title,
      summary: free.find((word) => isOwner(word) && word.name === title)?.summary,
      words: vocabulary.filter(({ owner }) => owner === title),
    })),
  ].filter(({ words }) => words.length > 0);

  const links = sections.map(({ title }) => `<a href="#${escaped(title)}">${escaped(title)}</a>`);
  const bodies = sections.map(({ title, summary, words }) => {
    const heading = `<h2 id="${escaped(title)}">${escaped(title)}</h2>`;
    return `${heading}${summary ? `<p>${withCode(summary)}</p>` : ""}<dl class="library">${entries(words)}</dl>`;
  });
  return [
    `# ${name} library`,
    `Every name that a script in [${name}](${id}.md) has without declaring it, by the module or the type that it belongs to.`,
    `<p>${links.join(" · ")}</p>`,
    ...bodies,
  ].join("\n\n");
}

/**
 * Neighbours with the same sentence, such as overloads, share it. So do neighbours that have none.
 * @param {Word[]} words
 */
function entries(words) {
  const parts = words.map(({ name, signature = name, summary }, index) => {
    const next = words[index + 1];
    const term = `<dt><code>${escaped(signature)}</code></dt>`;
    return next && next.summary === summary ? term : `${term}<dd>${withCode(summary ?? "")}</dd>`;
  });
  return parts.join("");
}

/** @param {string} sentence */
function withCode(sentence) {
  return escaped(sentence).replace(/`([^`]+)`/g, "<code>$1</code>");
}

/**
 * A line end is replaced too, since a blank line would end the HTML.
 * @param {string} text
 */
function escaped(text) {
  return text.replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}
