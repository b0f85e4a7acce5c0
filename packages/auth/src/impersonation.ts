import { isCrossOrigin } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { regenerateSession } from "@starlace/sessions";
import {
  type Awaitable,
  andThen,
  checkOptions,
  Exchange,
  handled,
  type SecurityScheme,
  type User,
} from "@starlace/types";
import { singleHeader } from "./authorization.ts";
import type { AuthBackend, AuthResult } from "./backend.ts";
import { checkToken } from "./backends/verify.ts";
import { setUser } from "./credentials.ts";
import { type AuthEventInit, type AuthEventListener, checkListener, report } from "./events.ts";
import { realmOf } from "./login/realm.ts";
import { impersonationSlot } from "./login/slots.ts";
import { checkMethod } from "./options.ts";
import { resultFrom, sourceOf } from "./source.ts";
import type { UserProvider } from "./user-provider.ts";
import { watchersOf, watchWith } from "./watchers.ts";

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
  /** Told when impersonation starts, stops or is refused. Default: the `onEvent` of the `LoginManager` of `users`. */
  onEvent?: AuthEventListener;
}

const forbidden = () => new HTTPException(403, { detail: "You may not impersonate this user" });

/**
 * A backend around another, which lets some users act as others: for one request, or from `start` until `stop`.
 *
 * @example
 * ```ts
 * import { authentication, Impersonation, LoginManager, MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", scopes: ["admin"] }]);
 * const impersonation = new Impersonation({ backend: new LoginManager({ users }).backend, users, scope: "admin" });
 * const middleware = authentication({ backend: impersonation });
 * ```
 */
export class Impersonation<Account extends object = object> implements AuthBackend {
  readonly name: string | undefined;
  readonly challenge: string | undefined;
  readonly schemes: readonly SecurityScheme[] | undefined;
  readonly #options: ImpersonationOptions<Account>;
  readonly #header: string | undefined;
  /** The real user of each request that is impersonating. */
  readonly #originals = new WeakMap<Exchange, AuthResult>();

  constructor(options: ImpersonationOptions<Account>) {
    checkOptions("Impersonation", options, ["backend", "users", "scope", "guard", "header", "onEvent"]);
    checkListener(options.onEvent);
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
    watchWith(this, watchersOf(backend));
  }

  authenticate(connection: HTTPConnection): Awaitable<AuthResult | null | undefined> {
    return andThen(this.#options.backend.authenticate(connection), (real) => {
      const named = this.#header && singleHeader(connection, this.#header);
      if (named !== undefined) return this.#actAs(connection, real, named, "header");
      const started = real && connection.scope.session && impersonationSlot.get(connection);
      return started && started.by === real.user.identity ? this.#resume(connection, real, started.identity) : real;
    });
  }

  /** Acts as another user for the rest of the session. Throws a 403 if that is not allowed, and a 404 for nobody. */
  start(request: Connection, identity: string | number): Promise<void> {
    return handled(async () => {
      if (["GET", "HEAD", "OPTIONS"].includes(request.method) || isCrossOrigin(request.scope)) {
        throw new HTTPException(403, { detail: "Impersonation starts only with a POST from this site" });
      }
      const { user, auth } = request;
      // Rights are always the real user's, so that one impersonation is no step to another.
      const real = auth.impersonator ? this.#original(request) : { user, scopes: auth.scopes, backend: auth.backend };
      const result = await this.#actAs(request, real, `${identity}`, "start");
      impersonationSlot.set(request, { by: (auth.impersonator ?? user).identity, identity: result.user.identity });
      regenerateSession(request);
      setUser(request.scope, result, this.name);
    });
  }

  /** Goes back to the real user. It does nothing if nobody is being impersonated. */
  stop(request: Connection): void {
    const started = impersonationSlot.get(request);
    if (!started) return;
    this.#emit(
      { type: "impersonation", method: "stop", identity: started.identity, impersonator: started.by },
      request,
    );
    impersonationSlot.set(request, undefined);
    regenerateSession(request);
    const real = request.auth.impersonator && this.#original(request);
    if (real) setUser(request.scope, real, this.name);
  }

  #original(request: Connection): AuthResult | undefined {
    return this.#originals.get(Exchange.of(request.scope));
  }

  #emit(event: AuthEventInit, request: Connection): void {
    const { onEvent, namespace } = realmOf(this.#options.users);
    report(this.#options.onEvent ?? onEvent, { ...event, namespace }, request);
  }

  async #actAs(
    connection: Connection,
    real: AuthResult | null | undefined,
    identity: string,
    method: string,
  ): Promise<AuthResult> {
    const outcome = real?.user.isAuthenticated ? await this.#decide(connection, real, identity) : "forbidden";
    const impersonator = real?.user.identity || undefined;
    if (typeof outcome === "object") {
      this.#emit({ type: "impersonation", method, identity: outcome.user.identity, impersonator }, connection);
      return outcome;
    }
    if (outcome === "unknown") throw new HTTPException(404, { detail: "There is no such user to impersonate" });
    this.#emit({ type: "failure", method: "impersonation", reason: "denied", impersonator }, connection);
    throw forbidden();
  }

  async #resume(connection: Connection, real: AuthResult, identity: string): Promise<AuthResult> {
    const outcome = await this.#decide(connection, real, identity);
    if (typeof outcome === "object") return outcome;
    impersonationSlot.set(connection, undefined);
    this.#emit({ type: "impersonation", method: "stop", identity, impersonator: real.user.identity }, connection);
    return real;
  }

  async #decide(connection: Connection, real: AuthResult, identity: string) {
    const { users, scope, guard } = this.#options;
    // A guard sees the user, and not that their key was given only some of their rights.
    const needed = scope ? [scope] : (sourceOf(real)?.scopes ?? []);
    if (!needed.every((each) => real.scopes.includes(each))) return "forbidden";
    const account = await users.findById(identity);
    // With only a guard, anyone gets this far, and must not learn who exists.
    if (!account) return scope ? "unknown" : "forbidden";
    const target = resultFrom(users, account);
    const impersonator = real.user as User & Account;
    if (guard && !(await guard(connection, impersonator, target.user as User & Account))) return "forbidden";
    this.#originals.set(Exchange.of(connection.scope), real);
    return { ...target, backend: real.backend, fromCookie: real.fromCookie, impersonator };
  }
}
