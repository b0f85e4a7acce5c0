import type { ConnectionScope } from "@starlace/types";

function unquote(value: string): string {
  if (value.length < 2 || !value.startsWith('"') || !value.endsWith('"')) return value;
  return value
    .slice(1, -1)
    .replace(/\\(?:([0-3][0-7]{2})|(.))/gs, (_, octal?: string, char?: string) =>
      octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (char as string),
    );
}

function decode(value: string): string {
  if (!value.includes("%")) return value;
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/**
 * The names and values in a `Cookie` header, in order. It is read as leniently as browsers write it, so that one odd
 * cookie never hides another.
 *
 * @category For package authors
 */
export function cookiePairs(header: string): [name: string, value: string][] {
  const pairs: [string, string][] = [];
  for (let start = 0; start < header.length; ) {
    let end = header.indexOf(";", start);
    if (end === -1) end = header.length;
    const pair = header.slice(start, end);
    const equals = pair.indexOf("=");
    const name = equals === -1 ? "" : pair.slice(0, equals).trim();
    const value = pair.slice(equals + 1).trim();
    if (name || value) pairs.push([name, decode(unquote(value))]);
    start = end + 1;
  }
  return pairs;
}

/** The last value of each cookie. */
export function parseCookies(header: string): Record<string, string> {
  const cookies: Record<string, string> = Object.create(null);
  // With a name that was cut from a string, an assignment takes several times as long.
  for (const pair of cookiePairs(header)) Reflect.set(cookies, pair[0], pair[1]);
  return cookies;
}

/** Checking a value can cost a query, and no browser has a reason to hold more. */
const MAX_NAMESAKES = 8;

/**
 * The values of the cookies called `name`, the last one first. A browser sends several when a parent domain or another
 * path has set a cookie of that name too, and then only the one that verifies is ours.
 *
 * @category For package authors
 */
export function cookieValues({ headers }: Pick<ConnectionScope, "headers">, name: string): string[] {
  const values: string[] = [];
  for (const header of headers) {
    if (header[0] !== "cookie") continue;
    for (const pair of cookiePairs(header[1])) if (pair[0] === name) values.push(pair[1]);
  }
  return values.length > 1 ? [...new Set(values.reverse())].slice(0, MAX_NAMESAKES) : values;
}
