/** The literal text around a pattern's parameters. */
export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

interface Bucket<Value> {
  readonly prefixLength: number;
  readonly suffixLength: number;
  readonly values: Map<string, Value>;
}

/** Finds values by how a text starts and ends. A lookup costs one step for each pair of lengths in use. */
export class AffixMap<Value> {
  /** The value for no affixes at all, which fits every text. */
  any: Value | undefined;
  readonly buckets: Bucket<Value>[] = [];

  getOrCreate({ prefix, suffix }: Affixes, create: () => Value): Value {
    if (!prefix && !suffix) {
      this.any ??= create();
      return this.any;
    }
    let bucket = this.buckets.find(
      (each) => each.prefixLength === prefix.length && each.suffixLength === suffix.length,
    );
    if (!bucket) {
      bucket = { prefixLength: prefix.length, suffixLength: suffix.length, values: new Map() };
      this.buckets.push(bucket);
    }
    const value = bucket.values.get(prefix + suffix) ?? create();
    bucket.values.set(prefix + suffix, value);
    return value;
  }
}

/** The bucket's value for the part of `text` from `start` to `end`. */
export function lookUp<Value>(bucket: Bucket<Value>, text: string, start: number, end: number): Value | undefined {
  return bucket.values.get(text.slice(start, start + bucket.prefixLength) + text.slice(end - bucket.suffixLength, end));
}
