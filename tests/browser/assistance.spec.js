import { expect, Playground, test } from "./fixtures.js";

const completions = (page) =>
  page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) .cm-completionLabel");

/** Asks until there is an answer, since completion loads after the first result. */
async function expectCompletion(playground, typed, wanted) {
  await playground.source.press("ControlOrMeta+End");
  await playground.page.keyboard.type(typed);
  await expect(async () => {
    if ((await completions(playground.page).count()) === 0) await playground.page.keyboard.press("Control+Space");
    await expect(completions(playground.page).first()).toHaveText(wanted, { timeout: 1000 });
  }).toPass();
  await playground.page.keyboard.press("Tab");
}

test("keywords, library names, declared names and variables are completed", async ({ playground }) => {
  await playground.visit({ source: "import math; function triple(n) { return n * 3; }\n", variables: '{"width": 4}' });
  await expectCompletion(playground, "trip", "triple");
  await expectCompletion(playground, "(math.sqr", "sqrt");
  await expectCompletion(playground, "(wid", "width");
  await playground.page.keyboard.type("))");
  await expect(playground.value).toHaveText("6.0");
  await expectCompletion(playground, "; whi", "while");
});

test("Enter starts a line even while completions are offered", async ({ playground, page }) => {
  await playground.visit({ source: "" });
  await expectCompletion(playground, "prin", "print");
  await page.keyboard.type("; le");
  await expect(completions(page).first()).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(playground.source.locator(".cm-line")).toHaveText(["print; le", ""]);
});

const MEMBERS = [
  ["catspeak", "", "array_sor", "array_sort", "order(a, b)"],
  ["krypton", "Var r = 1 / 3; r", ".Numer", "Numerator", "top of the fraction"],
  ["monkey2", "Local v:=New Vec2f( 3,4 )\nv", ".Normaliz", "Normalize", "Vec3.Normalize"],
  ["monkey2", "Color", ".Titan", "Titanium", "Color.Titanium"],
  ["ml", "import datetime; datetime", ".parseI", "parseISO", "datetime.parseISO("],
  ["ml", "import datetime; datetime.now().addHours(1)", ".addHo", "addHours", "DateTimeObject.addHours("],
];

test("a completion has its sentence, also for a member of a module or a type", async ({ playground, page }) => {
  for (const [dialect, source, typed, name, words] of MEMBERS) {
    await playground.visit({ dialect, source });
    await expect(playground.dialect).toHaveValue(dialect);
    await playground.source.press("ControlOrMeta+End");
    await page.keyboard.type(typed);
    await expect(async () => {
      if ((await completions(page).count()) === 0) await page.keyboard.press("Control+Space");
      await expect(completions(page).first()).toHaveText(name, { timeout: 1000 });
    }).toPass();
    await page.keyboard.press("ArrowDown");
    await expect(page.locator(".cm-completionInfo")).toContainText(words);
    await expect(page.locator(".cm-completionInfo .summary")).toBeInViewport();
    await page.keyboard.press("Escape");
  }
});

test("a script's own function does not get the sentence of the library's", async ({ playground, page }) => {
  await playground.visit({ source: "function len(a, b) { return a; } len(1, 2)" });
  await expect(async () => {
    await playground.result.hover();
    await playground.source.getByText("len", { exact: true }).last().hover();
    await expect(page.locator(".word-card")).toHaveText("len(a, b)", { timeout: 1500 });
  }).toPass();
});

const SIGNATURES = [
  ["ml", "len([1])", "len", /^len\(\w+\)/],
  ["ml", "function area(w, h) { return w * h; } area(2, 3)", "area", "area(w, h)"],
  ["catspeak", "let area = fun (w, h) { w * h }; area(2, 3)", "area", "area(w, h)"],
  ["krypton", "Func Half(n As Int) As Rational { Return n / 2; } Half(3)", "Half", "Half(n As Int) As Rational"],
  ["monkey2", "Function Half:Int( n:Int )\nReturn n/2\nEnd\nHalf( 3 )", "Half", "Half:Int( n:Int )"],
  ["monkey2", "Local size:=1.5\nsize", "size", "size: Float"],
];

test("hovering over a name shows its signature or its type", async ({ playground, page }) => {
  for (const [dialect, source, name, signature] of SIGNATURES) {
    await playground.visit({ dialect, source });
    await expect(async () => {
      await playground.result.hover();
      await playground.source.getByText(name, { exact: true }).last().hover();
      await expect(page.locator(".signature")).toHaveText(signature, { timeout: 1500 });
    }).toPass();
  }
});

test("a bracket is matched past one in a string", async ({ playground }) => {
  await playground.visit({ source: 'len("(" + ")(")' });
  await playground.source.press("End");
  await expect(playground.source.locator(".matching-bracket")).toHaveText(["(", ")"]);
  await expect(
    playground.source.locator(".token-string .matching-bracket, .matching-bracket .token-string"),
  ).toHaveCount(0);
});

test("variables reach the run unrounded, and their faults are marked in their own pane", async ({
  playground,
  page,
}) => {
  await playground.visit({ source: "id + 1" });
  await playground.button("Variables").click();
  await playground.variables.fill('{"id": 9007199254740993}');
  await expect(playground.value).toHaveText("9007199254740994");
  await expect(playground.source).toHaveText("id + 1");

  await playground.variables.fill('{"id": oops}');
  await expect(playground.variables.locator(".cm-lintRange-error")).toHaveText("oops");
  await expect(playground.result).toContainText("The variables have an error");
  await playground.button("Line 1, column 8").click();
  await page.keyboard.type("1");
  await expect(playground.value).toHaveText("2");
});

test("a number written with a point is a float in the pane, after a reload, in a draft and in a link", async ({
  playground,
  page,
  browser,
}) => {
  await playground.visit({ dialect: "monkey2", source: "price / qty", variables: '{"price": 30, "qty": 4}' });
  await expect(playground.value).toHaveText("7");
  await playground.variables.fill('{"price": 30.0, "qty": 4.0}');
  await expect(playground.value).toHaveText("7.5");
  await playground.show("Compare");
  await expect(page.getByRole("row", { name: "Monkey2" })).toContainText("7.5");
  await page.reload();
  await expect(playground.value).toHaveText("7.5");
  await page.goto("about:blank");
  await playground.open();
  await expect(playground.value).toHaveText("7.5");

  await page.waitForURL(/#v1\./);
  const stranger = new Playground(await browser.newPage(), page.url());
  await stranger.open();
  await expect(stranger.value).toHaveText("7.5");
  await stranger.page.close();
});
