import { Cookie, CookieJar } from "tough-cookie";

/** The longest that a browser keeps a cookie, in seconds. */
const LONGEST_AGE = 400 * 24 * 60 * 60;

/** tough-cookie counts `Max-Age` from a cookie's last use, and a browser from its arrival. */
function withFixedExpiry(cookie: Cookie): Cookie {
  const maxAge = Number(cookie.maxAge);
  if (!(maxAge > 0)) return cookie;
  cookie.expires = new Date(Date.now() + Math.min(maxAge, LONGEST_AGE) * 1000);
  cookie.maxAge = null;
  return cookie;
}

/** A test client's cookies, kept and sent by a browser's rules. Values are as they are on the wire. */
export class Cookies {
  // A browser makes an exception for localhost, which would hide a Secure cookie's absence from a test.
  readonly #jar = new CookieJar(undefined, { allowSecureOnLocal: false, rejectPublicSuffixes: false });
  readonly #baseUrl: string;

  constructor(baseUrl: URL) {
    this.#baseUrl = baseUrl.href;
  }

  /** The value of the base URL's cookie with this name, whatever its path. */
  get(name: string): string | undefined {
    return this.#named(name)[0]?.value;
  }

  set(name: string, value: string): void {
    if (/[;\r\n]/.test(value)) {
      throw new TypeError(`The cookie "${name}" would end at its ";" or line break. Use encodeURIComponent.`);
    }
    this.#jar.setCookieSync(`${name}=${value}; Path=/`, this.#baseUrl);
  }

  delete(name: string): void {
    for (const cookie of this.#named(name)) cookie.setMaxAge(0);
  }

  clear(): void {
    this.#jar.removeAllCookiesSync();
  }

  /** The `Cookie` header for a URL. */
  headerFor(url: URL): string {
    return this.#jar.getCookieStringSync(url.href);
  }

  /** Takes in a response's `Set-Cookie` headers. */
  store(url: URL, headers: readonly string[]): void {
    for (const header of headers) {
      const cookie = Cookie.parse(header);
      if (cookie) this.#jar.setCookieSync(withFixedExpiry(cookie), url.href, { ignoreError: true });
    }
  }

  #named(name: string) {
    const secureUrl = this.#baseUrl.replace(/^http:/, "https:");
    return this.#jar.getCookiesSync(secureUrl, { allPaths: true }).filter((cookie) => cookie.key === name);
  }
}
