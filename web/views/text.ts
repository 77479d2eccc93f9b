/** Moves an offset back if it would split a surrogate pair. */
export function characterBoundary(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, characterBoundary(text, length))}…` : text;
}

/** `counted(1200, "error")` is "1,200 errors". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
