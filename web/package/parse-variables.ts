// Reads variables from JSON without losing what a person meant by the way a number is written.

import type { Variables } from "./types.js";

/** A pattern for a whole string would overflow the stack on one with millions of escapes. */
const ESCAPE_QUOTE_OR_NUMBER = /\\.|"|-?\d[\d.eE+-]*/g;

type Container = Record<string, unknown>;

/**
 * Reads a JSON object as `JSON.parse` does, but a number with a point or an exponent stays a float, and a large
 * integer keeps its digits. A whole float such as `30.0` becomes a `Number` object, and a large integer a BigInt.
 * @throws {SyntaxError} If the text is not JSON.
 * @throws {TypeError} If it is not an object.
 * @example evaluate("str(price)", parseVariables('{"price": 30.0}')) // "30.0"
 */
export function parseVariables(json: string): Variables {
  if (typeof json !== "string") throw new TypeError(`json must be a string, not ${typeof json}`);
  const text = json.replace(/^\ufeff/, "");
  const variables: unknown = JSON.parse(text);
  if (!isContainer(variables) || Array.isArray(variables)) {
    throw new TypeError('the variables go in an object, such as {"price": 30}');
  }
  // With its numbers in quotes the text has the same shape, and gives each number as it was written.
  const spelled = JSON.parse(quoteNumbers(text));
  const unvisited: [Container, Container][] = [[variables, spelled]];
  for (const [values, spellings] of unvisited) {
    for (const key of Object.keys(values)) {
      const value = values[key];
      if (typeof value === "number") values[key] = asWritten(value, spellings[key] as string);
      else if (isContainer(value)) unvisited.push([value, spellings[key] as Container]);
    }
  }
  return variables;
}

function quoteNumbers(json: string): string {
  let isInString = false;
  return json.replace(ESCAPE_QUOTE_OR_NUMBER, (token) => {
    if (token !== '"') return isInString ? token : `"${token}"`;
    isInString = !isInString;
    return token;
  });
}

function asWritten(value: number, spelling: string): unknown {
  const isFloat = /[.eE]/.test(spelling);
  // A script gets any other number as a float already.
  if (Number.isSafeInteger(value)) return isFloat ? Object(value) : value;
  return isFloat ? value : BigInt(spelling);
}

function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}
