import { stringifySetCookie } from "cookie";

/** A cookie's attributes. */
export interface CookieOptions {
  /** Seconds. */
  maxAge?: number | null;
  expires?: Date | null;
  /** Default: `"/"`. `null` leaves the attribute out. */
  path?: string | null;
  domain?: string | null;
  secure?: boolean;
  httpOnly?: boolean;
  /** Default: `"lax"`. `null` leaves the attribute out. */
  sameSite?: "lax" | "strict" | "none" | null;
  partitioned?: boolean;
}

const TOKEN = /^[!#$%&'*+.^_`|~0-9a-z-]+$/i;

/** A `Set-Cookie` header's value. The cookie's value is percent-encoded, unless `encode` says otherwise. */
export function serializeCookie(
  name: string,
  value: string,
  options: CookieOptions = {},
  encode?: (value: string) => string,
): string {
  const { path = "/", sameSite = "lax", maxAge, expires, domain, secure, httpOnly, partitioned } = options;
  if (!TOKEN.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not a valid cookie name. Use letters, digits, "-" and "_".`);
  }
  const attributes = {
    path: path ?? undefined,
    sameSite: sameSite ?? undefined,
    maxAge: maxAge ?? undefined,
    expires: expires ?? undefined,
    domain: domain ?? undefined,
  };
  try {
    return stringifySetCookie({ name, value, ...attributes, secure, httpOnly, partitioned }, { encode });
  } catch (cause) {
    throw new TypeError(`The cookie "${name}" cannot be set: ${(cause as Error).message}.`, { cause });
  }
}
