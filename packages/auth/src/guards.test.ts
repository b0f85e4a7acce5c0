import { JSONResponse, requestResponse } from "starlace";
import { expect, test, vi } from "vitest";
import { call } from "../../../tests/conformance/bare-host.ts";
import {
  type AuthBackend,
  apiKeyAuth,
  authentication,
  bearerAuth,
  guard,
  LoginManager,
  MemoryUserProvider,
  multiAuth,
  requires,
  toAuthResult,
} from "./index.ts";

const whoami = requestResponse(({ user }) => new JSONResponse(user.identity));
const ada = { id: 1, token: "ada", suspended: true };
const users = new MemoryUserProvider([ada, { id: 2, token: "bob", suspended: false }]);
const custom: AuthBackend = { authenticate: () => toAuthResult(ada) };

test.each<[AuthBackend, object, number]>([
  [bearerAuth({ users }), { authorization: "Bearer ada" }, 403],
  [bearerAuth({ users }), { authorization: "Bearer bob" }, 200],
  [apiKeyAuth({ users }), { "x-api-key": "ada", cookie: "theme=dark" }, 403],
  [multiAuth([bearerAuth({ users }), apiKeyAuth({ users })]), { "x-api-key": "ada", cookie: "theme=dark" }, 403],
  [custom, { authorization: "Ticket 1" }, 403],
  [custom, { cookie: "ticket=1" }, 401],
])("guards apply to backend %#", async (backend, headers, status) => {
  const guards = [(_: unknown, user: object) => !(user as typeof ada).suspended];
  const app = authentication({ backend, guards, onAnonymous: "challenge" })(whoami.handle);
  expect((await call(app, { target: "/", headers })).status).toBe(status);
});

test.each<[() => unknown, string]>([
  [() => (requires as (handler: unknown) => unknown)(() => {}), 'requires("authenticated", endpoint)'],
  [() => requires("a", "b" as never), 'requires(["a", "b"], endpoint)'],
  [() => guard(undefined as never), 'guard("authenticated")'],
  [() => authentication(custom as never), "authentication({ backend })"],
  [() => authentication({ backend: new LoginManager({ users }) as never }), "login.backend"],
  [() => authentication({ backend: custom, guards: (() => true) as never }), "guards: ["],
  [() => new LoginManager({ users, onEvent: { login() {} } as never }), "event.type"],
])("mistake %# names the fix", (mistake, fix) => expect(mistake).toThrow(fix));

test("a second scope that guard would ignore is pointed out", () => {
  using warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  (guard as (...scopes: string[]) => unknown)("a", "b");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('guard(["a", "b"])'));
});
