import { Headers, parseHost } from "@starlace/datastructures";
import type { ConnectionScope } from "@starlace/types";
import { isParameter, type Token } from "../paths/compile-path.ts";
import { BUILT_IN, isBuiltIn } from "../paths/converters.ts";
import { segmentEnd } from "../paths/pattern.ts";
import type { BaseRoute, MatchResult } from "../routes/base-route.ts";
import { IndexedRoute, MATCH, SHAPE, type Shape } from "../routes/indexed-route.ts";

/** A route with its place in declaration order. */
export interface Ordered {
  readonly order: number;
  readonly route: BaseRoute;
}

/** Two lists that are each in declaration order, as one. */
export function merge<Entry extends Ordered>(first: readonly Entry[], second?: readonly Entry[]): readonly Entry[] {
  if (second === undefined || second.length === 0) return first;
  if (first.length === 0) return second;
  const merged: Entry[] = [];
  let next = 0;
  for (const entry of first) {
    while (next < second.length && (second[next] as Entry).order < entry.order) merged.push(second[next++] as Entry);
    merged.push(entry);
  }
  while (next < second.length) merged.push(second[next++] as Entry);
  return merged;
}

export interface Candidate extends Ordered {
  /** Whether it was found by its shape, so that the literal text of its path is known to fit. */
  readonly hasShape: boolean;
}

/** `path` is the scope's route path. */
export function ask({ route, hasShape }: Candidate, scope: ConnectionScope, path: string): MatchResult {
  return hasShape ? (route as IndexedRoute)[MATCH](scope, path) : route.matches(scope);
}

type Entries = readonly Candidate[];

/** The literal text around a pattern's parameters. */
interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

interface Bucket<Value> {
  readonly prefixLength: number;
  readonly suffixLength: number;
  readonly values: Map<string, Value>;
}

/** Finds values by how a text starts and ends. A lookup costs one step for each pair of lengths in use. */
class AffixMap<Value> {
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
function lookUp<Value>(bucket: Bucket<Value>, text: string, start: number, end: number): Value | undefined {
  return bucket.values.get(text.slice(start, start + bucket.prefixLength) + text.slice(end - bucket.suffixLength, end));
}

/** A node of a radix tree: the routes that agree on a path's start. */
class Node {
  /** The literal text that leads here from the parent, as character codes, which compare faster than a string. */
  codes: readonly number[];
  /** By their first code. */
  readonly children: (Node | undefined)[] = [];
  /** By the segment that starts here, where that has parameters. */
  variable: AffixMap<Node> | undefined;
  /** Routes whose rest may span any number of segments. */
  open: AffixMap<Candidate[]> | undefined;
  /** Routes that end here. */
  entries: Candidate[] | undefined;

  constructor(codes: readonly number[] = []) {
    this.codes = codes;
  }

  /** The node that `text` leads to from here, which is made if it is missing. */
  descend(text: string): Node {
    if (!text) return this;
    let child = this.children[text.charCodeAt(0)] ?? new Node(text.split("").map((unit) => unit.charCodeAt(0)));
    const shared = child.codes.findIndex((code, at) => code !== text.charCodeAt(at));
    if (shared !== -1) {
      const fork = new Node(child.codes.slice(0, shared));
      fork.children[child.codes[shared] as number] = child;
      child.codes = child.codes.slice(shared);
      child = fork;
    }
    this.children[text.charCodeAt(0)] = child;
    return child.descend(text.slice(child.codes.length));
  }

  /** The child whose text is in `path` at `start`. */
  childAt(path: string, start: number): Node | undefined {
    const child = this.children[path.charCodeAt(start)];
    if (child === undefined || child.codes.length === 1) return child;
    const { codes } = child;
    if (start + codes.length > path.length) return undefined;
    for (let at = 1; at < codes.length; at++) if (codes[at] !== path.charCodeAt(start + at)) return undefined;
    return child;
  }
}

export function shapeOf(route: BaseRoute): Shape | undefined {
  return route instanceof IndexedRoute ? route[SHAPE]() : undefined;
}

export function hostnameOf(scope: ConnectionScope): string | undefined {
  return parseHost(Headers.view(scope.headers).get("host"))?.hostname;
}

function affixesOf(tokens: readonly Token[]): Affixes {
  const literal = (token: Token | undefined) => (typeof token === "string" ? token : "");
  return { prefix: literal(tokens[0]), suffix: tokens.length > 1 ? literal(tokens.at(-1)) : "" };
}

export function segmentsOf(tokens: readonly Token[]): Token[][] {
  const segments: Token[][] = [[]];
  for (const token of tokens) {
    (isParameter(token) ? [token] : token.split("/")).forEach((piece, index) => {
      if (index > 0) segments.push([]);
      if (piece) segments.at(-1)?.push(piece);
    });
  }
  return segments.slice(1);
}

export function canSpanSegments(token: Token): boolean {
  return isParameter(token) && (token.converter === BUILT_IN.path || !isBuiltIn(token.converter));
}

function collectOpen(map: AffixMap<Candidate[]>, text: string, start: number, found: Entries): Entries {
  let entries = merge(found, map.any);
  for (const bucket of map.buckets) entries = merge(entries, lookUp(bucket, text, start, text.length));
  return entries;
}

/** Adds the routes from `first` down that may match `path` from `offset` on. It recurses only where the way forks. */
function collect(first: Node | undefined, path: string, offset: number, found: Entries): Entries {
  let node = first;
  let start = offset;
  let entries = found;
  while (node !== undefined) {
    const { open, variable }: Node = node;
    if (open) entries = collectOpen(open, path, start, entries);
    if (start === path.length) return merge(entries, node.entries);
    node = node.childAt(path, start);
    if (variable === undefined) {
      if (node) start += node.codes.length;
      continue;
    }
    if (node) entries = collect(node, path, start + node.codes.length, entries);
    const end = segmentEnd(path, start);
    if (variable.buckets.length > 0) entries = collectAffixed(variable, path, start, end, entries);
    node = variable.any;
    start = end;
  }
  return entries;
}

function collectAffixed(map: AffixMap<Node>, path: string, start: number, end: number, found: Entries): Entries {
  return map.buckets.reduce((entries, bucket) => collect(lookUp(bucket, path, start, end), path, end, entries), found);
}

/**
 * Narrows a table down to the few routes that can match a connection, in declaration order. It only ever rules
 * routes out: each candidate still decides for itself, so the result is that of a linear scan.
 */
export class RouteIndex {
  size = 0;
  readonly #root = new Node();
  #hosts: AffixMap<Candidate[]> | undefined;
  /** Routes that have to be asked about everything. */
  readonly #opaque: Candidate[] = [];

  constructor(routes: readonly BaseRoute[]) {
    for (const route of routes) this.add(route);
  }

  add(route: BaseRoute): void {
    const shape = shapeOf(route);
    this.#placeFor(shape).push({ order: this.size++, route, hasShape: shape !== undefined });
  }

  /** The routes with a shape that may match all that this one does. */
  near({ of, tokens }: Shape): Entries {
    const sample = tokens.map((token) => (isParameter(token) ? "{}" : token)).join("");
    if (of === "path") return collect(this.#root, sample, 0, []);
    return this.#hosts ? collectOpen(this.#hosts, sample, 0, []) : [];
  }

  /** `path` is the scope's route path. */
  candidates(scope: ConnectionScope, path: string): Entries {
    const entries = collect(this.#root, path, 0, this.#opaque);
    return this.#hosts ? collectOpen(this.#hosts, hostnameOf(scope) ?? "", 0, entries) : entries;
  }

  #placeFor(shape: Shape | undefined): Candidate[] {
    if (!shape) return this.#opaque;
    const { tokens } = shape;
    if (shape.of === "host") {
      this.#hosts ??= new AffixMap();
      return this.#hosts.getOrCreate(affixesOf(tokens), () => []);
    }
    let node = this.#root;
    let literal = "";
    for (const segment of segmentsOf(tokens)) {
      literal += "/";
      if (!segment.some(isParameter)) {
        literal += segment.join("");
        continue;
      }
      node = node.descend(literal);
      literal = "";
      if (segment.some(canSpanSegments)) {
        node.open ??= new AffixMap();
        return node.open.getOrCreate({ prefix: affixesOf(segment).prefix, suffix: affixesOf(tokens).suffix }, () => []);
      }
      node.variable ??= new AffixMap();
      node = node.variable.getOrCreate(affixesOf(segment), () => new Node());
    }
    node = node.descend(literal);
    node.entries ??= [];
    return node.entries;
  }
}
