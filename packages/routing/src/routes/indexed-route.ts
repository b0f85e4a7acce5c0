import { URLPath } from "@starlace/datastructures";
import { NoMatchFound } from "@starlace/exceptions";
import type { App, ConnectionScope, Middleware, Reversible } from "@starlace/types";
import type { Token } from "../paths/compile-path.ts";
import type { Params } from "../paths/pattern.ts";
import { BaseRoute, type BaseRouteOptions, type MatchResult } from "./base-route.ts";

/** Keys of what the built-in routes and routers tell a router's indexes. They are no part of the public API. */
export const SHAPE: unique symbol = Symbol("shape");
export const MATCH: unique symbol = Symbol("match");
export const NAMES: unique symbol = Symbol("names");
export const REVERSE: unique symbol = Symbol("reverse");
export const OWN_URL_PATH_FOR: unique symbol = Symbol("own urlPathFor");

/** Everything that a route can match fits these tokens. */
export interface Shape {
  readonly of: "path" | "host";
  readonly tokens: readonly Token[];
  /** Missing where both are served. */
  readonly protocol?: ConnectionScope["type"];
}

/** A route whose paths and names are known beforehand. A subclass that overrides the matching loses that. */
export abstract class IndexedRoute extends BaseRoute {
  override readonly name: string | undefined;
  readonly includeInSchema: boolean;
  /** Outermost first. */
  readonly middleware: readonly Middleware[];

  constructor({ name, includeInSchema = true, middleware = [] }: BaseRouteOptions, defaultName?: string) {
    super();
    this.name = name ?? (defaultName || undefined);
    this.includeInSchema = includeInSchema;
    this.middleware = middleware;
  }

  /** `undefined` if the route must be asked about every connection. */
  abstract [SHAPE](): Shape | undefined;
  /** `undefined` if the route must be asked about every name. */
  abstract [NAMES](): readonly string[] | undefined;
  abstract [REVERSE](name: string, params: Params): URLPath | undefined;

  /** As `matches`, for a connection that the index has led here by the shape. `path` is the scope's route path. */
  [MATCH](scope: ConnectionScope, _path: string): MatchResult {
    return this.matches(scope);
  }

  override urlPathFor(name: string, params: Params = {}): URLPath {
    return finishPath(this[REVERSE](name, params), name, params);
  }

  get [OWN_URL_PATH_FOR](): boolean {
    return this.urlPathFor !== IndexedRoute.prototype.urlPathFor;
  }
}

type Reverser = Pick<IndexedRoute, typeof NAMES | typeof REVERSE | typeof OWN_URL_PATH_FOR>;

function isPlainReverser(target: object): target is Reverser {
  return (target as Partial<Reverser>)[OWN_URL_PATH_FOR] === false;
}

/** The names that a route or a mounted app can reverse; `undefined` if they cannot be listed. */
export function namesOf(target: BaseRoute | App): readonly string[] | undefined {
  if (isPlainReverser(target)) return target[NAMES]();
  return "urlPathFor" in target && target.urlPathFor !== BaseRoute.prototype.urlPathFor ? undefined : [];
}

/** `urlPathFor` of a route or a mounted app, giving `undefined` for no match. */
export function reverse(target: BaseRoute | App, name: string, params: Params): URLPath | undefined {
  if (isPlainReverser(target)) return target[REVERSE](name, params);
  try {
    const found = (target as Partial<Reversible>).urlPathFor?.(name, params);
    return found && new URLPath(found.path, found);
  } catch (error) {
    if (!(error instanceof NoMatchFound)) throw error;
  }
}

/** A reversed path as the user gets it. A browser would read `//x` as a host, and reads `/.//x` as that path. */
export function finishPath(found: URLPath | undefined, name: string, params: Params): URLPath {
  if (!found) throw new NoMatchFound(name, params);
  return found.path.startsWith("//") ? new URLPath(`/.${found.path}`, found) : found;
}
