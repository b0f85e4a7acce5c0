import { Headers, parseHost, routePath } from "@starlace/datastructures";
import type { ConnectionScope } from "@starlace/types";
import { type Affixes, AffixMap, lookUp } from "./affix-map.ts";
import type { BaseRoute } from "./base-route.ts";
import { isParameter, type Token } from "./compile-path.ts";
import { BUILT_IN } from "./converters.ts";
import { IndexedRoute, SHAPE } from "./indexed-route.ts";
import { isBuiltIn } from "./linear-match.ts";

export interface Entry {
  /** The route's place in declaration order. */
  readonly order: number;
  readonly route: BaseRoute;
}

type Entries = readonly Entry[];

/** The routes that agree on the segments so far. */
class Node {
  /** By the next segment, where that is literal. */
  literal: Map<string, Node> | undefined;
  /** By the next segment, where that has parameters. */
  variable: AffixMap<Node> | undefined;
  /** Routes whose rest may span any number of segments. */
  open: AffixMap<Entry[]> | undefined;
  /** Routes that end here. */
  readonly entries: Entry[] = [];
}

export function merge(first: Entries, second: Entries | undefined): Entries {
  if (second === undefined || second.length === 0) return first;
  return first.length === 0 ? second : [...first, ...second].sort((a, b) => a.order - b.order);
}

export function hostnameOf(scope: ConnectionScope): string | undefined {
  return parseHost(Headers.view(scope.headers).get("host"))?.hostname;
}

function affixesOf(tokens: readonly Token[]): Affixes {
  const literal = (token: Token | undefined) => (typeof token === "string" ? token : "");
  return { prefix: literal(tokens[0]), suffix: tokens.length > 1 ? literal(tokens.at(-1)) : "" };
}

function segmentsOf(tokens: readonly Token[]): Token[][] {
  const segments: Token[][] = [[]];
  for (const token of tokens) {
    (isParameter(token) ? [token] : token.split("/")).forEach((piece, index) => {
      if (index > 0) segments.push([]);
      if (piece) segments.at(-1)?.push(piece);
    });
  }
  return segments.slice(1);
}

function canSpanSegments(token: Token): boolean {
  return isParameter(token) && (token.converter === BUILT_IN.path || !isBuiltIn(token.converter));
}

function collectOpen(map: AffixMap<Entry[]>, text: string, start: number, found: Entries): Entries {
  let entries = merge(found, map.any);
  for (const bucket of map.buckets) entries = merge(entries, lookUp(bucket, text, start, text.length));
  return entries;
}

/** Adds the routes below `node` that may match `path` from `start` on. */
function collect(node: Node | undefined, path: string, start: number, found: Entries): Entries {
  if (node === undefined) return found;
  if (start > path.length) return merge(found, node.entries);
  const { literal, variable, open } = node;
  let entries = open ? collectOpen(open, path, start, found) : found;
  let end = path.indexOf("/", start);
  if (end === -1) end = path.length;
  if (literal) entries = collect(literal.get(path.slice(start, end)), path, end + 1, entries);
  if (!variable) return entries;
  for (const bucket of variable.buckets) entries = collect(lookUp(bucket, path, start, end), path, end + 1, entries);
  return collect(variable.any, path, end + 1, entries);
}

/**
 * Narrows a table down to the few routes that can match a connection, in declaration order. It only ever rules
 * routes out: each candidate still decides for itself, so the result is that of a linear scan.
 */
export class RouteIndex {
  readonly size: number;
  readonly #root = new Node();
  #hosts: AffixMap<Entry[]> | undefined;
  /** Routes that have to be asked about everything. */
  readonly #opaque: Entry[] = [];
  /** The candidates for each path that a route spells out in full. */
  readonly #byLiteralPath = new Map<string, Entries>();

  constructor(routes: readonly BaseRoute[]) {
    this.size = routes.length;
    const literalPaths = routes.flatMap((route, order) => this.#add({ order, route }) ?? []);
    for (const path of literalPaths) this.#byLiteralPath.set(path, collect(this.#root, path, 1, this.#opaque));
  }

  candidates(scope: ConnectionScope): Entries {
    const path = routePath(scope);
    const entries = this.#byLiteralPath.get(path) ?? collect(this.#root, path, 1, this.#opaque);
    return this.#hosts ? collectOpen(this.#hosts, hostnameOf(scope) ?? "", 0, entries) : entries;
  }

  /** Returns the route's path if it has no parameters. */
  #add(entry: Entry): string | undefined {
    const shape = entry.route instanceof IndexedRoute ? entry.route[SHAPE]() : undefined;
    if (!shape) return void this.#opaque.push(entry);
    const { tokens, parameters } = shape.pattern;
    if (shape.of === "host") {
      this.#hosts ??= new AffixMap();
      return void this.#hosts.getOrCreate(affixesOf(tokens), () => []).push(entry);
    }
    this.#placeFor(tokens).push(entry);
    return parameters.length === 0 ? tokens.join("") : undefined;
  }

  #placeFor(tokens: readonly Token[]): Entry[] {
    let node = this.#root;
    for (const segment of segmentsOf(tokens)) {
      if (segment.some(canSpanSegments)) {
        node.open ??= new AffixMap();
        return node.open.getOrCreate({ prefix: affixesOf(segment).prefix, suffix: affixesOf(tokens).suffix }, () => []);
      }
      if (segment.some(isParameter)) {
        node.variable ??= new AffixMap();
        node = node.variable.getOrCreate(affixesOf(segment), () => new Node());
        continue;
      }
      node.literal ??= new Map();
      const child = node.literal.get(segment.join("")) ?? new Node();
      node.literal.set(segment.join(""), child);
      node = child;
    }
    return node.entries;
  }
}
