import { writeLink } from "../../link/link.js";
import { addressWith } from "../state/address.js";
import type { Workspace } from "../state/workspace.js";
import type { Notices } from "./notices.js";

/**
 * Says whether it worked: the browser may refuse, and has no clipboard on a plain HTTP host.
 * Safari allows writing only during the click, so a text that is still to come is handed over as a promise.
 */
export async function copy(text: string | Promise<string>): Promise<boolean> {
  try {
    if (typeof text === "string" || typeof ClipboardItem === "undefined")
      await navigator.clipboard.writeText(await text);
    else await navigator.clipboard.write([new ClipboardItem({ "text/plain": text.then(asBlob) })]);
    return true;
  } catch {
    return false;
  }
}

export async function copyLink(workspace: Workspace, notices: Notices): Promise<void> {
  const link = writeLink(workspace.snapshot).then((fragment) =>
    fragment ? addressWith(fragment, location) : Promise.reject(),
  );
  const [copying, writing] = await Promise.allSettled([copy(link), link, workspace.updateAddress()]);
  if (writing.status === "rejected") notices.warn("This text is too long for a link. Download it instead.");
  else if (copying.status === "fulfilled" && copying.value) notices.tell("Link copied.");
  else notices.tell("Copy the link from the address bar: it holds what you see.");
}

function asBlob(text: string): Blob {
  return new Blob([text], { type: "text/plain" });
}
