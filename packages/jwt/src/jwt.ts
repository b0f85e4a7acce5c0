import { type CookieOptions, serializeCookie } from "@starlace/responses";
import { checkOptions, handled, kindOf, warnOfOptions, warnOnce } from "@starlace/types";
import { base64url, decodeJwt, errors, type JWTVerifyOptions, jwtVerify, SignJWT } from "jose";
import { fromJose, JWTError } from "./jwt-error.ts";
import { type KeyOptions, type Keys, loadKeys } from "./keys.ts";

/** A token's content. Times are Unix seconds. */
export interface JWTClaims {
  sub?: string;
  iss?: string;
  aud?: string | string[];
  exp?: number;
  nbf?: number;
  iat?: number;
  jti?: string;
  [claim: string]: unknown;
}

export interface JWTCookieOptions extends Omit<CookieOptions, "maxAge" | "expires" | "httpOnly"> {
  /** Default: `"access_token"`. */
  name?: string;
  /** Default: `true`. */
  secure?: boolean;
}

export interface JWTOptions extends KeyOptions {
  /** The `kid` header of the tokens that are issued. */
  keyId?: string;
  /** `iss` must be this, or one of these. The first is written. */
  issuer?: string | readonly string[];
  /** `aud` must hold this, or one of these. Without it, a token that has an `aud` is refused. */
  audience?: string | readonly string[];
  /** Claims that a token must have, such as `["exp"]`. */
  requiredClaims?: readonly string[];
  /** The seconds by which clocks may differ. Default: 0. */
  leeway?: number;
  /** The seconds for which an issued token is valid. Default: 900. */
  expiresIn?: number;
  cookie?: JWTCookieOptions;
}

export interface JWTClock {
  /** A date, or Unix seconds. Default: the present. */
  now?: Date | number;
}

/** Starlace's response or the standard one. */
interface HasHeaders {
  readonly headers: { append(name: string, value: string): void };
}

const MAX_COOKIE_BYTES = 4096;
const OPTIONS = [
  ...["secret", "allowShortSecret", "privateKey", "publicKey", "jwks", "algorithms", "logger", "keyId"],
  ...["issuer", "audience", "requiredClaims", "leeway", "expiresIn", "cookie"],
];

/** As seconds this is the year 5138, and as milliseconds 1973. */
const LIKE_MILLISECONDS = 1e11;

function warnOfMilliseconds(name: string, time: unknown): void {
  if (typeof time !== "number" || time < LIKE_MILLISECONDS) return;
  warnOnce(`A JWT's ${name} is in seconds, and this one looks like milliseconds. Divide Date.now() by 1000.`);
}

function toDate(now: Date | number = new Date()): Date {
  warnOfMilliseconds("now", now);
  return typeof now === "number" ? new Date(now * 1000) : now;
}

function checkSeconds(name: string, value: number, min = -Infinity): number {
  if (Number.isFinite(value) && value >= min) return value;
  throw new TypeError(`${name} must be a number of seconds, such as 900, but is ${JSON.stringify(value)}.`);
}

/**
 * Issues and verifies JSON Web Tokens, with one set of keys and rules.
 *
 * @example
 * ```ts
 * import { JWT } from "@starlace/jwt";
 *
 * const jwt = new JWT({ secret: "at least 32 random bytes, kept secret" });
 * const claims = await jwt.verify(await jwt.issue({ sub: "7", scope: "read write" }));
 * ```
 */
export class JWT<Claims extends object = JWTClaims> {
  /** The name of the cookie that `setCookie` sets and `jwtAuth` reads. */
  readonly cookieName: string;
  readonly #cookie: CookieOptions;
  readonly #keys: Keys;
  readonly #keyId: string | undefined;
  readonly #issuers: string[] | undefined;
  readonly #audiences: string[] | undefined;
  readonly #required: readonly string[];
  readonly #leeway: number;
  readonly #expiresIn: number;

  constructor(options: JWTOptions) {
    checkOptions("JWT", options, OPTIONS);
    const { keyId, issuer, audience, requiredClaims = [], leeway = 0, expiresIn = 900, cookie = {} } = options;
    checkOptions("cookie", cookie, ["name", "secure", "path", "domain", "sameSite", "partitioned"]);
    const { name = "access_token", secure = true, ...attributes } = cookie;
    this.#keys = loadKeys(options);
    this.#keyId = keyId;
    this.#issuers = issuer === undefined ? undefined : [issuer].flat();
    this.#audiences = audience === undefined ? undefined : [audience].flat();
    this.#required = requiredClaims;
    this.#leeway = checkSeconds("leeway", leeway, 0);
    this.#expiresIn = checkSeconds("expiresIn", expiresIn);
    this.cookieName = name;
    this.#cookie = { ...attributes, secure, httpOnly: true };
    // A bad name or path is reported now rather than at the first login.
    serializeCookie(name, "", this.#cookie);
  }

  /** Signs `claims`, adding `iat`, `exp`, `iss` and `aud` where they are absent. */
  issue(claims: Claims & JWTClaims, options: JWTClock & { expiresIn?: number } = {}): Promise<string> {
    return handled(async () => {
      warnOfOptions("jwt.issue", options, ["expiresIn", "now"]);
      const { signing, algorithms } = this.#keys;
      if (!signing) throw new TypeError("This JWT can only verify. Give it a privateKey to issue tokens.");
      if (typeof claims !== "object" || claims === null || Array.isArray(claims)) {
        throw new TypeError(`issue() takes claims, such as { sub: "7" }, but got ${kindOf(claims)}.`);
      }
      for (const name of ["exp", "nbf", "iat"]) warnOfMilliseconds(name, claims[name]);
      const now = Math.floor(toDate(options.now).getTime() / 1000);
      return new SignJWT({
        ...claims,
        iss: claims.iss ?? this.#issuers?.[0],
        aud: claims.aud ?? (this.#audiences?.length === 1 ? this.#audiences[0] : this.#audiences),
        iat: claims.iat ?? now,
        exp: checkSeconds("exp", claims.exp ?? now + checkSeconds("expiresIn", options.expiresIn ?? this.#expiresIn)),
      })
        .setProtectedHeader({ alg: algorithms[0], typ: "JWT", kid: this.#keyId })
        .sign(signing);
    });
  }

  /** A token's claims. Throws `JWTError` unless its algorithm, signature, times, issuer and audience are all right. */
  verify(token: string, clock: JWTClock = {}): Promise<Claims & JWTClaims> {
    return handled(async () => {
      warnOfOptions("jwt.verify", clock, ["now"]);
      const { now } = clock;
      const options = { algorithms: this.#keys.algorithms, clockTolerance: this.#leeway, currentDate: toDate(now) };
      const claims = await verifyWithAny(token, this.#keys.verifying, options).catch((error) => {
        throw fromJose(error);
      });
      // Decoders ignore spare bits and padding, so a list of revoked tokens could be passed by another spelling.
      const signature = token.slice(token.lastIndexOf(".") + 1);
      if (base64url.encode(base64url.decode(signature)) !== signature) throw new JWTError("signature");
      const claim = this.#findWrongClaim(claims);
      if (claim) throw new JWTError("claim", { claim });
      return claims as Claims & JWTClaims;
    });
  }

  /** Sets an HttpOnly cookie that holds `token` and ends when it does. */
  setCookie(response: HasHeaders, token: string): void {
    if (typeof token !== "string") {
      throw new TypeError(`setCookie() takes the token from await jwt.issue(claims), but got ${kindOf(token)}.`);
    }
    if (this.cookieName.length + token.length > MAX_COOKIE_BYTES) {
      throw new RangeError(`Browsers drop a cookie of more than ${MAX_COOKIE_BYTES} bytes. Issue fewer claims.`);
    }
    const { exp } = decodeJwt(token);
    const maxAge = exp === undefined ? null : Math.max(0, Math.ceil(exp - Date.now() / 1000));
    response.headers.append("set-cookie", serializeCookie(this.cookieName, token, { ...this.#cookie, maxAge }));
  }

  /** Removes the cookie. A copy of the token stays valid until it expires. */
  clearCookie(response: HasHeaders): void {
    const attributes = { ...this.#cookie, maxAge: 0, expires: new Date(0) };
    response.headers.append("set-cookie", serializeCookie(this.cookieName, "", attributes));
  }

  /** Not left to jose, which accepts a token meant for any audience when none is asked for. */
  #findWrongClaim(claims: JWTClaims): string | undefined {
    if (this.#issuers && !this.#issuers.includes(claims.iss as string)) return "iss";
    const named = [claims.aud ?? []].flat();
    if (this.#audiences ? !this.#audiences.some((each) => named.includes(each)) : named.length > 0) return "aud";
    return this.#required.find((name) => !Object.hasOwn(claims, name) || claims[name] === null);
  }
}

async function verifyWithAny(
  token: string,
  keys: Keys["verifying"] | errors.JWKSMultipleMatchingKeys,
  options: JWTVerifyOptions,
): Promise<JWTClaims> {
  for await (const key of keys) {
    try {
      return (await (typeof key === "function" ? jwtVerify(token, key, options) : jwtVerify(token, key, options)))
        .payload;
    } catch (error) {
      // jose leaves it to us to try each key of a set that fits a token without a `kid`.
      if (error instanceof errors.JWKSMultipleMatchingKeys) return verifyWithAny(token, error, options);
      // A key set may hold an RSA key that is too short, and any client can name it.
      const isWeakKey = error instanceof TypeError && error.message.includes("modulusLength");
      if (!(isWeakKey || error instanceof errors.JWSSignatureVerificationFailed)) throw error;
    }
  }
  throw new JWTError("signature");
}
