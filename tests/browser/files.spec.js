import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";

async function openFile(playground, name, text) {
  const chooser = playground.page.waitForEvent("filechooser");
  await playground.button("Open").click();
  await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

test("a file opens in the dialect of its extension, and the source downloads", async ({ playground, page }) => {
  await playground.open("111 + 1");
  await openFile(playground, "a.KRPT", "\ufeff\r\n2 / 3");
  await expect(playground.value).toHaveText("2/3");

  const downloading = page.waitForEvent("download");
  await playground.button("Download").click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe("program.krpt");
  expect(await readFile(await download.path(), "utf8")).toBe("\n2 / 3");
  await playground.openDraft("111 + 1");
});

test("a dropped file opens, unless it is not text", async ({ playground, page }) => {
  const drop = async (name, bytes) => {
    const dataTransfer = await page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(content)], fileName));
        return transfer;
      },
      [name, [...bytes]],
    );
    await playground.source.dispatchEvent("drop", { dataTransfer });
  };
  await playground.open();
  await drop("a.meow", Buffer.from("5--3", "utf16le"));
  await expect(playground.dialect).toHaveValue("catspeak");
  await drop("a.png", [0x89, 0xff]);
  await expect(playground.alert).toContainText("a.png could not be read: line 1 is not UTF-8");
  await expect(playground.source).toHaveText("5--3");
});

test("a file leaves the variables, and Go back leads to it from an example", async ({ playground }) => {
  await playground.visit({ source: "n", variables: '{"n": 6}' });
  await openFile(playground, "a.ml", "n * 7");
  await expect(playground.value).toHaveText("42");
  await playground.openExample(0);
  await playground.button("Go back").click();
  await expect(playground.source).toHaveText("n * 7");
  await expect(playground.value).toHaveText("42");
});

test("the remark about a file's extension does not push Go back away", async ({ playground, page }) => {
  await playground.open("111 + 1");
  await openFile(playground, "notes.txt", "222");
  await expect(page.getByText("No dialect has the extension of notes.txt")).toBeVisible();
  await playground.button("Go back").click();
  await expect(playground.value).toHaveText("112");
});

test("a JSON file fills the variables, and what they held is kept", async ({ playground }) => {
  await playground.open("n * 7");
  await openFile(playground, "a.json", '{"n": 6}');
  await expect(playground.variables).toHaveText('{"n": 6}');
  await expect(playground.value).toHaveText("42");
  await expect.poll(() => playground.savedSources()).toEqual(["n * 7"]);

  await openFile(playground, "b.JSON", '{"n": 7}');
  await expect(playground.value).toHaveText("49");
  await playground.button("Drafts").click();
  await playground.button('{"n": 6}').click();
  await expect(playground.value).toHaveText("42");
});
