import { encodedPath, encodePath, parseHost, URL } from "@starlace/datastructures";
import type { ConnectionScope, Mounting } from "@starlace/types";
import { isSecure } from "../is-secure.ts";

export function setScheme(scope: ConnectionScope, proto: string): void {
  if (!/^(http|ws)s?$/i.test(proto)) return;
  scope.scheme = `${scope.type === "http" ? "http" : "ws"}${/^(https|wss)$/i.test(proto) ? "s" : ""}`;
}

export function setHost(scope: ConnectionScope, host: string): void {
  if (parseHost(host)) scope.headers = [["host", host], ...scope.headers.filter(([name]) => name !== "host")];
}

export function setPort(scope: ConnectionScope, text: string): void {
  if (!/^[1-9]\d{0,4}$/.test(text)) return;
  const host = URL.fromScope(scope).netloc.replace(/:\d*$/, "");
  setHost(scope, text === (isSecure(scope) ? "443" : "80") ? host : `${host}:${text}`);
}

/** The decoded prefix, if it is a plain path that no browser would read as another. */
function parsePrefix(text: string): string | undefined {
  if (!/^(\/[\w.~!$&()*+=:@%-]+)+\/?$/.test(text)) return undefined;
  try {
    const segments = text.replace(/\/$/, "").split("/").map(decodeURIComponent);
    return segments.some((segment) => /^\.\.?$|[/\\\p{Cc}]/u.test(segment)) ? undefined : segments.join("/");
  } catch {
    return undefined;
  }
}

/** Puts the prefix in place of the host's root path: in the scope, and in the routers that it has entered. */
export function setPrefix(scope: ConnectionScope, text: string): void {
  const prefix = parsePrefix(text);
  if (prefix === undefined) return;
  let top = scope.mounting;
  while (top?.parent) top = top.parent;
  const root = (top ?? scope).rootPath;
  const move = (path: string) => prefix + path.slice(root.length);
  const moveAll = (mounting?: Mounting): Mounting | undefined =>
    mounting && { router: mounting.router, rootPath: move(mounting.rootPath), parent: moveAll(mounting.parent) };

  const below = encodedPath(scope).split("/").slice(root.split("/").length);
  scope.rawPath = [encodePath(prefix), ...below].join("/");
  scope.path = move(scope.path);
  scope.rootPath = move(scope.rootPath);
  scope.mounting = moveAll(scope.mounting);
}
