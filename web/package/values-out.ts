import { type Reader, Tag } from "./pieces.js";

type Container = unknown[] | Record<string, unknown> | Map<unknown, unknown>;

interface Filling {
  container: Container;
  /** Values still to come, keys included. */
  missing: number;
  key: unknown;
}

/** Builds the copy of a script's value, with its sharing and its cycles, without recursion. */
export function readValue(reader: Reader): unknown {
  const kept: unknown[] = [];
  const open: Filling[] = [];
  let root: unknown;
  do {
    let tag = reader.tag();
    const isKept = tag === Tag.keep;
    if (isKept) tag = reader.tag();
    const isContainer = tag === Tag.list || tag === Tag.object || tag === Tag.map;
    const value = isContainer ? emptyContainer(tag) : readLeaf(reader, tag, kept);
    if (isKept) kept.push(value);

    const parent = open[open.length - 1];
    if (!parent) root = value;
    else if (fill(parent, value) === 0) open.pop();
    const missing = isContainer ? reader.count() * (tag === Tag.list ? 1 : 2) : 0;
    if (missing > 0) open.push({ container: value as Container, missing, key: undefined });
  } while (open.length > 0);
  return root;
}

function emptyContainer(tag: number): Container {
  if (tag === Tag.list) return [];
  return tag === Tag.object ? {} : new Map();
}

function readLeaf(reader: Reader, tag: number, kept: unknown[]): unknown {
  switch (tag) {
    case Tag.int:
      return reader.int();
    case Tag.float:
      return reader.float();
    case Tag.text:
      return reader.text();
    case Tag.true:
    case Tag.false:
      return tag === Tag.true;
    case Tag.bigint: {
      const digits = reader.text();
      return digits.startsWith("-") ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
    }
    case Tag.again:
      return kept[reader.count()];
    default:
      return null;
  }
}

/** Gives how many values are still missing. */
function fill(filling: Filling, value: unknown): number {
  const { container, key } = filling;
  if (Array.isArray(container)) container.push(value);
  else if (filling.missing % 2 === 0) filling.key = value;
  else if (container instanceof Map) container.set(key, value);
  else if ((key as string) in container) {
    // Assigning an inherited name could run a setter, as `__proto__` has, or fail on a frozen prototype.
    Object.defineProperty(container, key as string, { value, writable: true, enumerable: true, configurable: true });
  } else container[key as string] = value;
  return --filling.missing;
}
