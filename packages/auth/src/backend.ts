import type { HTTPConnection } from "@starlace/requests";
import type { Awaitable, SecurityScheme, User } from "@starlace/types";

/** What every user has, whatever fields an application adds to `User`. */
export type BaseUser = Pick<User, "isAuthenticated" | "displayName" | "identity">;

/** A backend's answer when it knows who is calling. */
export interface AuthResult {
  readonly user: User | BaseUser;
  /** Exactly what `request.auth.scopes` will hold. */
  readonly scopes: readonly string[];
  /** The name of the backend that answered, where that is another than the one asked. */
  readonly backend?: string;
  /** Who is really calling, when `user` is being impersonated. */
  readonly impersonator?: User | BaseUser;
  /**
   * Whether the credentials were a cookie, which makes a user whom a guard refuses anonymous and not forbidden. Default:
   * what the backend's `schemes` say.
   */
  readonly fromCookie?: boolean;
}

/** Turns a connection into a user and scopes. */
export interface AuthBackend {
  /** What `request.auth.backend` is when this backend answers. Default: `"custom"`. */
  readonly name?: string;
  /** The `WWW-Authenticate` value of a 401, such as `Bearer realm="api"`. */
  readonly challenge?: string;
  /** The ways in which it takes credentials, for OpenAPI. */
  readonly schemes?: readonly SecurityScheme[];
  /**
   * Answers nothing when the connection has no credentials of this kind, or only a stale or invalid cookie. Throws
   * `AuthenticationError` for wrong or malformed credentials in a header. Any other error lets nobody in either.
   */
  authenticate(connection: HTTPConnection): Awaitable<AuthResult | null | undefined>;
}

/** Whether a backend reads nothing but cookies. Without `schemes`, that is not known. */
export function readsCookies({ schemes }: AuthBackend): boolean | undefined {
  return schemes?.length ? schemes.every(({ definition }) => definition.in === "cookie") : undefined;
}
