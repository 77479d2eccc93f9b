import fc from "fast-check";
import { expect, test } from "vitest";
import { StreamDecoder } from "../../web/package/cli/repl/stream-decoder.ts";
import { decodeText, UndecodableText } from "../../web/text/decode.ts";
import { exprlab, success } from "./shell.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

function outcomeOf(decode) {
  try {
    return { text: decode() };
  } catch (error) {
    if (!(error instanceof UndecodableText)) throw error;
    return { refusal: error.message };
  }
}

const WAYS_TO_SAVE = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16LE": (text) => utf16(text),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16LE with a mark and CRLF": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16BE with a mark": (text) => utf16(`\ufeff${text}`).swap16(),
};

test.each(Object.entries(WAYS_TO_SAVE))("%s changes no text", (_, save) => {
  for (const text of ["", "1", 'x = "é😀";\n\ny\n', "приветствие\nмир", "一丁目的価格表\n"]) {
    expect(decodeText(save(text))).toBe(text);
  }
});

test("a zero byte does not make UTF-8 into UTF-16", () => {
  for (const text of ['print("a\0b");\n', 'print("\0b");\n']) expect(decodeText(Buffer.from(text))).toBe(text);
});

test.each([
  [Buffer.from("a\r\nb\rcaf\xe9\n", "latin1"), /^line 3 is not UTF-8\. .* Windows-1252/],
  [Buffer.from("a\n€").subarray(0, -1), /^line 2 is not UTF-8/],
  [utf16("\ufeffa\n\ud800b"), /^line 2 is not UTF-16LE/],
  [utf32("\ufeffa"), /UTF-32/],
  [utf32("a + b\n"), /UTF-32/],
  [Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), /not text/],
])("what is not Unicode text is refused: %#", (bytes, message) => {
  expect(() => decodeText(bytes)).toThrow(message);
});

test("a stated code page is read, unless a mark says otherwise", () => {
  expect(decodeText(Uint8Array.of(0x93, 0x80, 0xe9, 0x94), "windows-1252")).toBe("“€é”");
  expect(decodeText(Buffer.from("\ufeffé"), "windows-1252")).toBe("é");
});

test.each([
  ["euc-kr", "c7d1b1db", "한글"],
  ["big5", "a4a4a4e5", "中文"],
  ["euc-jp", "c6fccbdc8eb1", "日本ｱ"],
  ["gbk", "a2e3a8bffe9f", "€ǹ䶮"],
  ["shift_jis", "93fa1a1c7f", "日\x1a\x1c\x7f"],
  ["ibm866", "9f1a1c7f", "Я\x1a\x1c\x7f"],
  ["windows-874", "a1", "ก"],
])("%s reads %s", (encoding, hex, text) => {
  expect(decodeText(Buffer.from(hex, "hex"), encoding)).toBe(text);
});

test.each([
  ["euc-kr", "8c63", "똠"],
  ["euc-kr", "8141", "갂"],
  ["big5", "8740", "䏰"],
  ["big5", "80", undefined],
  ["euc-jp", "8341", undefined],
  ["gbk", "ff", undefined],
  ["koi8-ru", "ae", "ў"],
  ["windows-874", "db", undefined],
  ["windows-1253", "aa", undefined],
])("%s does not garble %s", (encoding, hex, meant) => {
  // A later Node may know the character, and then that is the right answer.
  const outcome = outcomeOf(() => decodeText(Buffer.from(`0a${hex}`, "hex"), encoding));
  const refusal = { refusal: `line 2 is not ${encoding.toUpperCase()}. Save it as UTF-8` };
  expect(meant ? [refusal, { text: `\n${meant}` }] : [refusal]).toContainEqual(outcome);
});

test.each([
  ["UTF-8", Buffer.from('a\r\nb\r"é😀"\n'), undefined],
  ["UTF-16 with a mark", utf16("\ufeffa\r\né\n"), undefined],
  ["UTF-16 without one", utf16("a = 1\r\né\n"), "windows-1252"],
  ["UTF-8 after lines of ASCII", Buffer.from("a\r\nb\né€\nc"), "windows-1252"],
  ["a code page after lines of ASCII", Buffer.from("a\nb\n\xff\xfe\x80\n", "latin1"), "windows-1252"],
  ["a fault in UTF-8", Buffer.from("a\r\nb\rcaf\xe9\nd\n", "latin1"), undefined],
  ["a fault in UTF-16", utf16("\ufeffa\n\ud800b\n"), undefined],
  ["a last character that is cut", Buffer.from("a\n€").subarray(0, -1), undefined],
  ["extended Hangul", Buffer.from("c7d10a8c630a", "hex"), "euc-kr"],
  ["UTF-32", utf32("\ufeffa\n"), undefined],
])("the repl reads %s as a file is read, wherever its chunks end", (_, bytes, stated) => {
  const asFile = outcomeOf(() => decodeText(bytes, stated));
  for (let size = 1; size <= bytes.length; size++) {
    const inChunks = outcomeOf(() => {
      const decoder = new StreamDecoder(stated);
      let text = "";
      for (let start = 0; start < bytes.length; start += size)
        text += decoder.write(bytes.subarray(start, start + size));
      return text + decoder.end();
    });
    expect(inChunks, `in chunks of ${size}`).toEqual(asFile);
  }
});

test("any bytes are read or refused, and none is replaced", () => {
  const byte = fc.oneof(fc.constantFrom(0, 0x0a, 0x0d, 0xfe, 0xff), fc.integer({ min: 0, max: 0xfc }));
  const isSound = (bytes) => {
    try {
      return !/[\r\ufffd]/.test(decodeText(Uint8Array.from(bytes)));
    } catch (error) {
      return error instanceof UndecodableText;
    }
  };
  fc.assert(fc.property(fc.array(byte), isSound), { seed: 1, numRuns: 2000 });
});

test.each([
  [["run", "a.ml", "--vars", "a.json"], "a.ml:3:6"],
  [["check", "a.md"], "a.md:4:"],
  [["repl", "--vars", "a.json"], "<stdin>:3:6"],
])("%j gives the same from UTF-16 with CRLF and no last line end", async (args, place) => {
  const program = 'print(name, len("a\nb"));\n"😀"+nam\n';
  const texts = { "a.ml": program, "a.json": '{"name": "é"}\n', "a.md": "é\n\n```ml\n1  // => 2\n```\n" };
  const runSaved = (save) => {
    const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, save(text)]));
    return exprlab(args, { files, input: save(program) });
  };
  const clean = await runSaved((text) => text);
  expect(clean.stdout + clean.stderr).toContain(place);
  expect(await runSaved((text) => WAYS_TO_SAVE["UTF-16LE with a mark and CRLF"](text.trimEnd()))).toEqual(clean);
});

test.each([[["run", "-"]], [["repl"]]])("%j refuses a code page until it is named", async (args) => {
  const input = Buffer.from('print("\x80");\n', "latin1");
  const refusal = expect.stringMatching(/line 1 is not UTF-8.*--encoding windows-1252/);
  expect(await exprlab(args, { input })).toEqual({ stdout: "", stderr: refusal, code: 2 });
  expect(await exprlab([...args, "--encoding", "cp1252"], { input })).toEqual(success("€\n"));
});

test.each([
  ["run -", "euc-kr", "8c63"],
  ["repl", "windows-949", "8c63"],
  ["run -", "KOI8-RU", "ae"],
])("%s --encoding %s prints nothing garbled for %s", async (words, encoding, hex) => {
  const input = Buffer.concat([Buffer.from('print("'), Buffer.from(hex, "hex"), Buffer.from('");\n')]);
  const { stdout, code } = await exprlab([...words.split(" "), "--encoding", encoding], { input });
  expect(["2 ", "0 똠\n", "0 ў\n"]).toContain(`${code} ${stdout}`);
});

test("a code page that is named for one file does not garble the others", async () => {
  const files = { "a.json": Buffer.from('{"name": "caf\xe9"}', "latin1") };
  for (const input of [Buffer.from('print(name, "é€");'), utf16('print(name, "é€");')]) {
    const result = await exprlab(["run", "-", "--vars", "a.json", "--encoding", "windows-1252"], { files, input });
    expect(result).toEqual(success("café é€\n"));
  }
  expect(decodeText(Uint8Array.of(0xd2, 0xbb), "gbk")).toBe("一");
});
