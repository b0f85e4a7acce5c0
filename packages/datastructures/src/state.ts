/**
 * Named values, read and written as properties. Type yours by declaration merging.
 *
 * @example
 * ```ts
 * import { State } from "@starlace/datastructures";
 *
 * declare module "@starlace/datastructures" {
 *   interface State {
 *     visits: number;
 *   }
 * }
 *
 * const state = new State({ visits: 0 });
 * state.visits += 1;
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
