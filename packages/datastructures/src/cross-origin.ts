import type { ConnectionScope } from "@starlace/types";
import { Headers } from "./headers.ts";
import { parseHost } from "./host.ts";

/** An `https` origin also fits an `http` scope, which is what an app sees behind a proxy that ends TLS. */
function isOwnOrigin(origin: string, host: string | null, scope: ConnectionScope): boolean {
  const [, secure, authority = null] = /^http(s?):\/\/(.*)$/i.exec(origin) ?? [];
  const [theirs, ours] = [parseHost(authority), parseHost(host)];
  if (!theirs || !ours || ((scope.scheme === "https" || scope.scheme === "wss") && !secure)) return false;
  const usualPort = secure ? 443 : 80;
  return theirs.hostname === ours.hostname && (theirs.port ?? usualPort) === (ours.port ?? usualPort);
}

/**
 * Whether a browser sent this from another origin, by `Sec-Fetch-Site` or else by `Origin`. The method plays no part.
 *
 * @category For package authors
 */
export function isCrossOrigin(scope: ConnectionScope): boolean {
  const headers = Headers.view(scope.headers);
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  if (site) return site !== "same-origin" && site !== "none";
  // Without either header it is not from a browser, and so carries nobody else's cookies.
  return origin !== null && !isOwnOrigin(origin, headers.get("host"), scope);
}
