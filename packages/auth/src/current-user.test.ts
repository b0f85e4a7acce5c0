import { compose, Route, Starlace, WebSocketRoute } from "starlace";
import { dependency, endpoint, override } from "starlace/api";
import { authentication, bearerAuth, currentUser, MemoryUserProvider } from "starlace/auth";
import { TestClient } from "starlace/testclient";
import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";

const ada = { id: 1, username: "ada", scopes: ["editor"] };
const users = new MemoryUserProvider([ada, { id: 2, username: "bo" }]);
const byToken = bearerAuth({ verify: (token) => ({ id: token, scopes: token === "1" ? ["editor"] : [] }) });

afterEach(() => vi.restoreAllMocks());

function clientFor(served, { backend = byToken, outer = [] } = {}) {
  const routes = [new Route("/", served, { methods: ["GET", "POST"] }), new WebSocketRoute("/", served)];
  return new TestClient(compose(outer, new Starlace({ routes, middleware: [authentication({ backend })] })));
}
const showing = (user) => endpoint({ use: { user } }, (_request, { user }) => user);
const as = (bearer) => ({ auth: { bearer } });

test("it gives the provider's record, and looks it up once a request", async () => {
  const findById = vi.spyOn(users, "findById");
  const use = { user: currentUser(users), editor: currentUser(users, "editor") };
  const client = clientFor(endpoint({ use }, (_request, { user, editor }) => [user, editor === user]));
  expect(await (await client.get("/", as("1"))).json()).toEqual([ada, true]);
  expect(findById).toHaveBeenCalledOnce();
});

test.each([
  ["an anonymous request", undefined, {}, 403],
  ["a user without the scope", "editor", as("2"), 403],
  ["a user who has no record", undefined, as("9"), 403],
  ["with the status that it is given", { status: 401 }, {}, 401],
])("it refuses %s", async (_, requirement, options, status) => {
  const client = clientFor(showing(currentUser(users, requirement)));
  const response = await client.get("/", options);
  expect([response.status, response.headers.has("www-authenticate")]).toEqual([status, status === 401]);
  await expect(client.websocketConnect("/", options)).rejects.toMatchObject({ response: { status } });
});

test("it refuses before the body is checked and before any resource is opened, at any depth", async () => {
  const opened = vi.fn();
  const trx = dependency(function* () {
    yield opened();
  });
  const tasks = dependency({ use: { trx, user: currentUser(users) } }, () => []);
  const client = clientFor(endpoint({ json: z.int(), use: { trx, tasks } }, () => 1));
  expect((await client.post("/", { json: "wrong" })).status).toBe(403);
  expect((await client.post("/", { json: 1 })).status).toBe(403);
  expect(opened).not.toHaveBeenCalled();
});

test("the record that the backend loaded is used as it is, and another provider's user is refused", async () => {
  const staff = { findById: vi.fn(), findByUsername: vi.fn(), findByToken: () => ({ id: 1, desk: 4 }) };
  const backend = bearerAuth({ users: staff });
  expect(await (await clientFor(showing(currentUser(staff)), { backend }).get("/", as("t"))).json()).toEqual({
    id: 1,
    desk: 4,
  });
  expect(staff.findById).not.toHaveBeenCalled();
  expect((await clientFor(showing(currentUser(users)), { backend }).get("/", as("t"))).status).toBe(403);
});

test("an equal call is the same dependency, so a test can replace it", async () => {
  const outer = [override(currentUser(users, ["editor"]), () => ada)];
  expect(await (await clientFor(showing(currentUser(users, "editor")), { outer }).get("/")).json()).toEqual(ada);
  expect((await clientFor(showing(currentUser(users, "admin")), { outer }).get("/")).status).toBe(403);
});

test("without a provider it throws with the fix", () => {
  expect(() => currentUser("editor")).toThrow("Write currentUser(users).");
});
