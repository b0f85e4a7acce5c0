/** The key under which `console.log` looks for a custom view, on Node, Bun and Deno. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export type Inspect = (value: unknown, options: object) => string;

/** Prints like a plain object with the class's name in front. */
export function labelled(owner: object, view: unknown, options: object, inspect: Inspect): string {
  return `${owner.constructor.name} ${inspect(view, options)}`;
}
