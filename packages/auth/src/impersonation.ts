import { isCrossOrigin } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { regenerateSession } from "@starlace/sessions";
import { type Awaitable, andThen, checkOptions, Exchange, type SecurityScheme, type User } from "@starlace/types";
import { singleHeader } from "./authorization.ts";
import type { AuthBackend, AuthResult } from "./backend.ts";
import { checkToken } from "./backends/verify.ts";
import { setUser } from "./credentials.ts";
import { impersonationSlot } from "./login/mark.ts";
import { checkMethod } from "./options.ts";
import { toAuthResult } from "./user.ts";
import type { UserProvider } from "./user-provider.ts";

type Connection = HTTPConnection<unknown>;

export interface ImpersonationOptions<Account extends object> {
  /** Knows the real user. */
  backend: AuthBackend;
  /** Finds the user to act as. */
  users: UserProvider<Account>;
  /** The scope that the real user needs. Give this, `guard` or both. */
  scope?: string;
  /** Whether the real user may act as this one. It is asked again at every request. */
  guard?: (request: Connection, impersonator: User & Partial<Account>, target: User & Account) => Awaitable<boolean>;
  /** The header that names a user for one request, or `null` for none. Default: `"X-Impersonate"`. */
  header?: string | null;
}

const forbidden = () => new HTTPException(403, { detail: "You may not impersonate this user" });

/** A backend around another, which lets some users act as others: for one request, or from `start` until `stop`. */
export class Impersonation<Account extends object = object> implements AuthBackend {
  readonly name: string | undefined;
  readonly challenge: string | undefined;
  readonly schemes: readonly SecurityScheme[] | undefined;
  readonly #options: ImpersonationOptions<Account>;
  readonly #header: string | undefined;
  /** The real user of each request that is impersonating. */
  readonly #originals = new WeakMap<Exchange, AuthResult>();

  constructor(options: ImpersonationOptions<Account>) {
    checkOptions("Impersonation", options, ["backend", "users", "scope", "guard", "header"]);
    const { backend, users, scope, guard, header = "X-Impersonate" } = options;
    checkMethod("Impersonation", "backend", backend, "authenticate");
    checkMethod("Impersonation", "users", users, "findById");
    if (!scope && !guard) throw new TypeError('Impersonation needs a scope, such as "admin", or a guard function.');
    if (header !== null) checkToken("A header's name", header);
    this.name = backend.name;
    this.challenge = backend.challenge;
    this.schemes = backend.schemes;
    this.#options = { ...options };
    this.#header = header?.toLowerCase();
  }

  authenticate(connection: HTTPConnection): Awaitable<AuthResult | null | undefined> {
    return andThen(this.#options.backend.authenticate(connection), (real) => {
      const named = this.#header && singleHeader(connection, this.#header);
      if (named !== undefined) return this.#actAs(connection, real, named);
      const started = real && connection.scope.session && impersonationSlot.get(connection);
      return started && started.by === real.user.identity ? this.#resume(connection, real, started.identity) : real;
    });
  }

  /** Acts as another user for the rest of the session. Throws a 403 if that is not allowed, and a 404 for nobody. */
  async start(request: Connection, identity: string | number): Promise<void> {
    if (["GET", "HEAD", "OPTIONS"].includes(request.method) || isCrossOrigin(request.scope)) {
      throw new HTTPException(403, { detail: "Impersonation starts only with a POST from this site" });
    }
    const { user, auth } = request;
    // Rights are always the real user's, so that one impersonation is no step to another.
    const real = auth.impersonator ? this.#original(request) : { user, scopes: auth.scopes, backend: auth.backend };
    const result = await this.#actAs(request, real, `${identity}`);
    impersonationSlot.set(request, { by: (auth.impersonator ?? user).identity, identity: result.user.identity });
    regenerateSession(request);
    setUser(request.scope, result, this.name);
  }

  /** Goes back to the real user. It does nothing if nobody is being impersonated. */
  stop(request: Connection): void {
    if (!impersonationSlot.get(request)) return;
    impersonationSlot.set(request, undefined);
    regenerateSession(request);
    const real = request.auth.impersonator && this.#original(request);
    if (real) setUser(request.scope, real, this.name);
  }

  #original(request: Connection): AuthResult | undefined {
    return this.#originals.get(Exchange.of(request.scope));
  }

  async #actAs(connection: Connection, real: AuthResult | null | undefined, identity: string): Promise<AuthResult> {
    const outcome = real?.user.isAuthenticated ? await this.#decide(connection, real, identity) : "forbidden";
    if (outcome === "forbidden") throw forbidden();
    if (outcome === "unknown") throw new HTTPException(404, { detail: "There is no such user to impersonate" });
    return outcome;
  }

  async #resume(connection: Connection, real: AuthResult, identity: string): Promise<AuthResult> {
    const outcome = await this.#decide(connection, real, identity);
    if (typeof outcome === "object") return outcome;
    impersonationSlot.set(connection, undefined);
    return real;
  }

  async #decide(connection: Connection, real: AuthResult, identity: string) {
    const { users, scope, guard } = this.#options;
    if (scope && !real.scopes.includes(scope)) return "forbidden";
    const account = await users.findById(identity);
    // With only a guard, anyone gets this far, and must not learn who exists.
    if (!account) return scope ? "unknown" : "forbidden";
    const target = toAuthResult(account, users.mapping);
    const impersonator = real.user as User & Account;
    if (guard && !(await guard(connection, impersonator, target.user as User & Account))) return "forbidden";
    this.#originals.set(Exchange.of(connection.scope), real);
    return { ...target, backend: real.backend, impersonator };
  }
}
