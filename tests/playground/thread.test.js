// The queue that both faces put before a worker, with connections that answer when a test says so.

import { expect, test, vi } from "vitest";
import { StartError, Thread } from "../../web/worker/thread.ts";

class FakeWorker {
  sent = [];
  isClosed = false;

  send(message) {
    this.sent.push(message.job);
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
    });
  }

  close() {
    this.isClosed = true;
    this.pending?.reject(new Error("ended"));
  }
}

function setUp() {
  const workers = [];
  const connect = vi.fn(async () => workers[workers.push(new FakeWorker()) - 1]);
  const thread = new Thread(connect);
  const ask = (job, options) => {
    const controller = new AbortController();
    const settled = thread.ask(job, {}, { signal: controller.signal, ...options }).catch((error) => error);
    return Object.assign(settled, { abort: () => controller.abort() });
  };
  return { workers, connect, thread, ask };
}

const settle = () => new Promise((resolve) => setImmediate(resolve));

async function reply(worker, message) {
  await settle();
  worker().pending.resolve(message);
  await settle();
}

test("requests go one at a time, those that can wait last, and aborted ones not at all", async () => {
  const { workers, ask } = setUp();
  const asked = [ask("patient", { canWait: true }), ask("first"), ask("dropped"), ask("second")];
  asked[2].abort();
  for (const answer of [1, 2, 3]) await reply(() => workers[0], { answer });
  expect(workers.map(({ sent }) => sent)).toEqual([["first", "second", "patient"]]);
  expect(await Promise.all(asked)).toMatchObject([3, 1, { name: "AbortError" }, 2]);
});

test("an aborted request rejects at once, and its late answer goes to no other", async () => {
  const { workers, thread, ask } = setUp();
  const [old, next] = [ask("old"), ask("next")];
  await settle();
  old.abort();
  expect(await old).toMatchObject({ name: "AbortError" });
  expect(thread.isWasted).toBe(true);
  for (const answer of ["late", "fresh"]) await reply(() => workers[0], { answer });
  expect(await next).toBe("fresh");
});

test("a job that throws keeps its worker, and a crash fails one job and costs one worker", async () => {
  const { workers, ask } = setUp();
  const asked = [ask("throws"), ask("crashes"), ask("works")];
  await reply(() => workers[0], { error: "thrown" });
  workers[0].pending.reject(new Error("crashed"));
  await reply(() => workers[1], { answer: 1 });
  expect(await Promise.all(asked)).toMatchObject([{ message: "thrown" }, { message: "crashed" }, 1]);
  expect(workers.map(({ sent }) => sent)).toEqual([["throws", "crashes"], ["works"]]);
});

test("a failed start fails all that wait, and the next request tries again", async () => {
  const { workers, connect, ask } = setUp();
  connect.mockRejectedValueOnce(new Error("offline"));
  for (const error of await Promise.all([ask("one"), ask("two")])) expect(error).toBeInstanceOf(StartError);
  const again = ask("three");
  await reply(() => workers[0], { answer: 3 });
  expect(await again).toBe(3);
});

test("a wasted worker is replaced only if another starts, and a useful one never", async () => {
  const { workers, connect, thread, ask } = setUp();
  const [endless, next] = [ask("endless"), ask("next")];
  await settle();
  await thread.replaceIfWasted();
  endless.abort();
  connect.mockRejectedValueOnce(new Error("offline"));
  await thread.replaceIfWasted();
  expect(workers.map(({ isClosed }) => isClosed)).toEqual([false]);
  await thread.replaceIfWasted();
  await reply(() => workers[1], { answer: 1 });
  expect(await next).toBe(1);
  expect(workers.map(({ isClosed }) => isClosed)).toEqual([true, false]);
});
