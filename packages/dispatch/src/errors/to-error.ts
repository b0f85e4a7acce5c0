import { kindOf } from "@starlace/types";

/** Errors from another realm, such as a test runner's, fail `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

export function toError(thrown: unknown): Error {
  if (isError(thrown)) return thrown;
  const shown = typeof thrown === "string" ? JSON.stringify(thrown) : kindOf(thrown);
  return new Error(`Something that is not an Error was thrown: ${shown}`, { cause: thrown });
}
