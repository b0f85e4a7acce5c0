import { encodedPath, routePath } from "@starlace/datastructures";
import { catchErrors } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection, Request } from "@starlace/requests";
import { type AnyResponse, type Response, toResponse } from "@starlace/responses";
import { type Awaitable, andThen, annotate, attempt, checkOptions, type Middleware, type User } from "@starlace/types";
import { AuthenticationError, challengeHeaders, withChallenge } from "./authentication-error.ts";
import { type AuthBackend, type AuthResult, readsCookies } from "./backend.ts";
import { setAnonymous, setUser } from "./credentials.ts";
import { askGuards, checkGuards, isBarred } from "./guards.ts";
import { checkRedirect, loginUrl, redirectToLogin } from "./next.ts";
import { checkMethod } from "./options.ts";
import { type PathPattern, protectedPaths } from "./protected-paths.ts";
import { watchersOf } from "./watchers.ts";

/** Written as a method, so that a guard may give its user the type of the backend's records. */
type UserGuard = { guard(connection: HTTPConnection<unknown>, user: User): Awaitable<boolean | string> }["guard"];

export interface AuthenticationOptions {
  backend: AuthBackend;
  /**
   * Asked about the user at every request, whichever backend answered. One who is refused gets a 403 if they sent a
   * header, and is anonymous if they sent a cookie.
   */
  guards?: readonly UserGuard[];
  /** Answers an `AuthenticationError` in place of the 401. If it returns nothing, the 401 is sent. */
  onError?: (connection: HTTPConnection, error: AuthenticationError) => Awaitable<AnyResponse | void>;
  /**
   * What an anonymous request gets. `"challenge"` is a 401, `"throw"` an `AuthenticationError`, which `onError` sees,
   * and `redirect` takes a route name or a URL. Default: `"continue"`.
   */
  onAnonymous?: "continue" | "challenge" | "throw" | { redirect: string };
  /** `onAnonymous` applies only to these paths and what is below them. Default: all paths. */
  include?: readonly PathPattern[];
  /** `onAnonymous` does not apply to these paths. */
  exclude?: readonly PathPattern[];
}

function check(options: AuthenticationOptions): void {
  if (typeof (options as Partial<AuthBackend> | undefined)?.authenticate === "function") {
    throw new TypeError("authentication() takes options. Write authentication({ backend }).");
  }
  checkOptions("authentication", options, ["backend", "guards", "onError", "onAnonymous", "include", "exclude"]);
  const { backend, onAnonymous = "continue", include, exclude } = options;
  checkMethod("authentication()", "backend", backend, "authenticate");
  if ("backend" in backend && "verifySecondFactor" in backend) {
    throw new TypeError("A LoginManager is not a backend. Write authentication({ backend: login.backend }).");
  }
  checkGuards(options.guards ?? []);
  if (typeof onAnonymous === "object") checkRedirect(onAnonymous?.redirect);
  else if (!["continue", "challenge", "throw"].includes(onAnonymous)) {
    throw new TypeError(`onAnonymous is "continue", "challenge", "throw" or { redirect }, but got "${onAnonymous}".`);
  }
  if (![include ?? [], exclude ?? []].every(Array.isArray)) {
    throw new TypeError('include and exclude are lists of path patterns, such as ["/static/*"].');
  }
  if ((include || exclude) && options.onAnonymous === undefined) {
    throw new TypeError('include and exclude say where onAnonymous applies. Add, say, onAnonymous: "challenge".');
  }
}

const hasOnlyCookies = ({ headers }: HTTPConnection) => headers.has("cookie") && !headers.has("authorization");

/**
 * Sets `request.user` and `request.auth` from a backend's answer, for HTTP requests and WebSockets.
 *
 * @example
 * ```ts
 * import { authentication, bearerAuth, hashToken, MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", tokenHash: hashToken("a token") }]);
 * const middleware = authentication({ backend: bearerAuth({ users }), onAnonymous: "challenge" });
 * ```
 */
export function authentication(options: AuthenticationOptions): Middleware {
  check(options);
  const { backend, guards = [], onError, onAnonymous = "continue" } = options;
  const { name, challenge, schemes = [] } = backend;
  const isCookieBackend = readsCookies(backend);
  const watchers = watchersOf(backend);
  const needsUser = onAnonymous === "continue" ? undefined : protectedPaths(options.include, options.exclude);

  function answerError(connection: HTTPConnection, thrown: unknown): Awaitable<Response> {
    const error = withChallenge(thrown, challenge, connection.scope);
    if (!onError || !(error instanceof AuthenticationError)) throw error;
    return andThen(onError(connection, error), (response) => {
      if (response === undefined) throw error;
      return toResponse(response, "authentication's onError");
    });
  }

  function answerAnonymous(connection: HTTPConnection): Awaitable<Response | undefined> {
    const { scope } = connection;
    const detail = "Authentication required";
    if (onAnonymous === "throw") return answerError(connection, new AuthenticationError(detail));
    if (typeof onAnonymous === "string") throw new HTTPException(401, { detail, headers: challengeHeaders(challenge) });
    if (scope.type === "websocket") throw new HTTPException(403);
    const login = loginUrl(connection, onAnonymous.redirect);
    const isLoginPage = !login.netloc && login.path === encodedPath(scope);
    if (!isLoginPage) throw redirectToLogin(connection, login);
  }

  /** Gives the backend's answer if the guards allow its user, and whoever is acting as them. */
  function screen(connection: HTTPConnection, result: AuthResult | null | undefined): Awaitable<typeof result> {
    if (!result?.user?.isAuthenticated) return result;
    const { user, impersonator } = result as { user: User; impersonator?: User };
    const ask = () =>
      andThen(impersonator && askGuards(guards, connection, impersonator), (denial) => {
        return denial ?? askGuards(guards, connection, user);
      });
    if (result.fromCookie ?? isCookieBackend ?? hasOnlyCookies(connection))
      return andThen(isBarred(ask), (barred) => (barred ? undefined : result));
    return andThen(ask(), (denial) => {
      if (denial) throw new HTTPException(403, { detail: denial.reason || undefined });
      return result;
    });
  }

  /** Gives the response that turns the connection away, if it is not let in. */
  function identify(connection: HTTPConnection): Awaitable<Response | undefined> {
    const { scope } = connection;
    setAnonymous(scope, challenge);
    for (const watch of watchers) watch(scope);
    return attempt(
      () => {
        const answer = backend.authenticate(connection);
        return guards.length === 0 ? answer : andThen(answer, (result) => screen(connection, result));
      },
      (error) => answerError(connection, error),
      (result) => {
        if (result) setUser(scope, result, name);
        if (!scope.user?.isAuthenticated && needsUser?.(routePath(scope))) return answerAnonymous(connection);
      },
    );
  }

  const middleware: Middleware = (app) =>
    catchErrors((scope, receive, send) => {
      if (scope.type === "lifespan") return app(scope, receive, send);
      const connection = scope.type === "http" ? new Request(scope, receive, send) : new HTTPConnection(scope);
      return andThen(identify(connection), (refusal) =>
        refusal ? refusal.handle(scope, receive, send) : app(scope, receive, send),
      );
    });
  // A digit fits every built-in converter but uuid.
  const isRequiredAt = (template: string) => needsUser?.(template.replace(/\{[^{}]*\}/g, "1")) ?? false;
  return annotate(middleware, { authenticates: { schemes, isRequiredAt } });
}
