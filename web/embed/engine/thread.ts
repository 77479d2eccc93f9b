import { workerAddress } from "built:files";
import { WorkerScript } from "../../views/worker-script.js";
import type { Reply, Request } from "./protocol.js";

/** Where examples run. It takes one request at a time. */
export interface Thread {
  isWorker: boolean;
  send(request: Request): Promise<Reply>;
  /** Ends the request that is under way, if it can, which then rejects. */
  interrupt(): Promise<void>;
}

const script = new WorkerScript(workerAddress);
let starting: Promise<Thread> | undefined;

/** The page's one worker or, where none is allowed, the main thread. */
export function thread(): Promise<Thread> {
  starting ??= startWorker()
    .then(threadOf, borrowMainThread)
    .catch((error) => {
      starting = undefined;
      throw error;
    });
  return starting;
}

function threadOf(worker: Worker): Thread {
  /** Rejects the request that is under way. */
  let giveUp: ((reason: Error) => void) | undefined;
  return {
    isWorker: true,
    async send(request) {
      worker.postMessage(request);
      const interruption = new Promise<never>((_, reject) => {
        giveUp = reject;
      });
      const reply = nextMessage(worker).catch((error) => {
        starting = undefined;
        throw error;
      });
      try {
        return await Promise.race([reply, interruption]);
      } finally {
        giveUp = undefined;
      }
    },
    // The worker is ended only once another has started. Where none can, the run goes on to its limit instead.
    async interrupt() {
      const interrupted = giveUp;
      const next = await startWorker().catch(() => undefined);
      if (next && interrupted && interrupted === giveUp) {
        worker.terminate();
        starting = Promise.resolve(threadOf(next));
        interrupted(new Error("the run was stopped"));
      } else {
        next?.terminate();
      }
    },
  };
}

async function startWorker(): Promise<Worker> {
  if (script.copyAddress) {
    try {
      return await startFrom(script.copyAddress);
    } catch {
      script.dropCopy();
    }
  }
  const worker = await startFromNetwork();
  void script.fetchCopy();
  return worker;
}

async function startFromNetwork(): Promise<Worker> {
  if (new URL(workerAddress).origin === location.origin) return startFrom(workerAddress);
  // A worker's script must be of the page's origin, but may import one from another.
  const standIn = URL.createObjectURL(
    new Blob([`import ${JSON.stringify(workerAddress)}`], { type: "text/javascript" }),
  );
  try {
    return await startFrom(standIn);
  } finally {
    URL.revokeObjectURL(standIn);
  }
}

async function startFrom(address: string): Promise<Worker> {
  const worker = new Worker(address, { type: "module" });
  await nextMessage(worker);
  return worker;
}

function nextMessage(worker: Worker): Promise<Reply> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      // An error while no request waits would otherwise end the worker, and leave the next one unanswered.
      worker.onerror = worker.onmessageerror = null;
      resolve(data);
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      worker.terminate();
      reject(new Error("the worker stopped"));
    };
  });
}

async function borrowMainThread(): Promise<Thread> {
  const { reply } = await import("../worker/worker.js");
  return {
    isWorker: false,
    // Each in a task of its own, so that the page takes input between them.
    send: (request) => new Promise((resolve) => setTimeout(() => resolve(reply(request)))),
    // Its runs are short, and no click is heard while one lasts.
    interrupt: async () => {},
  };
}
