// Says why a part of the host's data cannot be given to a script, and where that part is.

/** A longer path is cut in the middle, so that naming each link of a long chain takes linear time. */
const LONGEST_PATH = 1000;
/** Along a chain, only one link in so many keeps its path, since all of them would take far more room than the chain. */
const LINKS_A_PATH = 64;
const WORD = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** A value that no script can be given. It is no `Error`, whose stack would cost more than the rest of a row. */
export class Refusal {
  static readonly GETTER = new Refusal("a getter");
  /** These words complete "… holds". */
  readonly value: string;
  readonly reason: string | undefined;
  readonly #isRow: boolean;

  constructor(value: string, reason?: string, isRow = false) {
    this.value = value;
    this.reason = reason;
    this.#isRow = isRow;
  }

  /** Gives the refusal of a variable whose row is this value. */
  ofRow(): Refusal {
    return new Refusal(this.value, this.reason, true);
  }

  /** Gives the words that follow the part's name. */
  get predicate(): string {
    if (this === Refusal.GETTER) {
      return "is a getter of its class, which a script cannot run: the option `convert` can give an object that has its value";
    }
    const reason = this.reason ? `: ${this.reason}` : "";
    if (this.#isRow) return `cannot be read, since the row is ${this.value}${reason}`;
    return `holds ${this.value}, which a script cannot be given${reason}`;
  }
}

/** Values that the engine would surely refuse for its memory limit. */
export class OverLimit {
  /** The place of the one that was too much. */
  readonly place: Place;

  constructor(place: Place) {
    this.place = place;
  }
}

/** Where a value was first reached. A variable has no parent, or else the row, whose key is `undefined`. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
  readonly depth?: number;
  /** It may be kept here once that of a part has been needed. */
  path?: string | undefined;
}

/** Gives a path such as `order.lines[2].added`. That of the row is empty. */
export function pathOf(place: Place): string {
  const unnamed: Place[] = [];
  let named: Place | undefined = place;
  for (; named && named.path === undefined; named = named.parent) unnamed.push(named);
  let path = named?.path ?? "";
  for (let distance = unnamed.length - 1; distance >= 0; distance--) {
    const step = unnamed[distance] as Place;
    path += path === "" ? String(step.key ?? "") : stepTo(step.key);
    if (path.length > LONGEST_PATH) path = `${path.slice(0, LONGEST_PATH / 2)}…${path.slice(1 - LONGEST_PATH / 2)}`;
    if (distance % LINKS_A_PATH === 1) step.path = path;
  }
  return path;
}

/** Gives what a key adds to a path. */
export function stepTo(key: unknown): string {
  if (typeof key !== "string") return `[${String(key)}]`;
  const shown = key.slice(0, LONGEST_PATH);
  return WORD.test(shown) ? `.${shown}` : `[${JSON.stringify(shown)}]`;
}

export function variableOf(place: Place): unknown {
  let variable = place;
  while (variable.parent?.key !== undefined) variable = variable.parent;
  return variable.key;
}

/** `instanceof` itself throws for a revoked proxy. */
export function isA<Kind>(kind: new (...parameters: never[]) => Kind, thrown: unknown): thrown is Kind {
  try {
    return thrown instanceof kind;
  } catch {
    return false;
  }
}
