import { html, nothing, type TemplateResult } from "lit";
import { handleKey } from "../../views/keys.js";
import type { Workspace } from "../state/workspace.js";

/** A row of tabs. Which one is open is part of the workspace, so their names are in links and never change. */
export class Tabs<Name extends string> {
  readonly #label: string;
  readonly #titles: Record<Name, string>;
  readonly #names: Name[];

  constructor(label: string, titles: Record<Name, string>) {
    this.#label = label;
    this.#titles = titles;
    this.#names = Object.keys(titles) as Name[];
  }

  openIn({ snapshot }: Workspace): Name {
    return this.#names.find((name) => snapshot.views.includes(name)) ?? (this.#names[0] as Name);
  }

  open(workspace: Workspace, name: Name): void {
    const others = workspace.snapshot.views.filter((view) => !Object.hasOwn(this.#titles, view));
    workspace.look({ views: name === this.#names[0] ? others : [...others, name] });
  }

  list(workspace: Workspace): TemplateResult {
    const names = this.#names;
    const open = this.openIn(workspace);
    const choose = (index: number) => {
      const name = names.at(index % names.length) ?? open;
      this.open(workspace, name);
      document.getElementById(`tab-${name}`)?.focus();
    };
    const keys = {
      ArrowLeft: () => choose(names.indexOf(open) - 1),
      ArrowRight: () => choose(names.indexOf(open) + 1),
      Home: () => choose(0),
      End: () => choose(-1),
    };
    return html`
      <div role="tablist" aria-label=${this.#label} @keydown=${(event: KeyboardEvent) => handleKey(event, keys)}>
        ${names.map(
          (name, index) => html`
            <button
              type="button"
              role="tab"
              id="tab-${name}"
              aria-selected=${name === open}
              aria-controls=${name === open ? `panel-${name}` : nothing}
              tabindex=${name === open ? 0 : -1}
              @click=${() => choose(index)}
            >
              ${this.#titles[name]}
            </button>
          `,
        )}
      </div>
    `;
  }

  panel(workspace: Workspace, contents: Record<Name, () => unknown>): TemplateResult {
    const open = this.openIn(workspace);
    return html`<div role="tabpanel" id="panel-${open}" aria-labelledby="tab-${open}">${contents[open]()}</div>`;
  }
}
