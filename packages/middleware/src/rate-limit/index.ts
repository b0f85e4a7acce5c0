import { clientKey } from "@starlace/datastructures";
import {
  connectionMiddleware,
  MemoryRateLimitStore,
  onResponseStart,
  type RateLimitCount,
  type RateLimitStore,
} from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection } from "@starlace/requests";
import {
  type Awaitable,
  andThen,
  checkInteger,
  checkOptions,
  kindOf,
  type Middleware,
  type Send,
  warnOnce,
} from "@starlace/types";
import { checkFlags, checkFunction } from "../check-options.ts";

export interface RateLimitOptions {
  /** How many requests each client may make in a window. */
  limit: number;
  /** The window's length in seconds. Default: 60. */
  window?: number;
  /** What to count by, such as a user's id. Default, and where it gives nothing: the client's address. */
  key?: (request: HTTPConnection) => Awaitable<string | number | null | undefined>;
  /** Lets a request through uncounted. */
  skip?: (request: HTTPConnection) => Awaitable<boolean>;
  /** Default: a `MemoryRateLimitStore` of its own. */
  store?: RateLimitStore;
  /** Keeps this limit's counts apart from others in the same store. Default: made from `limit` and `window`. */
  name?: string;
  /** Sends `RateLimit-Limit`, `RateLimit-Remaining` and `RateLimit-Reset`. Default: `true`. */
  headers?: boolean;
}

/** The two kinds are kept apart, so that nobody can use up another client's share by naming its address. */
function counterOf(request: HTTPConnection, key: unknown): string {
  if (key === undefined || key === null || key === "") return `address:${clientKey(request.scope.client)}`;
  if (typeof key === "string" || typeof key === "number") return `key:${key}`;
  throw new TypeError(`rateLimit's key must return a string or a number, but returned ${kindOf(key)}.`);
}

/**
 * Answers 429, with `Retry-After`, once a client has made `limit` requests in a window.
 *
 * @example
 * ```ts
 * import { rateLimit, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [rateLimit({ limit: 100, window: 60 })] });
 * ```
 */
export function rateLimit(options: RateLimitOptions): Middleware {
  checkOptions("rateLimit", options, ["limit", "window", "key", "skip", "store", "name", "headers"]);
  const { limit, window = 60, key, skip, store = new MemoryRateLimitStore() } = options;
  const { name = `${limit}/${window}`, headers = true } = options;
  checkInteger("limit", limit, 1);
  if (!Number.isFinite(window) || window <= 0) {
    throw new RangeError(`window must be a number of seconds above 0, but got ${JSON.stringify(window)}.`);
  }
  if (window % 60_000 === 0) {
    warnOnce(
      `rateLimit's window is in seconds, so ${window} is ${Math.round(window / 3600)} hours. If you meant milliseconds, write ${window / 1000}.`,
    );
  }
  checkFlags(options, ["headers"]);
  if (typeof store?.increment !== "function") throw new TypeError("store must have increment(key, window).");
  checkFunction("key", key);
  checkFunction("skip", skip);

  const countHit = (request: HTTPConnection) =>
    andThen(key?.(request), (chosen) => store.increment(`${name}:${counterOf(request, chosen)}`, window));

  /** Throws the 429, or returns the `send` with which to go on. */
  const admit = ({ count, resetIn }: RateLimitCount, send: Send): Send => {
    const reset = Math.max(Math.ceil(resetIn), 1);
    const remaining = Math.max(limit - count, 0);
    const quota = { "ratelimit-limit": limit, "ratelimit-remaining": remaining, "ratelimit-reset": reset };
    if (count > limit) throw new HTTPException(429, { headers: { "retry-after": reset, ...(headers && quota) } });
    if (!headers) return send;
    return onResponseStart(send, (response) => {
      // Of nested limits, the client is told the one that it will reach first.
      const inner = response.get("ratelimit-remaining");
      if (inner === null || remaining < Number(inner)) response.update(quota);
    });
  };

  return connectionMiddleware((app, scope, receive, send) => {
    const request = new HTTPConnection(scope);
    return andThen(skip?.(request), (skipped) => {
      if (skipped) return app(scope, receive, send);
      return andThen(countHit(request), (hits) => app(scope, receive, admit(hits, send)));
    });
  });
}
