import { encodedPath, URL } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { RedirectResponse } from "@starlace/responses";
import { kindOf, warnOfOptions } from "@starlace/types";

export function checkRedirect(target: unknown): void {
  if (typeof target === "string" && target !== "") return;
  throw new TypeError(`redirect takes a route's name or a URL, but got ${kindOf(target)}.`);
}

/** A route name or a URL as a URL. A route on this host is relative, so that the Host header has no say in it. */
export function loginUrl(connection: HTTPConnection<unknown>, target: string): URL {
  if (/^(?:\/|https?:\/\/)/i.test(target)) return new URL(target);
  const url = connection.urlFor(target);
  return url.netloc === connection.url.netloc ? new URL(url.path) : url;
}

/** An exception like any other refusal, so that exception handlers see it. */
export function redirectToLogin(connection: HTTPConnection<unknown>, login: URL): HTTPException {
  const { scope, url } = connection;
  const next = login.netloc ? `${url}` : encodedPath(scope) + (url.query && `?${url.query}`);
  const location = new RedirectResponse(login.includeQueryParams({ next })).headers.get("location") as string;
  return new HTTPException(303, { headers: { location } });
}

export interface SafeNextOptions {
  /** What to check, such as a form's field. Default: the query parameter `next`. */
  next?: unknown;
  /** Default: the application's root. */
  fallback?: string | URL;
}

/** Browsers read a backslash as a slash and drop tabs and line breaks, so any of them could hide a host. */
const LOCAL_PATH = /^\/(?!\/)[^\\\p{Cc}]*$/u;

/**
 * Where to go after login: `next` as a path if it stays within this site, and otherwise the fallback.
 *
 * @example
 * ```ts
 * import { safeNext } from "@starlace/auth";
 * import type { Request } from "@starlace/requests";
 * import { RedirectResponse } from "@starlace/responses";
 *
 * const afterLogin = (request: Request) => new RedirectResponse(safeNext(request), { status: 303 });
 * ```
 */
export function safeNext(request: HTTPConnection<unknown>, options: SafeNextOptions = {}): string {
  if (typeof options !== "object") throw new TypeError("safeNext takes options second: { fallback, next }.");
  warnOfOptions("safeNext", options, ["next", "fallback"]);
  const next = options.next ?? request.queryParams.get("next");
  if (typeof next === "string") {
    const { scheme, netloc } = request.url;
    const origin = `${scheme}://${netloc}`;
    const path = next.startsWith(`${origin}/`) ? next.slice(origin.length) : next;
    if (LOCAL_PATH.test(path)) return path;
  }
  return `${options.fallback ?? request.baseUrl.path}`;
}
