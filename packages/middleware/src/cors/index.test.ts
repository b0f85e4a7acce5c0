import { PlainTextResponse, Route, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { type CORSOptions, cors } from "../index.ts";

const origin = "https://web.example";
const ok = () => new PlainTextResponse("ok");

async function headersFor(options: CORSOptions, from: string, own = {}) {
  const routes = [new Route("/", () => new PlainTextResponse("ok", { headers: own }))];
  const client = new TestClient(new Starlace({ routes, middleware: [cors(options)] }));
  return (await client.get("/", { headers: { origin: from } })).headers;
}

test("an endpoint that throws gives a 500 with the allow-origin header", async () => {
  const fail = () => {
    throw new Error("broken");
  };
  const app = new Starlace({ routes: [new Route("/", fail)], middleware: [cors({ allowOrigins: [origin] })] });
  const response = await new TestClient(app, { raiseServerExceptions: false }).get("/", { headers: { origin } });
  expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([500, origin]);
});

test("on a route, it answers the route's preflight", async () => {
  const middleware = [cors({ allowOrigins: [origin], allowMethods: ["put"] })];
  const routes = [new Route("/", ok), new Route("/", ok, { methods: ["PUT"], middleware })];
  const headers = { origin, "access-control-request-method": "PUT" };
  const response = await new TestClient(new Starlace({ routes })).options("/", { headers });
  expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([200, origin]);
});

test("a refused preflight says what was refused", async () => {
  const headers = { origin, "access-control-request-method": "PUT", "access-control-request-headers": "x-a" };
  const response = await new TestClient(new Starlace({ middleware: [cors()] })).options("/", { headers });
  expect(await response.text()).toBe("Disallowed CORS origin, method, headers");
});

test("a RegExp must match the whole origin, every time, whatever its flags", async () => {
  const options = { allowOriginRegex: /https:\/\/\w+\.example/gi };
  for (const from of [origin, origin]) {
    expect((await headersFor(options, from)).get("access-control-allow-origin")).toBe(from);
  }
  expect((await headersFor(options, `${origin}.other.test`)).has("access-control-allow-origin")).toBe(false);
});

test("headers that the response has already are not doubled", async () => {
  const headers = await headersFor({ allowOrigins: [origin] }, origin, {
    vary: "origin",
    "access-control-allow-origin": "*",
  });
  expect([headers.get("vary"), headers.get("access-control-allow-origin")]).toEqual(["origin", origin]);
});

test.each(["capacitor://localhost", "http://[::1]:5173", "null"])("%s can be allowed", async (from) => {
  expect((await headersFor({ allowOrigins: [from] }, from)).get("access-control-allow-origin")).toBe(from);
});

test.each([
  [{ allowOrigins: ["https://web.example/"] }, 'Write "https://web.example"'],
  [{ allowOrigins: ["https://Web.example:443"] }, 'Write "https://web.example"'],
  [{ allowOrigins: ["web.example"] }, "not an origin"],
  [{ allowOrigins: ["https://*.example"] }, "wildcard"],
  [{ allowOrigins: "*" }, 'Write ["*"]'],
  [{ maxAge: 1.5 }, "whole number"],
])("%j is refused with the fix", (options, message) => {
  expect(() => cors(options as CORSOptions)).toThrow(message);
});

test("where all origins are allowed, a response that a cache may reuse says so", async () => {
  const response = await new TestClient(cors({ allowOrigins: ["*"] })(new PlainTextResponse("a"))).get("/");
  expect([response.headers.get("access-control-allow-origin"), response.headers.get("vary")]).toEqual(["*", null]);
});

test.each(["", " ", "content-type,", ", content-type"])(
  "a preflight that asks for the headers %j passes",
  async (wanted) => {
    const origin = "https://app.example";
    const headers = { origin, "access-control-request-method": "GET", "access-control-request-headers": wanted };
    expect(
      (await new TestClient(cors({ allowOrigins: [origin] })(new PlainTextResponse("a"))).options("/", { headers }))
        .status,
    ).toBe(200);
  },
);
