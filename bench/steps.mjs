// How soon the debugger answers a step and a jump in long runs. It needs `npm run build` and Chromium.

import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/chromium.mjs";
import { serveSite } from "../scripts/serve-site.mjs";
import { linkTo } from "../tests/browser/fixtures.js";

/** This many cross the edge of a window. */
const STEPS = 450;
const JUMPS = [0.9, 0.2, 0.7, 0.4, 0.99, 0.1, 0.6, 0.3, 0.8, 1, 0.5];
const PAUSE_BETWEEN_JUMPS_MS = 300;

const PROGRAMS = {
  "a loop": "n = 0; while (n < 20000) { n = n + 1; } n",
  "fib(20)": "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(20)",
  "a runaway recursion": "function down(n) { return down(n + 1); } down(1)",
  "an endless loop": "n = 0; while (true) { n = n + 1; }",
};

/** In the page: from moving the slider to the end of the frame that shows that step. */
async function timeMove({ share, by }) {
  const slider = document.querySelector('[aria-label="Step"]');
  const start = performance.now();
  slider.valueAsNumber = share ? Math.round(share * slider.max) : slider.valueAsNumber + by;
  slider.dispatchEvent(new Event("input"));
  do await new Promise(requestAnimationFrame);
  while (document.querySelector('.workings[aria-busy="true"]'));
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}

function summary(times) {
  const sorted = times.map(Math.round).sort((one, other) => one - other);
  return `${sorted[sorted.length >> 1]} ms, at most ${sorted.at(-1)}`;
}

const { url, close } = await serveSite({ port: 0 });
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
for (const [name, source] of Object.entries(PROGRAMS)) {
  const page = await browser.newPage();
  await page.goto(url + linkTo({ source }));
  const total = await page.getByRole("slider", { name: "Step" }).getAttribute("max");
  const [jumps, steps] = [[], []];
  for (const share of JUMPS) {
    jumps.push(await page.evaluate(timeMove, { share }));
    await page.waitForTimeout(PAUSE_BETWEEN_JUMPS_MS);
  }
  while (steps.length < STEPS) steps.push(await page.evaluate(timeMove, { by: 1 }));
  console.log(`${name}, ${total} steps: a step takes ${summary(steps)}; a jump ${summary(jumps)}`);
  await page.close();
}
await browser.close();
await close();
