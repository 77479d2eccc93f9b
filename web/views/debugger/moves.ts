// The ways to step, each with its button and its keys.

import type { Timeline } from "exprlab";
import type { IconName } from "../icons.js";
import { type LineFinder, nextLine, previousLine, stepBackOut, stepBackOver, stepOut, stepOver } from "./navigation.js";

export interface Move {
  label: string;
  icon: IconName;
  /** As `aria-keyshortcuts` spells it. */
  shortcut: string;
  /** What it does, for the list of keys. */
  meaning: string;
  isForward: boolean;
  /** A single expression has no use for it. */
  needsProgram: boolean;
  to(timeline: Timeline, position: number, lineAround: LineFinder): number;
}

/** In the order of their buttons, in which the forward ones mirror the others. */
export const MOVES: Move[] = [
  {
    label: "Step back out",
    icon: "backOut",
    shortcut: "Shift+ArrowUp",
    meaning: "Step back out of this call",
    isForward: false,
    needsProgram: true,
    to: stepBackOut,
  },
  {
    label: "Previous line",
    icon: "lineUp",
    shortcut: "Alt+ArrowUp",
    meaning: "Go back a line, over calls",
    isForward: false,
    needsProgram: true,
    to: previousLine,
  },
  {
    label: "Step back over",
    icon: "backOver",
    shortcut: "Shift+ArrowLeft",
    meaning: "Step back over calls",
    isForward: false,
    needsProgram: true,
    to: stepBackOver,
  },
  {
    label: "Previous step",
    icon: "back",
    shortcut: "ArrowLeft",
    meaning: "Step back, also into a call",
    isForward: false,
    needsProgram: false,
    to: (_, position) => position - 1,
  },
  {
    label: "Next step",
    icon: "forward",
    shortcut: "ArrowRight",
    meaning: "Step, also into a call",
    isForward: true,
    needsProgram: false,
    to: (_, position) => position + 1,
  },
  {
    label: "Step over",
    icon: "over",
    shortcut: "Shift+ArrowRight",
    meaning: "Step over calls",
    isForward: true,
    needsProgram: true,
    to: stepOver,
  },
  {
    label: "Next line",
    icon: "lineDown",
    shortcut: "Alt+ArrowDown",
    meaning: "Go on a line, over calls",
    isForward: true,
    needsProgram: true,
    to: nextLine,
  },
  {
    label: "Step out",
    icon: "out",
    shortcut: "Shift+ArrowDown",
    meaning: "Step out of this call",
    isForward: true,
    needsProgram: true,
    to: stepOut,
  },
];

const ARROWS: Record<string, string> = { Left: "←", Right: "→", Up: "↑", Down: "↓" };

/** A shortcut as a person reads it. */
export function spelled(shortcut: string): string {
  return shortcut.replace(/Arrow(\w+)/, (name, direction: string) => ARROWS[direction] ?? name);
}
