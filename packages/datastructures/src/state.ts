/**
 * Named values, read and written as properties. Type yours by declaration merging:
 *
 * ```ts
 * declare module "starlace" {
 *   interface State { db: Database }
 * }
 * ```
 */
export class State {
  [key: string]: unknown;

  constructor(values?: object) {
    if (values) Object.assign(this, values);
  }

  [Symbol.iterator](): IterableIterator<[string, unknown]> {
    return Object.entries(this).values();
  }
}
