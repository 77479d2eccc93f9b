// The worker's script. A page that may not have a worker imports it instead.

import { createEngine, type Engine } from "exprlab/slim";
import type { Message, Reply } from "../../worker/protocol.js";
import { type Handlers, handle, serve } from "../../worker/serve.js";
import type { Example, Jobs, Means, Postponed } from "../engine/protocol.js";
import { accountOf, stepsOfWindow } from "./account.js";
import { Context, forgetOldRunaways, Unfinished } from "./context.js";
import { reportOf } from "./report.js";

const engines = new Map<string, Engine>();

const handlers: Handlers<Jobs> = {
  run: (request) => inContext(request, reportOf),
  explain: (request) => inContext(request, (context) => accountOf(context, request.cursor)),
  window: (request) => inContext(request, (context) => stepsOfWindow(context, request.cursor, request.window)),
};

async function inContext<Answer>(
  request: Means & { example: Example },
  work: (context: Context) => Answer | Promise<Answer>,
): Promise<Answer | Postponed> {
  const { example, wasm, wasmAddress } = request;
  const engine = engines.get(wasmAddress) ?? createEngine(wasm);
  engines.set(wasmAddress, engine);
  const context = new Context(engine, example, request);
  try {
    return await work(context);
  } catch (error) {
    if (error instanceof Unfinished) return { unfinished: context.parse(example.source).tokens };
    throw error;
  } finally {
    context.dispose();
    forgetOldRunaways();
  }
}

export function reply(message: Message): Promise<Reply> {
  return handle(handlers, message);
}

if (typeof document === "undefined") serve(handlers);
