import { stdout, warn } from "../terminal.js";
import { writeJson } from "./write.js";

export function printJson(value: unknown): void {
  let text = writeJson(value, "in full");
  if (text === undefined) {
    text = writeJson(value, "marked");
    warn('the value is too large in full, so repeats are "[Repeated]"');
  }
  for (const chunk of text?.asLine() ?? []) stdout.write(chunk);
}
