import { JSONResponse, Mount, Route, Starlace } from "starlace";
import { apiDocs, openapi } from "starlace/openapi";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { proxyHeaders } from "./index.ts";

const show = (request) => new JSONResponse([`${request.url}`, `${request.urlFor("item", { id: "a/b" })}`]);

function get(path, headers, options = { forwardPort: true, forwardPrefix: true }, clientOptions = {}) {
  const routes = [
    new Mount("/users", [new Route("/{id}", show, { name: "item" })]),
    new Route("/dir/", show),
    new Route("/openapi.json", openapi()),
    new Mount("/docs", apiDocs()),
  ];
  const app = new Starlace({ middleware: [proxyHeaders({ trustedHosts: "*", ...options })], routes });
  return new TestClient(app, { baseUrl: "http://app.example:81", followRedirects: false, ...clientOptions }).get(path, {
    headers,
  });
}
const urlOf = async (...args) => (await (await get("/users/1", ...args)).json())[0];

test("the port and the prefix reach the URL, urlFor, redirects and the API docs", async () => {
  const headers = { "x-forwarded-port": "8443", "x-forwarded-proto": "https", "x-forwarded-prefix": "/users/v%C3%A9/" };
  const root = "https://app.example:8443/users/v%C3%A9";
  expect(await (await get("/users/x%2Fy", headers)).json()).toEqual([`${root}/users/x%2Fy`, `${root}/users/a%2Fb`]);
  expect((await get("/dir?a=1", headers)).headers.get("location")).toBe("/users/v%C3%A9/dir/?a=1");
  expect((await (await get("/openapi.json", headers)).json()).servers).toEqual([{ url: "/users/v%C3%A9" }]);
  expect(await (await get("/docs/", headers)).text()).toContain("/users/v%C3%A9/");
});

test("a path that begins like the prefix still gets it", async () => {
  expect(await urlOf({ "x-forwarded-prefix": "/users" })).toBe("http://app.example:81/users/users/1");
});

test("the prefix takes the place of the host's root path", async () => {
  for (const rootPath of ["/api", "/other/root"]) {
    expect(await urlOf({ "x-forwarded-prefix": "/api" }, undefined, { rootPath })).toBe(
      "http://app.example:81/api/users/1",
    );
  }
});

test("the scheme's usual port is left out, and an IPv6 host keeps its brackets", async () => {
  expect(await urlOf({ "x-forwarded-port": "443", "x-forwarded-proto": "https" })).toBe("https://app.example/users/1");
  expect(await urlOf({ "x-forwarded-port": "90", "x-forwarded-host": "[::1]" })).toBe("http://[::1]:90/users/1");
});

test.each([[{}], [{ forwardPort: true, forwardPrefix: true, trustedHosts: ["10.0.0.1"] }]])(
  "with %j both are ignored",
  async (options) => {
    expect(await urlOf({ "x-forwarded-port": "90", "x-forwarded-prefix": "/api" }, options)).toBe(
      "http://app.example:81/users/1",
    );
  },
);

test.each([
  ...["0", "65536", "-1", "8o", "80/x", "1e3"].map((value) => ["port", value]),
  ...[
    "api",
    "//other.example",
    "/\\other.example",
    "/a/../b",
    "/%2e%2e",
    "/a%2Fb",
    "/%5C",
    "/%0A",
    "/%zz",
    "/a?b",
    "/a#b",
    '/"><',
    "/a b",
    "https://other.example",
    "/",
  ].map((value) => ["prefix", value]),
])("the %s %s is ignored", async (name, value) => {
  expect(await urlOf({ [`x-forwarded-${name}`]: value })).toBe("http://app.example:81/users/1");
});
