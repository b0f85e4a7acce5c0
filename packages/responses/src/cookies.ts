import { advise, isStrayPromise, kindOf, warnOnce } from "@starlace/types";

/** A cookie's attributes. */
export interface CookieOptions {
  /** Seconds. */
  maxAge?: number | null;
  expires?: Date | null;
  /** Default: `"/"`. `null` leaves the attribute out. */
  path?: string | null;
  domain?: string | null;
  /** Default: `true` for a name that starts with `__Host-` or `__Secure-`, and otherwise `false`. */
  secure?: boolean;
  httpOnly?: boolean;
  /** Default: `"lax"`. `null` leaves the attribute out. */
  sameSite?: "lax" | "strict" | "none" | null;
  partitioned?: boolean;
}

const TOKEN = /^[!#$%&'*+.^_`|~0-9a-z-]+$/i;
/** RFC 6265, section 4.1.1. A value may have what browsers accept beyond it: a quote, a comma and a backslash. */
const VALUE = /^[!-:<-~]*$/;
const DOMAIN = /^\.?[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*$/i;
const PATH = /^[ -:=-~]*$/;
const SAME_SITE = ["Lax", "Strict", "None"];

/**
 * A `Set-Cookie` header's value. The cookie's value is percent-encoded, unless `encode` says otherwise.
 *
 * @category For package authors
 */
export function serializeCookie(
  name: string,
  value: string,
  options: CookieOptions = {},
  encode?: (value: string) => string,
): string {
  const { path = "/", sameSite = "lax", maxAge, expires, domain, partitioned } = options;
  // Browsers ignore a cookie whose name promises an attribute that it lacks, also when it is being deleted.
  const { secure = /^__(?:host|secure|http)-/i.test(name), httpOnly = /^__(?:host-)?http-/i.test(name) } = options;
  if (!TOKEN.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not a valid cookie name. Use letters, digits, "-" and "_".`);
  }
  const need = (isValid: unknown, rule: string) => {
    if (!isValid) throw new TypeError(`The cookie "${name}" cannot be set: ${rule}.`);
    return true;
  };
  // Express has true for "strict".
  const wanted = (sameSite as unknown) === true ? "strict" : `${sameSite}`.toLowerCase();
  const site = SAME_SITE.find((each) => each.toLowerCase() === wanted);
  need(!/\p{Surrogate}/u.test(value), "its value has half of a character");
  const encoded = value ? (encode ?? encodeURIComponent)(value) : "";
  need(VALUE.test(encoded), "its encoded value has a space, a semicolon or a character outside ASCII");

  let header = `${name}=${encoded}`;
  if (
    maxAge !== undefined &&
    maxAge !== null &&
    need(Number.isInteger(maxAge), "maxAge is a whole number of seconds")
  ) {
    header += `; Max-Age=${maxAge}`;
  }
  if (domain && need(DOMAIN.test(domain), "domain is a host name alone")) header += `; Domain=${domain}`;
  if (path && need(PATH.test(path), "path is ASCII text without ; or <")) header += `; Path=${path}`;
  if (expires && need(expires.toJSON?.(), "expires is a valid Date")) header += `; Expires=${expires.toUTCString()}`;
  if (httpOnly) header += "; HttpOnly";
  if (secure) header += "; Secure";
  if (partitioned) header += "; Partitioned";
  if (sameSite && need(site, 'sameSite is "lax", "strict" or "none"')) header += `; SameSite=${site}`;
  return header;
}

/** Warns of a cookie that is sent, and that browsers drop or do not keep as it was meant. */
export function warnOfCookie(name: string, value: unknown, header: string, maxAge?: number | null): void {
  /* @__PURE__ */ advise(() => {
    const warn = (problem: string) => warnOnce(`The cookie "${name}" ${problem}.`);
    if (isStrayPromise(value) || `${value}` === "[object Object]") warn(`was given ${kindOf(value)}. Give it text`);
    if (`${header};`.indexOf(";") > 4097) warn("is over 4,096 bytes, so browsers drop it");
    if (maxAge && maxAge > 400 * 86400) warn("has a maxAge over the 400 days that browsers allow. It counts seconds");
    if (/^__(?:host|secure|http)-|; (?:SameSite=None|Partitioned)/i.test(header) && !header.includes("; Secure")) {
      warn("needs secure: true, or browsers drop it");
    }
    if (/^__host-/i.test(name) && (header.includes("; Domain=") || !/; Path=\/(?:;|$)/.test(header))) {
      warn('needs the path "/" and no domain, or browsers drop it');
    }
  });
}
