// Data of the host's that has no end, or that stands for more than there is memory. Each input must end at a limit.

import { evaluate } from "exprlab";
import { ROUTES } from "../routes.js";

const FIELD = { value: null, enumerable: true, configurable: true, writable: true };

/** It has every key, lists these, and gives another like itself for each. */
function endlessProxy(keys) {
  return new Proxy(
    {},
    {
      get: (_, key) => (typeof key === "string" ? endlessProxy(keys) : undefined),
      ownKeys: () => keys,
      getOwnPropertyDescriptor: () => FIELD,
    },
  );
}

function endlessGetters() {
  return {
    get next() {
      return endlessGetters();
    },
  };
}

function endlessFailures() {
  return {
    get broken() {
      throw new Error("not loaded");
    },
    get next() {
      return endlessFailures();
    },
  };
}

/** Only its last link has a part that needs a path, which is then as long as the chain. */
function longChain(links) {
  let chain = { method() {} };
  for (let link = 0; link < links; link++) chain = { "the next link": chain };
  return chain;
}

class Link {}

/** Each gives the variable `a`, which has a field `next`. */
const ENDLESS = {
  "an endless chain of proxies": () => endlessProxy(["next"]),
  "an endless tree of proxies": () => endlessProxy(["next", "other"]),
  "an endless chain of getters": endlessGetters,
  "an endless chain of getters that throw": endlessFailures,
  "an endless chain that `convert` makes": () => new Link(),
};

/** Each gives an array as `a`. */
const HUGE = {
  "the longest sparse array": () => new Array(2 ** 32 - 1),
  "a proxy that claims the longest array": () =>
    new Proxy([], { get: (_, key) => (key === "length" ? 2 ** 32 - 1 : 1) }),
};

const options = { functions: { take: () => 1 }, convert: () => ({ next: new Link() }) };
const reading = (source, make, take = evaluate) => ({
  ends: "limit",
  work: () => take(source, { a: make() }, options),
});

const inputsFor =
  (walk) =>
  ([name, make]) => [
    [`${name}, walked`, reading(walk, make)],
    [`${name}, as the result`, reading("a", make)],
    [`${name}, printed`, reading("str(a)", make)],
    [`${name}, as an argument`, reading("take(a)", make)],
    [`${name}, in a session`, reading("a", make, ROUTES["a session"])],
    [`${name}, through explain`, reading("a", make, ROUTES.explain)],
  ];

export const ENDLESS_DATA = Object.fromEntries([
  ...Object.entries(ENDLESS).flatMap(inputsFor("p = a; while (true) { p = p.next; }")),
  ...Object.entries(HUGE).flatMap(inputsFor("for (x in a) { }")),
  [
    "new keys of a proxy that has them all",
    reading("i = 0; while (true) { i = i + 1; x = a[str(i)]; }", () => endlessProxy([])),
  ],
  [
    "an endless tree of proxies, in a Monkey2 session",
    {
      ends: "limit",
      work: () => ROUTES["a session"]("a.left", { a: endlessProxy(["left", "right"]) }, { dialect: "monkey2" }),
    },
  ],
  [
    "the longest path",
    { ends: "value", work: () => evaluate("load(); 1", {}, { functions: { load: () => longChain(400_000) } }) },
  ],
  ["keys that the host's object lacks", reading("i = 0; while (true) { i = i + 1; hasattr(a, str(i)); }", () => ({}))],
]);
