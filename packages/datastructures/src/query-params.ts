import { MultiDict, type MultiDictInit, toPairs, toText } from "./multi-dict.ts";
import { percentDecode } from "./percent.ts";

/** A query string without its `?`, an object, pairs, or a `URLSearchParams`. */
export type QueryParamsInit = string | MultiDictInit<string | number | boolean | bigint>;

function decode(text: string): string {
  return percentDecode(text.includes("+") ? text.replaceAll("+", " ") : text);
}

function parse(query: string): [string, string][] {
  const pairs: [string, string][] = [];
  for (let start = 0; start < query.length; ) {
    let end = query.indexOf("&", start);
    if (end === -1) end = query.length;
    const field = query.slice(start, end);
    const equals = field.indexOf("=");
    if (equals !== -1) pairs.push([field.slice(0, equals), field.slice(equals + 1)]);
    else if (field) pairs.push([field, ""]);
    start = end + 1;
  }
  const isEncoded = query.includes("%") || query.includes("+");
  return isEncoded ? pairs.map(([key, value]) => [decode(key), decode(value)]) : pairs;
}

/**
 * An immutable query string.
 *
 * @example
 * ```ts
 * import { QueryParams } from "@starlace/datastructures";
 *
 * const query = new QueryParams("tag=a&tag=b&page=2");
 * query.get("page"); // "2"
 * query.getAll("tag"); // ["a", "b"]
 * ```
 */
export class QueryParams extends MultiDict<string> {
  constructor(init: QueryParamsInit = "") {
    super(typeof init === "string" ? parse(init) : toPairs(init, (key, value) => [key, toText(key, value)]));
  }

  toStandard(): URLSearchParams {
    return new URLSearchParams(this.entries());
  }

  override toString(): string {
    return this.toStandard().toString();
  }
}
