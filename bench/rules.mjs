// Rules of the kinds that hosts write, their rows, and how each evaluator is given them.

const COUNTRIES = ["DE", "FR", "US", "AT", "GB", "CH", "NL"];
const VAT = { DE: 19, FR: 20, US: 0, AT: 20, GB: 20, CH: 8.1, NL: 21 };
const SERVED = ["DE", "AT", "CH", "NL"];
const DOMAINS = ["example.com", "mail.example.org", "shop.test"];

const rowsOf = (make) => Array.from({ length: 1000 }, (_, n) => make(n));

const parcel = (n) => ({
  id: n,
  weight: 0.25 + ((n * 31) % 80) / 4,
  distance: 12.5 + ((n * 17) % 900),
  base: 3.5 + (n % 5),
  net: 4.75 + ((n * 53) % 400),
  country: COUNTRIES[(n * 5) % COUNTRIES.length],
  email: `customer${n}@${DOMAINS[n % DOMAINS.length]}`,
  express: n % 4 === 0,
});

const cart = (n) => ({
  id: n,
  items: Array.from({ length: 6 }, (_, line) => ({
    sku: `A-${(n * 7 + line) % 500}`,
    price: 2.5 + ((n * 29 + line * 41) % 110),
    qty: 1 + ((n + line) % 4),
  })),
});

/** One nested field of an account that also holds this many records. */
const largeRow = (records) => ({
  text: "account.profile.rating > 3.5",
  value: ({ account }) => account.profile.rating > 3.5,
  row: (n) => ({
    account: {
      id: n,
      profile: { name: `Customer ${n}`, rating: 1.25 + (n % 4) },
      history: Array.from({ length: records }, (_, at) => ({ id: at, total: 9.5 + at, state: "paid" })),
    },
  }),
});

/** A table of this many keys among the defaults. */
function largeTable(keys) {
  const zones = Object.fromEntries(Array.from({ length: keys }, (_, at) => [`Z${at}`, 0.5 + (at % 37)]));
  return {
    text: "weight * zones[zone]",
    value: ({ weight, zone }) => weight * zones[zone],
    row: (n) => ({ ...parcel(n), zone: `Z${(n * 7919) % keys}` }),
    variables: { zones },
  };
}

const arithmetic = (dialect) => ({
  dialect,
  text: "(base + weight * 1.5) * (1.0 + distance / 250.0) - 0.75",
  value: ({ base, weight, distance }) => (base + weight * 1.5) * (1 + distance / 250) - 0.75,
});

/**
 * `text` is exprlab's, and a peer's too unless the rule has one under the peer's name. `row` makes a row from its index.
 * `functions` and `variables` are exprlab's options. Each peer gets those in its own way, and `peerFunctions` in place of
 * the library that it lacks.
 */
export const RULES = {
  "Arithmetic in ML": arithmetic("ml"),
  "Arithmetic in Catspeak": arithmetic("catspeak"),
  "Arithmetic in SGScript": arithmetic("sgscript"),
  "Arithmetic in Monkey2": arithmetic("monkey2"),
  "Library calls": {
    text: "min(max(weight * 2.5, 4.0), 39.0)",
    value: ({ weight }) => Math.min(Math.max(weight * 2.5, 4), 39),
    peerFunctions: { min: Math.min, max: Math.max },
  },
  Membership: {
    text: '["DE", "AT", "CH"].count(country) > 0',
    "cel-js": 'country in ["DE", "AT", "CH"]',
    subscript: '["DE", "AT", "CH"].includes(country)',
    value: ({ country }) => ["DE", "AT", "CH"].includes(country),
  },
  "A list among the defaults": {
    text: "served.count(country) > 0",
    "cel-js": "country in served",
    subscript: "served.includes(country)",
    value: ({ country }) => SERVED.includes(country),
    variables: { served: SERVED },
  },
  Text: {
    text: 'email.endswith("@example.com")',
    "cel-js": 'email.endsWith("@example.com")',
    subscript: 'email.endsWith("@example.com")',
    value: ({ email }) => email.endsWith("@example.com"),
  },
  "Line items": {
    text: "import functional; functional.some(fn(item) => item.price > 100.0, items)",
    "cel-js": "items.exists(item, item.price > 100.0)",
    subscript: "items.some(item => item.price > 100.0)",
    value: ({ items }) => items.some((item) => item.price > 100),
    row: cart,
  },
  "A host function": {
    text: "net * (1.0 + vat(country) / 100.0)",
    value: ({ net, country }) => net * (1 + VAT[country] / 100),
    functions: { vat: (country) => VAT[country] },
  },
  "A large row": largeRow(60),
  Defaults: {
    text: "net >= freeFrom ? 0.0 : base + surcharge",
    value: ({ net, base }) => (net >= 150 ? 0 : base + 1.25),
    variables: { freeFrom: 150, surcharge: 1.25 },
  },
  "A large table": largeTable(2000),
};

/** Krypton works with exact fractions, which no peer does. Its result is rounded once, so it may differ in the last digit. */
export const EXACT_RULES = { "Arithmetic in Krypton": { ...arithmetic("krypton"), tolerance: 1e-14 } };

/** The rules of the same names, with ten times as much data that they do not read. */
export const TENFOLD_RULES = { "A large row": largeRow(600), "A large table": largeTable(20_000) };

/** Each fails for every row with this `code`. */
export const FAILING_RULES = {
  "Null in arithmetic": { text: "net * qty", row: (n) => ({ ...parcel(n), qty: null }), code: "type-mismatch" },
  "A missing variable": { text: "base + wieght * 1.5", code: "unknown-name" },
  "A missing key": {
    text: "net * rates[country]",
    row: (n) => ({ ...parcel(n), rates: { SE: 25 } }),
    code: "unknown-field",
  },
  "Division by zero": { text: "net / qty", row: (n) => ({ ...parcel(n), qty: 0 }), code: "division-by-zero" },
  "A value that cannot be given": {
    text: "net * order.discount",
    row: (n) => ({ ...parcel(n), order: { discount: () => 0.9 } }),
    code: "host-value",
  },
};

export const rowsFor = ({ row = parcel }) => rowsOf(row);

/** None unless the rule needs some. */
export function optionsFor({ dialect = "ml", functions, variables }) {
  return dialect !== "ml" || functions || variables ? { dialect, functions, variables } : undefined;
}

/** Each gives a function of a row, and the rows as it takes them. */
export const RULE_EVALUATORS = {
  async exprlab(rule, rows) {
    const { compile } = await import("../dist/index.js");
    return [compile(rule.text, optionsFor(rule)).evaluate, rows];
  },
  async evaluate(rule, rows) {
    const { evaluate } = await import("../dist/index.js");
    const [text, options] = [rule.text, optionsFor(rule)];
    // The options are a new object in each call, as they are where a host writes them into the call.
    return [options ? (row) => evaluate(text, row, { ...options }) : (row) => evaluate(text, row), rows];
  },
  async "cel-js"(rule, rows) {
    const { Environment } = await import("@marcbachmann/cel-js");
    const environment = new Environment({ unlistedVariablesAreDyn: true });
    for (const [name, handler] of Object.entries({ ...rule.functions, ...rule.peerFunctions })) {
      environment.registerFunction(`${name}(${Array(handler.length).fill("dyn")}): double`, handler);
    }
    for (const [name, value] of Object.entries(rule.variables ?? {})) {
      const ofContainer = Array.isArray(value) ? "list<string>" : "map<string, double>";
      environment.registerConstant(name, typeof value === "number" ? "double" : ofContainer, value);
    }
    return [environment.parse(rule["cel-js"] ?? rule.text), rows];
  },
  async subscript(rule, rows) {
    const { default: compile } = await import("subscript/justin");
    // It has one context for everything, which is put together here, before the timing.
    const shared = { ...rule.variables, ...rule.functions, ...rule.peerFunctions };
    return [compile(rule.subscript ?? rule.text), rows.map((row) => Object.assign(row, shared))];
  },
};
