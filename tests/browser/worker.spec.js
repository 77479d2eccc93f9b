import { expect, test, WORKER_SCRIPT } from "./fixtures.js";

function hangOnStuck() {
  self.addEventListener("message", ({ data }) => {
    while (data.job === "run" && data.source.includes("stuck")) {}
  });
}

test("a long run can be stopped, and started again", async ({ playground }) => {
  await playground.patchWorkers(hangOnStuck);
  await playground.open('"stuck"');
  await playground.button("Stop").click();
  await expect(playground.status).toHaveText("Stopped");
  await expect(playground.value).toBeHidden();
  await playground.button("Run again").click();
  await expect(playground.status).toHaveText("Running…");
  await playground.button("Stop").click();
  await playground.write("6 * 7");
  await expect(playground.value).toHaveText("42");
});

test("offline, a run can be stopped or typed over any number of times", async ({ playground, context, page }) => {
  await playground.patchWorkers(hangOnStuck);
  await playground.open();
  await page.waitForLoadState("networkidle");
  await page.unroute(WORKER_SCRIPT);
  await context.setOffline(true);
  for (const number of [1, 2, 3]) {
    await playground.write('"stuck"');
    await expect(playground.status).toHaveText("Running…");
    if (number !== 2) await playground.button("Stop").click();
    await playground.write(`${number} * 7`);
    await expect(playground.value).toHaveText(String(number * 7));
  }
  await expect.poll(() => page.workers().length).toBe(2);
});

test("Stop works under a policy that allows only the site's own scripts", async ({ playground, page }) => {
  await page.route(playground.url, async (route) => {
    const headers = { "content-type": "text/html", "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
    await route.fulfill({ response: await route.fetch(), headers });
  });
  await playground.patchWorkers(hangOnStuck);
  await playground.open('"stuck"');
  await playground.button("Stop").click();
  await playground.write("6 * 7");
  await expect(playground.value).toHaveText("42");
});

test("a run that hits a limit can have a higher one", async ({ playground }) => {
  await playground.open("function down(n) { return n == 0 ? 0 : 1 + down(n - 1); } down(5000)");
  await playground.button("Run again with up to 10,000 nested calls").click();
  await expect(playground.value).toHaveText("5000");
  await playground.button("Reset limits").click();
  await expect(playground.diagnostics).toContainText(["nested more than 1000 deep"]);
});

test("a wasm file that cannot be fetched is reported, and fetched again", async ({ playground, page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await page.goto(playground.url);
  await expect(playground.alert).toContainText(/could not be loaded.*503/s);
  await page.unroute("**/*.wasm");
  await playground.button("Try again").click();
  await expect(playground.value).toBeVisible();
});

test("an endless loop ends at the step limit", async ({ playground }) => {
  await playground.open("while (true) { }");
  await expect(playground.diagnostics).toContainText(["Limit reached"]);
  await expect(playground.button("Run again with up to 3.5 billion steps")).toBeVisible();
  await playground.write("1 + 1");
  await expect(playground.value).toHaveText("2");
});

test("a run that never returns holds up neither the colours, the tree nor the next edit", async ({ playground }) => {
  await playground.patchWorkers(hangOnStuck);
  await playground.open('"stuck"');
  await expect(playground.status).toHaveText("Running…");
  await expect(playground.source.locator(".token-string")).toHaveText('"stuck"');
  await expect(playground.nodes).toHaveText([/stuck/]);

  await playground.write("6 * 7");
  await expect(playground.value).toHaveText("42");
  await expect(playground.status).toBeEmpty();
});

test("an answer for an older text is never shown", async ({ playground, page }) => {
  await playground.patchWorkers(() => {
    const post = self.postMessage.bind(self);
    let isLate = false;
    self.addEventListener("message", ({ data }) => {
      isLate = data.source === '"older"';
    });
    self.postMessage = (message) => {
      if (isLate) self.answerNow = () => post(message);
      else post(message);
    };
  });
  await page.clock.install();
  await playground.open();
  await expect(playground.steps).toBeVisible();
  // With time stopped the page keeps its workers, and so has to deal with their late answers.
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await playground.write('"older"');
  await playground.write('"newer"');
  await page.evaluate(() => {
    window.everShown = "";
    const record = () => {
      for (const view of document.querySelectorAll("section, [role=tree]")) window.everShown += view.textContent;
    };
    new MutationObserver(record).observe(document.body, { subtree: true, childList: true, characterData: true });
  });

  expect(page.workers()).toHaveLength(2);
  for (const worker of page.workers()) {
    await expect.poll(() => worker.evaluate(() => "answerNow" in self)).toBe(true);
    await worker.evaluate(() => self.answerNow());
  }
  await expect(playground.value).toContainText("newer");
  await expect(playground.tree).toContainText("newer");
  const everShown = await page.evaluate(() => window.everShown);
  expect(everShown).toContain("newer");
  expect(everShown).not.toContain("older");
});

test("a worker that cannot load is reported, and trying again keeps the text", async ({ playground, page }) => {
  await page.route(WORKER_SCRIPT, (route) => route.abort());
  await page.goto(playground.url);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await playground.write("6 * 7");

  await page.unroute(WORKER_SCRIPT);
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(playground.value).toHaveText("42");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a browser without WebAssembly is told so", async ({ playground, page }) => {
  await playground.patchWorkers(() => {
    delete self.WebAssembly;
  });
  await page.goto(playground.url);
  await expect(page.getByRole("alert")).toContainText(/could not be loaded.*WebAssembly is not defined/s);
});

test("a worker that dies is reported, and the next edit replaces it", async ({ playground, page }) => {
  await playground.patchWorkers(() => {
    self.addEventListener("message", (event) => {
      if (!event.data.source?.includes("fatal")) return;
      event.stopImmediatePropagation();
      throw new Error("out of luck");
    });
  });
  await playground.open('"fatal"');
  await expect(page.getByRole("alert")).toContainText(/stopped unexpectedly.*out of luck/s);
  await expect(playground.value).toBeHidden();

  await playground.write("6 * 7");
  await expect(playground.value).toHaveText("42");
  await expect(playground.nodes).toHaveCount(3);
  await expect(page.getByRole("alert")).toBeHidden();
});

test("further questions about a program change no answer, are never slow, and end with the program", async ({
  playground,
  page,
}) => {
  await playground.patchWorkers(() => {
    self.addEventListener("message", ({ data }) => {
      while (data.hangs) {}
    });
  });
  await page.clock.install();
  await playground.open("6 * 7");
  await expect(playground.value).toHaveText("42");
  const host = page.locator("expr-playground-page");
  const displays = await host.evaluate(async (one) => {
    const ask = (source, signal) =>
      one.engine.ask("run", { source }, signal).then(
        ({ display }) => display,
        ({ name }) => name,
      );
    const [kept, dropped] = [new AbortController(), new AbortController()];
    const asked = [ask("1", kept.signal), ask("2", dropped.signal), ask("3", kept.signal)];
    dropped.abort();
    window.hanging = one.engine.ask("run", { hangs: true }, kept.signal).catch(({ name }) => name);
    return Promise.all(asked);
  });
  expect(displays).toEqual(["1", "AbortError", "3"]);
  await page.clock.runFor(1000);
  await expect(playground.value).toHaveText("42");
  await expect(playground.status).toBeEmpty();
  await playground.write("2 + 3");
  await expect(playground.value).toHaveText("5");
  expect(await page.evaluate(() => window.hanging)).toBe("AbortError");
});
