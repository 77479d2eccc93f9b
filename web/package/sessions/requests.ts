// `session.call`, `get` and `set`, and calls of callbacks. `crate/wasm/requests.rs` is the other end.

import { takeDiagnostics } from "../diagnostics.js";
import { ExprError } from "../expr-error.js";
import type { Door } from "../generated/engine.js";
import type { Channel } from "../instance.js";
import type { Settings } from "../options.js";
import { failed } from "../outcome.js";
import { Tag } from "../pieces.js";
import type { Diagnostic } from "../types.js";
import { readValue } from "../values-out.js";
import { type Home, unavailable } from "./home.js";

export const Kind = { call: 0, get: 1, set: 2 } as const;

export interface Request {
  kind: number;
  /** A name, or the number of a callback. */
  target: string | number;
  values: readonly unknown[];
}

/** A request gives this in place of its value. An exception would be taken for a trap on its way out. */
export class Failure {
  readonly error: ExprError;

  constructor(error: ExprError) {
    this.error = error;
  }
}

export function failureOf(error: Diagnostic): Failure {
  return new Failure(new ExprError(error));
}

/** Serves a request as a run of its own. */
export function serve(channel: Channel, home: Home, settings: Settings, request: Request): unknown {
  const definitions = home.open(channel, settings);
  const reply = channel.port.request(definitions, request.kind, write(channel, request));
  return read(channel, reply, settings);
}

/** Serves a request as a part of the run that is waiting for the host. */
export function serveInside(channel: Channel, door: Door, settings: Settings, request: Request): unknown {
  const reply = channel.port.requestInside(door, request.kind, write(channel, request));
  return read(channel, reply, settings);
}

/** Leaves the request in the writer, from which the engine has it delivered, and gives its length. */
function write(channel: Channel, { kind, target, values }: Request): number {
  const { writer, instance } = channel;
  if (typeof target === "string") writer.text(target);
  else writer.counted(Tag.callback, target);
  if (values.every(isNumber)) for (const value of values) writer.number(value);
  else if (kind === Kind.set) instance.callHost(channel, (bridge) => bridge.writeVariable(target as string, values[0]));
  else instance.callHost(channel, (bridge) => bridge.writeArguments(values));
  return writer.length;
}

function isNumber(value: unknown): value is number {
  return typeof value === "number";
}

function read({ port, reader, bridge }: Channel, reply: number, { callbacks }: Settings): unknown {
  const status = reader.from(reply).tag();
  if (status === Tag.true) {
    if (reader.tag() === Tag.absent) return undefined;
    return readValue(reader.from(reply + 1), undefined, callbacks);
  }
  if (status === Tag.null) {
    return failureOf(unavailable("a session that is running can be used only from one of its `functions`"));
  }
  const source = reader.nextText();
  const diagnostics = takeDiagnostics(port, reader);
  const { thrown } = bridge.outcomeOf(failed(...diagnostics).result);
  const error = diagnostics.find(({ severity }) => severity === "error") as Diagnostic;
  const place = error.stack && { source, file: error.stack[0]?.file };
  return new Failure(new ExprError(error, diagnostics, { ...thrown, ...place }));
}
