// Staff and customers have the same ids, and one application serves both.
import { JSONResponse, Mount, Route, Starlace } from "starlace";
import { authentication, LoginManager, MemoryTokenStore, MemoryUserProvider, multiAuth } from "starlace/auth";
import { oidcLogin } from "starlace/oidc";
import { Passkeys } from "starlace/passkeys";
import { MemorySessionStore, sessions } from "starlace/sessions";
import { TestClient } from "starlace/testclient";
import { ApiKeys, OneTimeTokens, RefreshTokens } from "starlace/tokens";
import { expect, test } from "vitest";
import { collectWarnings, createSite, password } from "./site.ts";

const origin = "https://shop.example";

async function setUp() {
  const [staff, customers] = [createSite({ namespace: "staff" }), createSite()];
  const sso = { issuer: "http://127.0.0.1:1", clientId: "shop", findUser() {}, linkUser() {} };
  let action: (request: never) => unknown;
  const app = new Starlace({
    routes: [
      new Route("/", async (request) => new JSONResponse((await action(request)) ?? null)),
      new Mount("/staff/sso", oidcLogin({ ...sso, login: staff.login })),
    ],
    middleware: [
      sessions({ store: new MemorySessionStore() }),
      authentication({ backend: multiAuth([staff.login.backend, customers.login.backend]) }),
    ],
  });
  async function browserOf({ login, ann }) {
    const client = new TestClient(app);
    async function ask(next) {
      action = next;
      const response = await client.get("/");
      return response.ok ? response.json() : response.status;
    }
    await ask((request) => login.loginUser(request, ann));
    return { client, ask };
  }
  return { login: staff.login, clerk: await browserOf(staff), buyer: await browserOf(customers) };
}

test("a customer adds no passkey and links no provider to the member of staff with their id", async () => {
  const { login, clerk, buyer } = await setUp();
  const passkeys = new Passkeys({ login, store: new MemoryTokenStore(), origin });
  const options = (request) => passkeys.registrationOptions(request);
  expect([await buyer.ask(options), await clerk.ask(options)]).toEqual([403, expect.any(Object)]);
  expect((await buyer.client.post("/staff/sso/link")).status).toBe(403);
});

test("a customer neither sees nor ends the sessions of that member of staff, nor tries their password", async () => {
  const { login, clerk, buyer } = await setUp();
  const [{ id }] = await clerk.ask((request) => login.listSessions(request));
  expect(await buyer.ask((request) => login.listSessions(request))).toEqual([]);
  expect(await buyer.ask((request) => login.endSession(request, id))).toBe(false);
  expect(await buyer.ask((request) => login.confirmPassword(request, password))).toBe(false);
  await buyer.ask((request) => login.logoutEverywhere(request));
  expect(await clerk.ask(({ user }) => user.isAuthenticated)).toBe(true);
});

test("logging a member of staff out everywhere leaves the customer with their id logged in", async () => {
  const { login, clerk, buyer } = await setUp();
  await buyer.ask((request) => login.logoutEverywhere(request, "1"));
  const isIn = ({ user }) => user.isAuthenticated;
  expect([await clerk.ask(isIn), await buyer.ask(isIn)]).toEqual([false, true]);
});

test.each(
  Object.entries({
    OneTimeTokens: ({ users, namespace }, store) => new OneTimeTokens({ purpose: "login", users, store, namespace }),
    ApiKeys: (login, store) => new ApiKeys({ login, store }),
    RefreshTokens: (login, store) => new RefreshTokens({ login, store }),
    Passkeys: (login, store) => new Passkeys({ login, store, origin }),
  }),
)("%s warns when two providers share its store and a namespace", (_name, make) => {
  const [store, warnings] = [new MemoryTokenStore(), collectWarnings()];
  const managerIn = (namespace) => new LoginManager({ users: new MemoryUserProvider([]), namespace });
  const customers = managerIn(undefined);
  for (const login of [customers, customers, managerIn("staff")]) make(login, store);
  expect(warnings).toEqual([]);
  make(managerIn(undefined), store);
  expect(warnings).toEqual([expect.stringContaining("its own namespace")]);
});
