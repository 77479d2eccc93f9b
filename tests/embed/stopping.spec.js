import { Playground, WORKER_SCRIPT } from "../browser/fixtures.js";
import { ENDLESS, element, expect, test } from "./fixtures.js";

/** An endless loop reaches the step limit within seconds, which a test of Stop must not race against. */
function hangOnLongRuns() {
  self.addEventListener("message", ({ data }) => {
    while (data.isLast) {}
  });
}

/** Waits until the worker has been given the long run, which comes after a short try and a pause. */
async function startLongRun(block, page) {
  await page.evaluate(() => {
    window.isLongRunSent = false;
  });
  await block.element.evaluate((one, source) => Object.assign(one, { source }), ENDLESS);
  await page.waitForFunction(() => window.isLongRunSent);
}

test.beforeEach(async ({ page }) => {
  await new Playground(page).patchWorkers(hangOnLongRuns);
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      window.isLongRunSent = request.isLast;
      post.call(this, request);
    };
  });
});

for (const place of ["host", "cdn"]) {
  test(`offline, a run can be stopped any number of times: from the ${place}`, async ({ docs, page, host, cdn }) => {
    await docs.open(element("1"), { src: `${{ host, cdn }[place].url}/exprlab/dist/embed.js` });
    const block = docs.block();
    await expect(block.value).toHaveText("1");
    // The editor loads on first use, which needs the network.
    await block.enter();
    await page.waitForLoadState("networkidle");
    await page.unroute(WORKER_SCRIPT);
    await page.context().setOffline(true);
    for (const number of [2, 3]) {
      await startLongRun(block, page);
      await block.button("Stop").click();
      await expect(block.button("Run again")).toBeFocused();
      await block.write(`${number} * 7`);
      await expect(block.value).toHaveText(String(number * 7));
    }
    await expect.poll(() => page.workers().length).toBe(1);
  });
}

test("a run can be stopped, and run again, under a policy that forbids a copy of the worker", async ({
  docs,
  page,
}) => {
  await docs.open(element("1"), { policy: "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" });
  const block = docs.block();
  await expect(block.value).toHaveText("1");
  await startLongRun(block, page);
  await block.button("Stop").click();
  await block.button("Run again").click();
  await block.button("Stop").click();
  await block.write("6 * 7");
  await expect(block.value).toHaveText("42");
});
