export type KeyActions = Record<string, () => void>;

/** Does what a key stands for, and leaves the browser its own shortcuts. */
export function handleKey(event: KeyboardEvent, actions: KeyActions): void {
  const action = actions[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

/** It works in the debugger and in the editor, which has no use of its own for it. */
export const RUN_TO_CURSOR = "Alt+Enter";

/** A key with its modifiers, as `aria-keyshortcuts` spells them. */
export function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  return [ctrlKey && "Control", metaKey && "Meta", altKey && "Alt", shiftKey && "Shift", key].filter(Boolean).join("+");
}

export function handleRunToCursor(event: KeyboardEvent, run: () => void): void {
  if (shortcutOf(event) !== RUN_TO_CURSOR) return;
  event.preventDefault();
  run();
}
