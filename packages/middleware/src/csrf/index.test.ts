import { PlainTextResponse, Route, routePath, Starlace, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { type CSRFOptions, csrf } from "../index.ts";

function clientFor(options?: CSRFOptions, baseUrl = "https://app.example") {
  const routes = [
    new WebSocketRoute("/live", (socket) => socket.accept()),
    new Route("/{any:path}", new PlainTextResponse("ok")),
  ];
  return new TestClient(new Starlace({ routes, middleware: [csrf(options)] }), { baseUrl });
}

const crossSite = { "sec-fetch-site": "cross-site", origin: "https://other.example" };

test.each([
  [{}, 200],
  [{ "sec-fetch-site": "same-origin", origin: "null" }, 200],
  [{ "sec-fetch-site": "none" }, 200],
  [{ "sec-fetch-site": "same-site", origin: "https://blog.app.example" }, 403],
  [{ "sec-fetch-site": "cross-site" }, 403],
  [{ "sec-fetch-site": "cross-site", origin: "https://admin.example" }, 200],
  [{ origin: "https://app.example" }, 200],
  [{ origin: "https://app.example", host: "APP.example:443" }, 200],
  [{ origin: "http://app.example" }, 403],
  [{ origin: "https://app.example:8443" }, 403],
  [{ origin: "https://app.example.other.example" }, 403],
  [{ origin: "https://admin.example.other.example" }, 403],
  [{ origin: "null" }, 403],
])("a POST with %j is a %i", async (headers, status) => {
  const client = clientFor({ trustedOrigins: ["https://admin.example"] });
  expect((await client.post("/", { headers })).status).toBe(status);
});

test.each(Object.entries({ GET: 200, HEAD: 200, OPTIONS: 200, PUT: 403, PATCH: 403, DELETE: 403, PURGE: 403 }))(
  "a cross-site %s is a %i",
  async (method, status) => {
    expect((await clientFor().request(method, "/", { headers: crossSite })).status).toBe(status);
  },
);

test("behind a proxy that ends TLS, the site's own https origin passes", async () => {
  const client = clientFor({}, "http://app.example");
  expect((await client.post("/", { headers: { origin: "https://app.example" } })).status).toBe(200);
});

test("a WebSocket opens only from the site's own origin", async () => {
  const connect = (origin: string) => clientFor().websocketConnect("/live", { headers: { origin } });
  await expect(connect("https://other.example")).rejects.toMatchObject({ response: { status: 403 } });
  await expect(connect("https://app.example")).resolves.toBeDefined();
});

test("skip lets chosen requests through, and a refusal names its cause", async () => {
  const client = clientFor({ skip: async (request) => routePath(request.scope) === "/callback" });
  expect((await client.post("/callback", { headers: crossSite })).status).toBe(200);
  expect(await (await client.post("/", { headers: crossSite })).text()).toContain("Sec-Fetch-Site");
});

test.each(["*", "null", "admin.example", "https://admin.example/"])("%s cannot be trusted", (origin) => {
  expect(() => csrf({ trustedOrigins: [origin] })).toThrow("not an origin");
});
