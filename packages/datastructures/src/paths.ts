import type { ConnectionScope } from "@starlace/types";
import { percentDecode, percentEncode } from "./percent.ts";

/**
 * Stands for `%2F` in a route path. Decoding never yields a lone surrogate, so it cannot be forged, and as a single
 * character it keeps a route path as long as the scope's decoded `path`.
 */
const ENCODED_SLASH = "\uD800";
const ENCODED_SLASHES = /\uD800/gu;
const UNSAFE_IN_PATH = /[^\w.~!$&'()*+,;=:@/-]+/gu;
const UNSAFE_IN_RAW_PATH = /[^\w.~!$&'()*+,;=:@/%[\]|^-]+/gu;

/** A middleware may rewrite `path` alone, and then `rawPath` is out of date. */
function hasCurrentRawPath({ path, rawPath }: ConnectionScope): boolean {
  return rawPath !== undefined && percentDecode(rawPath) === path;
}

function fullRoutePath(scope: ConnectionScope): string {
  const { path, rawPath } = scope;
  if (path === rawPath || !/%2f/i.test(rawPath) || !hasCurrentRawPath(scope)) return path;
  return rawPath.split(/%2f/i).map(percentDecode).join(ENCODED_SLASH);
}

/** Whether `path` is `prefix` or lies below it. */
function isUnder(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === "/");
}

/**
 * The path as the router reads it: without the root path, and decoded, with every `/` a true separator.
 * Pass any piece of it to `routeText` before using it as data.
 *
 * @category For package authors
 */
export function routePath(scope: ConnectionScope): string {
  const path = fullRoutePath(scope);
  const root = scope.rootPath;
  return root && isUnder(scope.path, root) ? path.slice(root.length) : path;
}

/**
 * A piece of a route path as plain text, in which an encoded slash is `/`.
 *
 * @category For package authors
 */
export function routeText(piece: string): string {
  return piece.includes(ENCODED_SLASH) ? piece.replace(ENCODED_SLASHES, "/") : piece;
}

/**
 * Plain text as one segment of a route path: the inverse of `routeText`.
 *
 * @category For package authors
 */
export function routeSegment(text: string): string {
  return text.replaceAll("/", ENCODED_SLASH);
}

/**
 * Percent-encodes a route path, or any decoded path.
 *
 * @category For package authors
 */
export function encodePath(path: string): string {
  if (!path.includes(ENCODED_SLASH)) return percentEncode(path, UNSAFE_IN_PATH);
  return path
    .split(ENCODED_SLASHES)
    .map((piece) => percentEncode(piece, UNSAFE_IN_PATH))
    .join("%2F");
}

/**
 * The scope's path as a URL spells it, in the client's own encoding where that is known.
 *
 * @category For package authors
 */
export function encodedPath(scope: ConnectionScope): string {
  return hasCurrentRawPath(scope) ? percentEncode(scope.rawPath, UNSAFE_IN_RAW_PATH) : encodePath(scope.path);
}

/**
 * One of the scope's root paths as a URL spells it.
 *
 * @category For package authors
 */
export function encodedRootPath(scope: ConnectionScope, rootPath: string): string {
  return encodePath(isUnder(scope.path, rootPath) ? fullRoutePath(scope).slice(0, rootPath.length) : rootPath);
}
