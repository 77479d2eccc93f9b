import type { Message, Reply } from "./protocol.js";

/** A worker that has started, or what stands in for one. It takes one message at a time. */
export interface Connection {
  /** Rejects if the worker crashes or is closed, after which it takes no more messages. */
  send(message: Message): Promise<Reply>;
  close(): void;
}

/** Resolves once the worker says that it is ready. */
export async function connect(address: string): Promise<Connection> {
  const worker = new Worker(address, { type: "module" });
  let waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  const nextReply = () =>
    new Promise<Reply>((resolve, reject) => {
      waiting = { resolve, reject };
    });
  const end = (reason: string) => {
    worker.terminate();
    waiting?.reject(new Error(reason));
  };
  worker.onmessage = ({ data }) => {
    waiting?.resolve(data);
    waiting = undefined;
  };
  worker.onmessageerror = () => waiting && end("The worker's answer could not be read.");
  worker.onerror = (event) => {
    // Ending a worker for which nothing waits would leave the next message unanswered.
    if (!waiting) return;
    event.preventDefault();
    end(event.message ?? "");
  };
  await nextReply();
  return {
    async send(message) {
      worker.postMessage(message);
      return nextReply();
    },
    close: () => end("The worker was ended."),
  };
}

/** For a page that may not have a worker. A job cannot be interrupted there, so `handle` must keep each one short. */
export function onMainThread(handle: (message: Message) => Promise<Reply>): Connection {
  return {
    // Each job has a task of its own, so that the page takes input between them.
    send: (message) => new Promise((resolve) => setTimeout(() => resolve(handle(message)))),
    close() {},
  };
}
