import { type ConnectionScope, type Credentials, kindOf, type User } from "@starlace/types";
import type { AuthResult, BaseUser } from "./backend.ts";
import { UnauthenticatedUser } from "./simple-user.ts";

export interface AuthCredentialsOptions {
  backend?: string;
  impersonator?: User | BaseUser;
  challenge?: string;
}

/**
 * What `request.auth` is.
 *
 * @example
 * ```ts
 * import { AuthCredentials } from "@starlace/auth";
 *
 * const auth = new AuthCredentials(["authenticated", "admin"], { backend: "test" });
 * ```
 */
export class AuthCredentials implements Credentials {
  readonly scopes: readonly string[];
  /** The name of the backend that answered. */
  readonly backend: string | undefined;
  /** Who is really calling, while `request.user` is being impersonated. */
  readonly impersonator: User | undefined;
  readonly #challenge: string | undefined;

  constructor(scopes: readonly string[] = [], { backend, impersonator, challenge }: AuthCredentialsOptions = {}) {
    this.scopes = scopes;
    this.backend = backend;
    this.impersonator = impersonator as User | undefined;
    this.#challenge = challenge;
  }

  /** The `WWW-Authenticate` value with which to ask this connection for other credentials. */
  get challenge(): string | undefined {
    return this.#challenge;
  }
}

export function challengeOf(scope: ConnectionScope): string | undefined {
  return (scope.auth as AuthCredentials | undefined)?.challenge;
}

export function setAnonymous(scope: ConnectionScope, challenge: string | undefined): void {
  scope.user = new UnauthenticatedUser() as User;
  scope.auth = new AuthCredentials([], { challenge });
}

export function setUser(scope: ConnectionScope, result: AuthResult, name = "custom"): void {
  const { user, scopes, backend = name, impersonator } = result;
  if (typeof user?.isAuthenticated !== "boolean" || !Array.isArray(scopes)) {
    throw new TypeError(
      `A backend answers nothing, or { user, scopes } with a User and a list, but "${backend}" gave ` +
        `${kindOf(result)} that is not that. For a plain record, return toAuthResult(record).`,
    );
  }
  scope.user = user as User;
  scope.auth = new AuthCredentials(scopes, { backend, impersonator, challenge: challengeOf(scope) });
}
