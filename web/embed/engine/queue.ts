// Every job first gets a few milliseconds. One that needs more waits until no other is left to have its first try.

import type { Limits, Token } from "exprlab";
import type { Answers, Job, Reply, Request } from "./protocol.js";
import { thread } from "./thread.js";
import { loadWasm } from "./wasm.js";

/** For a first try, and for any run on the main thread. */
const TIGHT_LIMITS: Limits = { steps: 5_000_000, memory: 16 * 2 ** 20, output: 2 ** 18 };
/** A loop that is half typed often has no end, and the next key will replace it. */
const PAUSE_BEFORE_LONG_RUN_MS = 300;

type Turn = () => Promise<unknown>;

const firstTries: Turn[] = [];
const longRuns: Turn[] = [];
let isWorking = false;
/** The signal of the job that the thread is working on. */
let underWay: AbortSignal | undefined;

export interface Asking {
  wasmAddress: string;
  signal: AbortSignal;
  /** Called if the first try was not enough. */
  onSlow?(tokens: Token[]): void;
}

/** Rejects if the engine cannot be loaded, or once `signal` is aborted. */
export async function ask<Kind extends keyof Answers>(
  job: Job<Kind>,
  { wasmAddress, signal, onSlow }: Asking,
): Promise<Answers[Kind]> {
  const [wasm] = await Promise.all([loadWasm(wasmAddress), thread()]);
  const request = { ...job, wasmAddress, wasm };
  let reply = await inTurn(firstTries, { ...request, limits: TIGHT_LIMITS, isLast: false }, signal);
  if ("unfinished" in reply) {
    onSlow?.(reply.unfinished);
    await new Promise((resolve) => setTimeout(resolve, PAUSE_BEFORE_LONG_RUN_MS));
    reply = await inTurn(longRuns, { ...request, limits: undefined, isLast: true }, signal);
  }
  if ("answer" in reply) return reply.answer as Answers[Kind];
  throw new Error("crash" in reply ? reply.crash : "the run did not finish");
}

/** Frees the thread from a job whose signal has been aborted. An edit does not, since a new worker starts cold. */
export async function interrupt(signal: AbortSignal): Promise<void> {
  if (signal !== underWay) return;
  await (await thread()).interrupt();
}

function inTurn(queue: Turn[], request: Request, signal: AbortSignal): Promise<Reply> {
  const send = async () => {
    const { isWorker, send } = await thread();
    signal.throwIfAborted();
    underWay = signal;
    try {
      const reply = await send(isWorker ? request : { ...request, limits: TIGHT_LIMITS, isLast: true });
      signal.throwIfAborted();
      return reply;
    } finally {
      underWay = undefined;
    }
  };
  return new Promise((resolve, reject) => {
    queue.push(() => send().then(resolve, reject));
    if (!isWorking) work();
  });
}

async function work(): Promise<void> {
  const next = () => firstTries.shift() ?? longRuns.shift();
  isWorking = true;
  for (let turn = next(); turn; turn = next()) await turn();
  isWorking = false;
}
