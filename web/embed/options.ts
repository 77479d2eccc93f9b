import type { EmbedOptions } from "./public.js";

/** The attributes that an upgraded block takes from the options, unless it has its own. */
export const BLOCK_ATTRIBUTES = [
  "line-values",
  "session",
  "setup",
  "variables",
  "now",
  "seed",
  "views",
  "open",
  "readonly",
  "theme",
];
export const FLAGS = ["line-values", "readonly"];

export const options: EmbedOptions = {};

export function optionName(attribute: string): keyof EmbedOptions {
  return attribute.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) as keyof EmbedOptions;
}

/** Several generators give a script no attributes, so the query of its address counts too. */
export function optionsOfScriptTag(): EmbedOptions {
  const script = findScriptTag();
  const given: Record<string, string | undefined> = {
    ...Object.fromEntries(
      Array.from(new URL(script?.src ?? import.meta.url).searchParams, ([name, value]) => [optionName(name), value]),
    ),
    ...script?.dataset,
  };
  const flags = FLAGS.map(optionName).map((name) => [name, given[name] !== "false"]);
  // Resolved now, since the page's address changes with client-side navigation.
  const addresses = ["wasm", "playground"].map((name) => [name, given[name] && absolute(given[name])]);
  return { ...given, ...Object.fromEntries([...flags, ...addresses].filter(([name]) => String(name) in given)) };
}

function absolute(address: string): string {
  return Object.assign(document.createElement("a"), { href: address }).href;
}

/** A module has no `currentScript`, and after a CDN's redirect its address is no longer that of its tag. */
function findScriptTag(): HTMLScriptElement | undefined {
  const modules = [...document.querySelectorAll<HTMLScriptElement>("script[type=module][src]")];
  return (
    modules.find(({ src }) => src === import.meta.url) ?? modules.find(({ src }) => /\/dist\/embed\.js(\?|$)/.test(src))
  );
}
