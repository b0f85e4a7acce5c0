import {
  AuthCredentials,
  createToken,
  hashToken,
  type LoginResult,
  safeNext,
  UnauthenticatedUser,
} from "@starlace/auth";
import { encodedPath, isCrossOrigin } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { Request } from "@starlace/requests";
import { RedirectResponse, type Response } from "@starlace/responses";
import { Route, Router } from "@starlace/routing";
import type { User } from "@starlace/types";
import { FLOW_TIME, type Flow, saveFlow, takeFlow } from "./flows.ts";
import { checkLoginOptions, type OIDCLoginOptions, type Person } from "./options.ts";
import { Provider } from "./provider.ts";

/** A longer `next` might not fit in a cookie session. */
const LONGEST_NEXT = 1000;

function redirect(location: string): Response {
  return new RedirectResponse(location, { status: 303, headers: { "cache-control": "no-store" } });
}

/** The address of the route beside this one. A provider accepts only addresses that were registered with it. */
function callbackBeside({ url, scope }: Request): string {
  return `${url.scheme}://${url.netloc}${encodedPath(scope).replace(/[^/]*$/, "callback")}`;
}

function refusalOf(result: LoginResult<unknown>): HTTPException {
  if (result.status === "throttled") {
    const headers = { "retry-after": `${result.retryAfter}` };
    return new HTTPException(429, { detail: "Too many failed attempts", headers });
  }
  if (result.status === "denied")
    return new HTTPException(403, { detail: result.reason ?? "This account may not log in" });
  return new HTTPException(403, { detail: "No account here is linked to that person at the provider" });
}

/**
 * "Sign in with…", as routes to mount. `GET /start?next=/page` sends the browser to the provider, and `GET /callback`
 * logs the person in and goes on to `next`. It needs the `sessions` and `authentication` middleware.
 *
 * @example
 * ```ts
 * import { LoginManager, MemoryUserProvider } from "@starlace/auth";
 * import { oidcLogin } from "@starlace/oidc";
 * import { Mount } from "@starlace/routing";
 *
 * const accounts = [{ id: 1, issuer: "https://accounts.google.com", subject: "1234" }];
 *
 * const sso = oidcLogin({
 *   issuer: "https://accounts.google.com",
 *   clientId: "my-site",
 *   clientSecret: process.env.CLIENT_SECRET,
 *   login: new LoginManager({ users: new MemoryUserProvider(accounts) }),
 *   findUser: ({ issuer, subject }) => accounts.find((each) => each.issuer === issuer && each.subject === subject),
 * });
 * const route = new Mount("/sso", sso);
 * ```
 */
export function oidcLogin<Account extends object>(options: OIDCLoginOptions<Account>): Router {
  checkLoginOptions(options);
  const { login, findUser, linkUser, confirmLink, secondFactorPath, remember } = options;
  const provider = new Provider(options);
  const client = hashToken(JSON.stringify([options.issuer, options.clientId, login.namespace])).slice(0, 16);

  async function leave(request: Request, link?: string): Promise<Response> {
    const next = safeNext(request);
    const flow: Flow = {
      client,
      state: createToken(),
      nonce: createToken(),
      verifier: createToken(),
      redirectUri: new URL(options.redirectUri ?? callbackBeside(request)).href,
      next: Buffer.byteLength(JSON.stringify(next)) > LONGEST_NEXT ? request.baseUrl.path : next,
      link,
      expiresAt: Date.now() + FLOW_TIME,
    };
    const location = await provider.authorizationUrl(flow);
    saveFlow(request, flow);
    return redirect(location);
  }

  function ownerOf(request: Request): Account & User {
    const user = login.sessionUser(request);
    if (user) return user;
    throw new HTTPException(403, { detail: "Only an account's owner, while logged in, can link a provider to it" });
  }

  async function startLink(request: Request): Promise<Response> {
    if (isCrossOrigin(request.scope)) throw new HTTPException(403, { detail: "A link starts only from this site" });
    const { identity } = ownerOf(request);
    if (confirmLink && (await confirmLink(request)) !== true) {
      throw new HTTPException(403, { detail: "The link was not confirmed" });
    }
    return leave(request, identity);
  }

  async function finishLink(request: Request, { link, next }: Flow, person: Person): Promise<Response> {
    const user = ownerOf(request);
    if (user.identity !== link) throw new HTTPException(403, { detail: "Another user started this link" });
    if ((await linkUser?.(person, user, request)) !== false) return redirect(next);
    throw new HTTPException(409, { detail: "That person at the provider is linked to another account" });
  }

  async function finishLogin(request: Request, { next }: Flow, person: Person): Promise<Response> {
    if (request.auth.impersonator) throw new HTTPException(403, { detail: "Stop impersonating before you sign in" });
    // findUser may link the person to `request.user`, so that must be nobody who could not start a link.
    if (request.user.isAuthenticated && !login.sessionUser(request)) {
      Object.assign(request.scope, { user: new UnauthenticatedUser(), auth: new AuthCredentials() });
    }
    const result = await login.loginWith(request, {
      method: "oidc",
      remember,
      key: JSON.stringify([person.issuer, person.subject]),
      async verify() {
        const user = await findUser(person, request);
        return user && { user };
      },
    });
    if (result.status !== "ok" && result.status !== "second-factor") throw refusalOf(result);
    if (result.status === "ok" || !secondFactorPath) return redirect(next);
    return redirect(`${secondFactorPath}${secondFactorPath.includes("?") ? "&" : "?"}${new URLSearchParams({ next })}`);
  }

  async function callback(request: Request): Promise<Response> {
    const flow = takeFlow(request, client);
    const person = await provider.identify(flow, request.url.query).catch((error) => {
      const isRefusal = error instanceof HTTPException && error.status < 500;
      if (isRefusal) login.emit({ type: "failure", method: "oidc", reason: "invalid" }, request);
      throw error;
    });
    return flow.link === undefined ? finishLogin(request, flow, person) : finishLink(request, flow, person);
  }

  const includeInSchema = false;
  return new Router([
    new Route("/start", (request) => leave(request), { name: "start", includeInSchema }),
    new Route("/callback", callback, { name: "callback", includeInSchema }),
    ...(linkUser ? [new Route("/link", startLink, { name: "link", methods: ["POST"], includeInSchema })] : []),
  ]);
}
