import { expect, test } from "./fixtures.js";

const tableOf = (page) => page.getByRole("table", { name: "Comparison" });
const rowOf = (page, name) => tableOf(page).getByRole("row", { name: new RegExp(`^${name}`) });
const open = (page, name) => tableOf(page).getByRole("button", { name }).click();

test("a row that lacks an operator leaves the expression as it is", async ({ playground, page }) => {
  await playground.visit({ source: "7 // 2", views: ["compare"] });
  await open(page, "SGScript");
  await expect(page.getByText("does not carry over to SGScript")).toBeVisible();
  await expect(playground.dialect).toHaveValue("ml");
  await expect(playground.source).toHaveText("7 // 2");
  await expect(rowOf(page, "SGScript")).toContainText("has no //");
});

test("the table stays while its rows are opened in turn, and the first text comes back", async ({
  playground,
  page,
}) => {
  const source = "$FF:UByte + 1 <> 256";
  await playground.visit({ dialect: "monkey2", source, views: ["compare"] });
  const before = await tableOf(page).textContent();
  for (const name of ["ML", "Krypton", "SGScript", "Catspeak"]) {
    await open(page, name);
    await expect(playground.dialect).toHaveValue(name.toLowerCase());
    await expect(playground.source).toHaveText("255 + 1 != 256");
    expect(await tableOf(page).textContent()).toBe(before);
  }
  await open(page, "Monkey2");
  await expect(playground.source).toHaveText(source);
  await playground.write("7 / 2");
  await expect(rowOf(page, "Krypton")).toContainText("7/2");
});

test("choosing a dialect that misreads the text keeps the question", async ({ playground, page }) => {
  await playground.visit({ source: "7 // 2", views: ["compare"] });
  await open(page, "Catspeak");
  await playground.dialect.selectOption("sgscript");
  await expect(rowOf(page, "SGScript")).toContainText("reads // 2 as a comment");
  await expect(rowOf(page, "Krypton")).toContainText("7 Div 2");
  await expect(tableOf(page)).not.toContainText("all agree");
  await expect(playground.source).toHaveText("7 // 2");
});

test("choosing a dialect does not read a respelling anew", async ({ playground, page }) => {
  await playground.visit({ dialect: "catspeak", source: "1 << 2", views: ["compare"] });
  await open(page, "Monkey2");
  await expect(playground.button("Go back")).toHaveCount(0);
  await playground.dialect.selectOption("krypton");
  await expect(playground.source).toHaveText("1 <- 2");
  await playground.dialect.selectOption("ml");
  await expect(playground.source).toHaveText("1 << 2");
  await expect(page.getByText("Respelled from Catspeak")).toBeVisible();
  await expect(rowOf(page, "Krypton").locator(".answer")).toHaveText("4");
});

test("a text in another dialect's spelling is respelled from that one", async ({ playground, page }) => {
  await playground.visit({ source: "not true", views: ["compare"] });
  await expect(page.getByText("Respelled from Monkey2")).toBeVisible();
  await expect(rowOf(page, "Catspeak").locator(".answer")).toHaveText("false");
  await open(page, "ML");
  await expect(playground.source).toHaveText("!true");
});

test("a text that no dialect reads as one expression is said to be unreadable", async ({ playground, page }) => {
  await playground.visit({ source: "never true", views: ["compare"] });
  await expect(page.getByText("ML cannot read your text")).toBeVisible();
  await expect(rowOf(page, "Catspeak")).toContainText("reads this as 2 statements");
  await expect(tableOf(page)).toContainText("nothing to compare");
});

test("only the added pair of parentheses is marked", async ({ playground, page }) => {
  await playground.visit({ source: "(1 + 2) * 3 - 4", views: ["compare"] });
  for (const view of [page.getByRole("group", { name: "Grouping" }), rowOf(page, "Krypton")]) {
    await expect(view.locator("code").first().locator("> *")).toHaveText(["(", "(1 + 2) * 3", ")", " - 4"]);
    await expect(view.locator(".implied")).toHaveText(["(", ")"]);
  }
});
