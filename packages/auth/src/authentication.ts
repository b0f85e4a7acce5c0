import { encodedPath, routePath } from "@starlace/datastructures";
import { catchErrors } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection, Request } from "@starlace/requests";
import { type AnyResponse, type Response, toResponse } from "@starlace/responses";
import { type Awaitable, andThen, annotate, attempt, checkOptions, type Middleware } from "@starlace/types";
import { AuthenticationError, challengeHeaders, withChallenge } from "./authentication-error.ts";
import type { AuthBackend } from "./backend.ts";
import { setAnonymous, setUser } from "./credentials.ts";
import { checkRedirect, loginUrl, redirectToLogin } from "./next.ts";
import { checkMethod } from "./options.ts";
import { type PathPattern, protectedPaths } from "./protected-paths.ts";

export interface AuthenticationOptions {
  backend: AuthBackend;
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
  checkOptions("authentication", options, ["backend", "onError", "onAnonymous", "include", "exclude"]);
  const { backend, onAnonymous = "continue", include, exclude } = options;
  checkMethod("authentication()", "backend", backend, "authenticate");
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

/** Sets `request.user` and `request.auth` from a backend's answer, for HTTP requests and WebSockets. */
export function authentication(options: AuthenticationOptions): Middleware {
  check(options);
  const { backend, onError, onAnonymous = "continue" } = options;
  const { name, challenge, schemes = [] } = backend;
  const needsUser = onAnonymous === "continue" ? undefined : protectedPaths(options.include, options.exclude);

  function answerError(connection: HTTPConnection, thrown: unknown): Awaitable<Response> {
    const error = withChallenge(thrown, challenge);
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

  /** Gives the response that turns the connection away, if it is not let in. */
  function identify(connection: HTTPConnection): Awaitable<Response | undefined> {
    const { scope } = connection;
    setAnonymous(scope, challenge);
    return attempt(
      () => backend.authenticate(connection),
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
