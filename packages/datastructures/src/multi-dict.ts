import { advise, isStrayPromise, kindOf } from "@starlace/types";
import { INSPECT, type Inspect, labelled } from "./inspect.ts";

/** Pairs, or an object whose arrays stand for repeated keys and whose `undefined` and `null` values are left out. */
export type MultiDictInit<Value> =
  Iterable<readonly [string, Value]> | { readonly [key: string]: Value | readonly Value[] | null | undefined };

/**
 * A value as text, unless that would lose it, as in `[object Object]`.
 *
 * @category For package authors
 */
export function toText(key: string, value: unknown): string {
  if (typeof value === "string") return value;
  const isLossy = typeof value === "object" && (ArrayBuffer.isView(value) || /^\[object \w+\]$/.test(`${value}`));
  if (!isLossy) return `${value}`;
  const fix = isStrayPromise(value) ? "Await" : "Convert";
  throw new TypeError(`The value of "${key}" is ${kindOf(value)}, which has no text form. ${fix} it first.`);
}

/**
 * An object or pairs as a list of pairs, each of which has gone through `convert`.
 *
 * @category For package authors
 */
export function toPairs<In, Out>(
  init: MultiDictInit<In>,
  convert: (key: string, value: In) => readonly [string, Out],
): (readonly [string, Out])[] {
  /* @__PURE__ */ advise(() => {
    if (typeof init === "object" && init !== null) return;
    throw new TypeError(`Expected an object or a list of [name, value] pairs, but got ${kindOf(init)}.`);
  });
  const pairs: (readonly [string, Out])[] = [];
  if (Symbol.iterator in init) {
    for (const pair of init) {
      // Text has a [0] and a [1] too.
      if (typeof pair !== "object") throw new TypeError(`Expected a [name, value] pair, but got ${kindOf(pair)}.`);
      pairs.push(convert(pair[0], pair[1]));
    }
    return pairs;
  }
  for (const key of Object.keys(init)) {
    const value = init[key];
    if (Array.isArray(value)) for (const item of value) pairs.push(convert(key, item));
    else if (value !== undefined && value !== null) pairs.push(convert(key, value as In));
  }
  return pairs;
}

/** Ordered pairs whose keys may repeat. */
export class MultiDict<Value> implements Iterable<[string, Value]> {
  readonly #pairs: readonly (readonly [string, Value])[];

  constructor(pairs: readonly (readonly [string, Value])[]) {
    this.#pairs = pairs;
  }

  /** The number of pairs. */
  get size(): number {
    return this.#pairs.length;
  }

  /** The key's last value, or `null`. */
  get(key: string): Value | null {
    let last: Value | null = null;
    for (const pair of this.#pairs) if (pair[0] === key) last = pair[1];
    return last;
  }

  /** All of the key's values, in order. */
  getAll(key: string): Value[] {
    const values: Value[] = [];
    for (const pair of this.#pairs) if (pair[0] === key) values.push(pair[1]);
    return values;
  }

  has(key: string): boolean {
    return this.#pairs.some((pair) => pair[0] === key);
  }

  /** Each key once, in order of first appearance. */
  keys(): string[] {
    return [...new Set(this.#pairs.map((pair) => pair[0]))];
  }

  /** The value of every pair, in order. */
  values(): Value[] {
    return this.#pairs.map((pair) => pair[1]);
  }

  /** Every pair, in order. */
  entries(): [string, Value][] {
    return this.#pairs.map(([key, value]) => [key, value]);
  }

  /** Visits every pair, value first, as the standard classes do. */
  forEach(visit: (value: Value, key: string) => void): void {
    for (const [key, value] of this) visit(value, key);
  }

  [Symbol.iterator](): IterableIterator<[string, Value]> {
    return this.entries().values();
  }

  /** An object in which a repeated key has an array. */
  toJSON(): Record<string, Value | Value[]> {
    const groups = new Map<string, Value[]>();
    for (const [key, value] of this.#pairs) {
      const group = groups.get(key);
      if (group) group.push(value);
      else groups.set(key, [value]);
    }
    return Object.fromEntries([...groups].map(([key, group]) => [key, group.length > 1 ? group : (group[0] as Value)]));
  }

  [INSPECT](_depth: number, options: object, inspect: Inspect): string {
    return labelled(this, this.toJSON(), options, inspect);
  }
}
