// Every job first gets a few milliseconds. One that needs more waits until no other is left to have its first try.

import { workerAddress } from "built:files";
import type { Limits, Token } from "exprlab";
import { type Connection, onMainThread } from "../../worker/connection.js";
import type { AnswerOf, RequestOf } from "../../worker/protocol.js";
import { Thread } from "../../worker/thread.js";
import { WorkerScript } from "../../worker/worker-script.js";
import type { Budget, Jobs, Postponed, Questions } from "./protocol.js";
import { loadWasm } from "./wasm.js";

/** For a first try, and for any run on the main thread. */
const TIGHT_LIMITS: Limits = { steps: 5_000_000, memory: 16 * 2 ** 20, output: 2 ** 18 };
const FIRST_TRY: Budget = { limits: TIGHT_LIMITS, isLast: false };
const LONG_RUN: Budget = { limits: undefined, isLast: true };
/** A loop that is half typed often has no end, and the next key will replace it. */
const PAUSE_BEFORE_LONG_RUN_MS = 300;

const script = new WorkerScript(workerAddress);
/** The page's one worker or, where none is allowed, the main thread. */
const thread = new Thread<Jobs>(() => script.start(), borrowMainThread);

export interface Asking {
  wasmAddress: string;
  signal: AbortSignal;
  /** Called if the first try was not enough. */
  onSlow?(tokens: Token[]): void;
}

/** Rejects if the engine cannot be loaded, or once `signal` is aborted. */
export async function ask<Name extends keyof Questions>(
  job: Name,
  request: RequestOf<Questions, Name>,
  asking: Asking,
): Promise<AnswerOf<Questions, Name>> {
  const answer = await send(job, request, FIRST_TRY, asking);
  if (!isPostponed(answer)) return answer;
  asking.onSlow?.(answer.unfinished);
  await new Promise((resolve) => setTimeout(resolve, PAUSE_BEFORE_LONG_RUN_MS));
  const last = await send(job, request, LONG_RUN, asking);
  if (isPostponed(last)) throw new Error("the run did not finish");
  return last;
}

/** Frees the thread from a job whose signal has been aborted. An edit does not, since a new worker starts cold. */
export function interrupt(): Promise<void> {
  return thread.replaceIfWasted();
}

async function send<Name extends keyof Questions>(
  job: Name,
  request: RequestOf<Questions, Name>,
  budget: Budget,
  { wasmAddress, signal }: Asking,
): Promise<AnswerOf<Questions, Name> | Postponed> {
  const [wasm] = await Promise.all([loadWasm(wasmAddress), thread.start()]);
  const whole = { ...(request as object), ...budget, wasmAddress, wasm } as RequestOf<Jobs, Name>;
  return (await thread.ask(job, whole, { signal, canWait: budget.isLast })) as AnswerOf<Questions, Name> | Postponed;
}

function isPostponed(answer: unknown): answer is Postponed {
  return Object.hasOwn(Object(answer), "unfinished");
}

async function borrowMainThread(): Promise<Connection> {
  const { reply } = await import("../worker/worker.js");
  const budget: Budget = { limits: TIGHT_LIMITS, isLast: true };
  return onMainThread((message) => reply({ ...message, ...budget }));
}
