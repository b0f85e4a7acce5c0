import {
  type AuthBackend,
  type AuthResult,
  readAuthorization,
  resultFrom,
  toAuthResult,
  type UserMapping,
  type UserProvider,
} from "@starlace/auth";
import { cookieValues } from "@starlace/requests";
import { type Awaitable, checkOptions, type SecurityScheme } from "@starlace/types";
import { JWT, type JWTClaims, type JWTOptions } from "./jwt.ts";
import { JWTError } from "./jwt-error.ts";

interface BackendOptions<Claims> {
  /** What `request.auth.backend` is when it answers, and its scheme's name in OpenAPI. Default: `"jwt"`. */
  name?: string;
  /** Where a token is looked for. The header comes first. Default: both. */
  from?: readonly ("header" | "cookie")[];
  /** The Authorization header's scheme. Default: `"Bearer"`. */
  scheme?: string;
  /** Which claim holds what, by name or as a function of the claims. */
  mapping?: Omit<UserMapping<Claims & JWTClaims>, "passwordHash" | "hidden">;
  /** Refuses a token that is otherwise valid. Without it, no database is asked. */
  isRevoked?: (claims: Claims & JWTClaims) => Awaitable<boolean>;
  /**
   * Loads the record of the token's subject at each request, and makes that the user. Where both the token and the
   * record name scopes, only those in both are granted.
   */
  users?: Pick<UserProvider<object>, "findById"> & { readonly mapping?: object };
}

/** Either the `JWT` that also issues the tokens, or the options to make one from. */
export type JWTAuthOptions<Claims extends object = JWTClaims> = BackendOptions<Claims> &
  (({ jwt: JWT<Claims> } & { [Option in keyof JWTOptions]?: never }) | ({ jwt?: never } & JWTOptions));

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

function reader(field: string | ((claims: never) => unknown)): (claims: JWTClaims) => unknown {
  return typeof field === "function" ? (field as (claims: JWTClaims) => unknown) : (claims) => claims[field];
}

function scopeReader({ scopes }: BackendOptions<never>["mapping"] = {}): (claims: JWTClaims) => unknown {
  return reader((scopes as string | undefined) ?? ((claims: JWTClaims) => claims.scope ?? claims.scopes ?? claims.scp));
}

/** A signed claim can still have any shape, and must not turn into a 500 or into the identity "undefined". */
function mapClaims(mapping: BackendOptions<never>["mapping"] = {}): UserMapping<JWTClaims> {
  checkOptions("mapping", mapping, ["identity", "displayName", "scopes"]);
  const { identity = "sub", displayName } = mapping as Record<string, string | (() => unknown) | undefined>;
  const identityOf = reader(identity);
  const nameOf = reader(
    displayName ?? ((claims: JWTClaims) => claims.name ?? claims.preferred_username ?? claims.email),
  );
  const scopesOf = scopeReader(mapping);
  return {
    identity(claims) {
      const value = identityOf(claims);
      if (isText(value) || Number.isSafeInteger(value) || typeof value === "bigint") return `${value}`;
      throw new JWTError("claim", { claim: typeof identity === "string" ? identity : undefined });
    },
    displayName: (claims) => [nameOf(claims)].find(isText),
    scopes(claims) {
      const value = scopesOf(claims);
      return (isText(value) ? value.split(" ") : [value].flat()).filter(isText);
    },
  };
}

/**
 * A backend that takes the user and the scopes from a JWT, in a bearer header or in the cookie.
 *
 * @example
 * ```ts
 * import { JWT, jwtAuth } from "@starlace/jwt";
 * import { authentication } from "@starlace/auth";
 *
 * const jwt = new JWT({ secret: "at least 32 random bytes, kept secret" });
 * const middleware = authentication({ backend: jwtAuth({ jwt }) });
 * ```
 */
export function jwtAuth<Claims extends object = JWTClaims>(options: JWTAuthOptions<Claims>): AuthBackend {
  const {
    name = "jwt",
    from = ["header", "cookie"],
    scheme = "Bearer",
    mapping,
    isRevoked,
    users,
    jwt: given,
    ...rest
  } = options ?? {};
  const [ignored] = given ? Object.keys(rest) : [];
  if (ignored) throw new TypeError(`jwtAuth({ jwt }) has no option "${ignored}". Give it to new JWT().`);
  if (!Array.isArray(from) || from.length === 0 || from.some((each) => each !== "header" && each !== "cookie")) {
    throw new TypeError(`from must list "header", "cookie" or both, but is ${JSON.stringify(from)}.`);
  }
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(scheme)) throw new TypeError(`scheme must be one word, but is "${scheme}".`);
  if (users !== undefined && typeof users?.findById !== "function") {
    throw new TypeError("users is a user provider, with the method findById, such as new MemoryUserProvider([…]).");
  }
  const jwt = given ?? new JWT<Claims>(rest);
  const readsHeader = from.includes("header");
  const readsCookie = from.includes("cookie");
  const fields = mapClaims(mapping as never);
  const scopesOf = scopeReader(mapping as never);

  async function accept(token: string): Promise<AuthResult> {
    const claims = await jwt.verify(token);
    // Claims that look like a finished user must still go through the mapping.
    const result = toAuthResult<JWTClaims>({ ...claims, isAuthenticated: undefined }, fields);
    if (await isRevoked?.(claims)) throw new JWTError("revoked");
    if (!users) return result;
    const record = await users.findById(result.user.identity);
    const loaded = record && resultFrom(users as UserProvider, record);
    if (!loaded?.user.isAuthenticated) throw new JWTError("revoked");
    const named = scopesOf(claims);
    if (named === undefined || named === null) return loaded;
    const keepsScopes = "scopes" in (record as object) || (users as UserProvider).mapping?.scopes !== undefined;
    if (!keepsScopes) return { ...loaded, scopes: result.scopes };
    return { ...loaded, scopes: loaded.scopes.filter((scope) => result.scopes.includes(scope)) };
  }

  /** A stale cookie is only anonymous, so that the login page still opens. */
  async function acceptAny(cookies: readonly string[]): Promise<AuthResult | undefined> {
    for (const cookie of cookies) {
      try {
        return { ...(await accept(cookie)), fromCookie: true };
      } catch (error) {
        if (!(error instanceof JWTError)) throw error;
      }
    }
  }

  const schemes: SecurityScheme[] = [];
  if (readsHeader) schemes.push(headerScheme(name, scheme));
  if (readsCookie)
    schemes.push({ name: `${name}Cookie`, definition: { type: "apiKey", in: "cookie", name: jwt.cookieName } });

  return {
    name,
    challenge: readsHeader ? scheme : undefined,
    schemes,
    authenticate(connection) {
      const header = readsHeader && readAuthorization(connection, scheme);
      if (header) return accept(header);
      const cookies = readsCookie ? cookieValues(connection.scope, jwt.cookieName) : [];
      return cookies.length > 0 ? acceptAny(cookies) : undefined;
    },
  };
}

function headerScheme(name: string, scheme: string): SecurityScheme {
  const definition =
    scheme.toLowerCase() === "bearer"
      ? { type: "http", scheme: "bearer", bearerFormat: "JWT" }
      : { type: "apiKey", in: "header", name: "Authorization", description: `"${scheme}", a space and a JWT.` };
  return { name, definition };
}
