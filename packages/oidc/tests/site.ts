import { JSONResponse, Mount, Route, Starlace } from "starlace";
import { authentication, bearerAuth, Impersonation, LoginManager, MemoryUserProvider, multiAuth } from "starlace/auth";
import { oidcLogin } from "starlace/oidc";
import { MemorySessionStore, sessions } from "starlace/sessions";
import { TestClient } from "starlace/testclient";
import { vi } from "vitest";
import { CLIENT } from "../../../tests/identity-provider.ts";

/** A site where the person "ada" at `issuer` is the user ada, and bob is linked to nobody. */
export function createSite(issuer, { session = { store: new MemorySessionStore() }, manager, ...options } = {}) {
  const [ada, bob] = [
    { id: 1, username: "ada", email: "ada@example.com", scopes: ["admin"] },
    { id: 2, username: "bob", email: "bob@example.com" },
  ];
  const users = new MemoryUserProvider([ada, bob]);
  const links = new Map([[`${issuer} ada`, ada]]);
  const [people, events, logger] = [[], [], { error: vi.fn() }];
  const login = new LoginManager({ users, onEvent: (event) => void events.push(event), ...manager });
  const settings = {
    issuer,
    ...CLIENT,
    login,
    logger,
    findUser: (person) => people.push(person) && links.get(`${person.issuer} ${person.subject}`),
    linkUser: ({ issuer, subject }, user) =>
      !links.has(`${issuer} ${subject}`) && void links.set(`${issuer} ${subject}`, user),
    ...options,
  };
  const asJSON = (action) => async (request) => new JSONResponse(await action(request));
  const app = new Starlace({
    routes: [
      new Mount("/sso", oidcLogin(settings)),
      new Mount("/other", oidcLogin({ ...settings, clientId: "another" })),
      new Route(
        "/me",
        asJSON(({ user }) => user.displayName),
      ),
      new Route(
        "/as/{id}",
        asJSON((request) => login.loginUser(request, users.findById(request.pathParams.id))),
      ),
      new Route(
        "/code/{code}",
        asJSON((request) => login.verifySecondFactor(request, request.pathParams.code)),
      ),
    ],
    middleware: [
      sessions(session),
      authentication({
        backend: new Impersonation({
          backend: multiAuth([bearerAuth({ verify: () => ada }), login.backend]),
          users,
          scope: "admin",
        }),
      }),
    ],
  });

  function browser(clientOptions) {
    const client = new TestClient(app, { followRedirects: false, ...clientOptions });
    const start = async (path = "/sso/start", method = "GET") =>
      new URL((await client.request(method, path)).headers.get("location"));
    /** The status, and where it leads or what it says. */
    const visit = async (url, method = "GET", headers = {}) => {
      const response = await client.request(method, `${url}`, { headers });
      return [response.status, response.headers.get("location") ?? (await response.text())];
    };
    return { client, start, visit, who: async () => (await client.get("/me")).json() };
  }

  return { app, ada, bob, links, people, events, logger, browser };
}
