import { URLPath } from "@starlace/datastructures";
import { NoMatchFound } from "@starlace/exceptions";
import type { App, Reversible } from "@starlace/types";
import { BaseRoute, type BaseRouteOptions } from "./base-route.ts";
import type { Params, Pattern } from "./pattern.ts";

/** Keys of what the built-in routes tell a router's indexes. They are no part of the public API. */
export const SHAPE: unique symbol = Symbol("shape");
export const NAMES: unique symbol = Symbol("names");
export const REVERSE: unique symbol = Symbol("reverse");

/** Everything that a route can match fits this pattern. */
export interface Shape {
  readonly of: "path" | "host";
  readonly pattern: Pattern;
}

/** A route whose paths and names are known beforehand. A subclass that overrides the matching loses that. */
export abstract class IndexedRoute extends BaseRoute {
  override readonly name: string | undefined;
  readonly includeInSchema: boolean;

  constructor({ name, includeInSchema = true }: BaseRouteOptions, defaultName?: string) {
    super();
    this.name = name ?? (defaultName || undefined);
    this.includeInSchema = includeInSchema;
  }

  /** `undefined` if the route must be asked about every connection. */
  abstract [SHAPE](): Shape | undefined;
  /** `undefined` if the route must be asked about every name. */
  abstract [NAMES](): readonly string[] | undefined;
  abstract [REVERSE](name: string, params: Params): URLPath | undefined;

  override urlPathFor(name: string, params: Params = {}): URLPath {
    return finishPath(this[REVERSE](name, params), name, params);
  }
}

type Reverser = {
  [REVERSE](name: string, params: Params): URLPath | undefined;
  [NAMES](): readonly string[] | undefined;
};

function isPlainReverser(target: object): target is Reverser {
  return (
    REVERSE in target && (!(target instanceof IndexedRoute) || target.urlPathFor === IndexedRoute.prototype.urlPathFor)
  );
}

/** The names that a route or a mounted app can reverse; `undefined` if they cannot be listed. */
export function namesOf(target: BaseRoute | App): readonly string[] | undefined {
  if (isPlainReverser(target)) return target[NAMES]();
  return "urlPathFor" in target ? undefined : [];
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

/** A reversed path as the user gets it. It never starts with `//`, which a browser would read as a host. */
export function finishPath(found: URLPath | undefined, name: string, params: Params): URLPath {
  if (!found) throw new NoMatchFound(name, params);
  return found.path.startsWith("//") ? new URLPath(`/%2F${found.path.slice(2)}`, found) : found;
}
