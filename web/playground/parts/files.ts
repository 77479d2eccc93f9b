import { decodeText, UndecodableText } from "../../text/decode.js";
import { download } from "../../views/download.js";
import type { Workspace } from "../state/workspace.js";
import type { Notices } from "./notices.js";

const LARGEST_MIB = 4;

/** Opens a file as the source or the variables, and saves the source. A file may be dropped anywhere on the page. */
export class Files {
  readonly #workspace: Workspace;
  readonly #notices: Notices;

  constructor(workspace: Workspace, notices: Notices) {
    this.#workspace = workspace;
    this.#notices = notices;
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      // In the capture phase, or the editor would insert the file's text at the pointer.
      addEventListener(type, (event) => this.#followDrag(event), { capture: true });
    }
  }

  pick(): void {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => void this.#open(input.files?.[0]));
    input.click();
  }

  save(): void {
    const { dialect, snapshot } = this.#workspace;
    download(`program${dialect?.extensions[0] ?? ".txt"}`, snapshot.source);
  }

  #followDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("awaiting-drop", event.type === "dragover");
    if (event.type === "drop") void this.#open(event.dataTransfer.files[0]);
  }

  async #open(file: File | undefined): Promise<void> {
    const { dialects, dialect: present } = this.#workspace;
    if (!file || !present) return;
    if (file.size > LARGEST_MIB * 2 ** 20) return this.#notices.warn(`${file.name} is larger than ${LARGEST_MIB} MiB.`);
    let text: string;
    try {
      text = decodeText(new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      const reason = error instanceof UndecodableText ? `: ${error.message}` : "";
      return this.#notices.warn(`${file.name} could not be read${reason}.`);
    }

    const name = file.name.toLowerCase();
    if (name.endsWith(".json")) {
      this.#workspace.openVariables(text);
      return this.#notices.tell(`The variables are now those of ${file.name}.`);
    }
    const dialect = dialects.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
    this.#workspace.open({ ...this.#workspace.snapshot, dialect: (dialect ?? present).id, source: text }, "opened");
    if (!dialect) this.#notices.tell(`No dialect has the extension of ${file.name}, so it is read as ${present.name}.`);
  }
}
