const MASK = "**********";

/**
 * Text that shows as asterisks in logs, JSON and template strings. Only `reveal()` gives it out.
 *
 * @example
 * ```ts
 * import { Secret } from "@starlace/config";
 *
 * const token = new Secret("hunter2");
 * console.log(`${token}`); // **********
 * const authorization = `Bearer ${token.reveal()}`;
 * ```
 */
export class Secret {
  readonly #value: string;

  constructor(value: string) {
    if (typeof value !== "string") throw new TypeError(`A Secret holds a string, but got ${typeof value}.`);
    this.#value = value;
  }

  reveal(): string {
    return this.#value;
  }

  toString(): string {
    return MASK;
  }

  toJSON(): string {
    return MASK;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Secret(${MASK})`;
  }
}
