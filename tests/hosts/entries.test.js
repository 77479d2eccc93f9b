import { expect, test } from "vitest";
import { shippedDialects } from "../../scripts/dialects.mjs";
import { inPage, inViteBuild, inViteDev, inWebpack } from "./runners/browsers.js";
import { inEsbuildForNode, inJest, inNode, inWorkerd } from "./runners/servers.js";

const IDS = shippedDialects().sort();
const ENTRIES = [{ subpath: "", ids: IDS }, ...IDS.map((id) => ({ subpath: `/${id}`, ids: [id] }))];

/** Long enough to go through the text codecs, in both directions. */
const TEXT = "größer als 5 € — 大きい 😀 and some plain letters";

/** Runs in the host, so it may use nothing from this file. */
function probe(entry, text) {
  let error;
  try {
    entry.evaluate("(1 +");
  } catch (thrown) {
    error = thrown;
  }
  return JSON.stringify({
    ids: entry.dialects.map(({ id }) => id).sort(),
    number: entry.evaluate("a * b + 1", { a: 2, b: 3 }),
    variable: entry.evaluate("text", { text }),
    literal: entry.evaluate(`"${text}"`),
    error: error instanceof entry.ExprError && error.kind,
    hasReference: "disassemble" in entry && entry.vocabulary().length > 0,
  });
}

const probing = (entry) => `(${probe})(${entry}, "${TEXT}")`;

const EXPECTED = ENTRIES.map(({ subpath, ids }) =>
  JSON.stringify({ ids, number: 7, variable: TEXT, literal: TEXT, error: "syntax", hasReference: subpath === "" }),
);

// All entries are loaded before any is used, which shows that none takes over another's engine.
const imports = ENTRIES.map(({ subpath }, at) => `import * as entry${at} from "exprlab${subpath}";`).join("\n");
const requires = ENTRIES.map(({ subpath }, at) => `const entry${at} = require("exprlab${subpath}");`).join("\n");
const probes = ENTRIES.map((_, at) => probing(`entry${at}`));
const logs = probes.map((call) => `console.log(${call});`).join("\n");

test.for([
  ["Node", inNode],
  ["Vite's dev server", inViteDev],
  ["a Vite build", inViteBuild],
  ["webpack", inWebpack],
  ["an esbuild bundle for Node", inEsbuildForNode],
])("every entry can be imported and required in %s", async ([, inHost]) => {
  expect(await inHost(`${imports}\n${logs}`, "mjs")).toEqual(EXPECTED);
  expect(await inHost(`${requires}\n${logs}`, "cjs")).toEqual(EXPECTED);
});

test.for(["jsdom", "node"])("every entry works in Jest's %s environment", (environment) => {
  expect(inJest(`${requires}\n${logs}`, "js", environment)).toEqual(EXPECTED);
});

test("every entry works in workerd", () => {
  const worker = `${imports}\nexport default { fetch: () => new Response([${probes}].join("\\n")) };`;
  expect(inWorkerd(worker)).toEqual(EXPECTED);
});

test("every entry works from a script tag, under a policy that forbids `eval`", async () => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'">`;
  const tags = ENTRIES.map(
    ({ subpath }) => `
      <script src="node_modules/exprlab/dist${subpath}/script.js"></script>
      <script>console.log(${probing("exprlab")})</script>`,
  );
  expect(await inPage(policy + tags.join(""))).toEqual(EXPECTED);
});

test("every entry works as a module in a page without a bundler", async () => {
  const byPath = imports.replaceAll(/"exprlab(.*)"/g, '"./node_modules/exprlab/dist$1/inline.js"');
  expect(await inPage(`<script type="module">${byPath}\n${logs}</script>`)).toEqual(EXPECTED);
});

test("`instanceof ExprError` holds across entries and module formats, and for nothing else", () => {
  const program = `
    import { createRequire } from "node:module";
    import { ExprError } from "exprlab";
    import * as slim from "exprlab/slim";
    class Narrower extends ExprError {}
    try {
      createRequire(import.meta.url)("exprlab/${IDS[0]}").evaluate("(1 +");
    } catch (error) {
      console.log(error instanceof ExprError, error instanceof slim.ExprError, error instanceof Narrower);
      console.log(new Error() instanceof ExprError, null instanceof ExprError);
    }`;
  expect(inNode(program, "mjs")).toEqual(["true true false", "false false"]);
});

test("the slim entry takes each wasm file, and says what it lacks", () => {
  const program = `
    const slim = require("exprlab/slim");
    const wasm = (name) => require("node:fs").readFileSync(require.resolve(\`exprlab/wasm/\${name}.wasm\`));
    function attempt(call) {
      try { console.log(call()); } catch (error) { console.log(error.message); }
    }
    attempt(() => slim.run("1"));
    slim.init(new WebAssembly.Module(wasm("all")));
    attempt(() => ${probing("slim")});
    for (const id of ${JSON.stringify(IDS)}) {
      slim.init(wasm(id));
      attempt(() => \`\${slim.dialects.map(({ id }) => id)} \${slim.evaluate("6 * 7")}\`);
    }
    attempt(() => slim.disassemble("1"));
    attempt(() => slim.vocabulary());`;
  expect(inNode(program, "cjs")).toEqual([
    expect.stringContaining("call `init` first"),
    EXPECTED[0],
    ...IDS.map((id) => `${id} 42`),
    expect.stringContaining("`disassemble` needs all.wasm"),
    expect.stringContaining("`vocabulary` needs all.wasm"),
  ]);
});
