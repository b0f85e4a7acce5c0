import { JSONResponse, Route, Starlace, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { httpsRedirect, type ProxyHeadersOptions, proxyHeaders, trustedHost } from "../index.ts";

const echo = new Route("/", (request) => new JSONResponse(`${request.client?.host} ${request.url}`));

async function seen(
  headers: Record<string, string> | [string, string][],
  options?: ProxyHeadersOptions,
  peer = "127.0.0.1",
) {
  const app = new Starlace({ routes: [echo], middleware: [proxyHeaders(options)] });
  return (await new TestClient(app, { client: [peer, 5000] }).get("/", { headers })).json();
}

const forwarded = { "x-forwarded-for": "203.0.113.7", "x-forwarded-proto": "https", "x-forwarded-host": "app.example" };
const inner = { trustedHosts: ["127.0.0.1", "10.0.0.0/8"] };

test.each(["127.0.0.1", "::1", "::ffff:127.0.0.1"])("a proxy on %s sets the client, scheme and host", async (peer) => {
  expect(await seen(forwarded, {}, peer)).toBe("203.0.113.7 https://app.example/");
});

test("a stranger's headers change nothing", async () => {
  expect(await seen(forwarded, inner, "11.0.0.1")).toBe("11.0.0.1 http://testserver/");
});

test.each([
  ["192.0.2.66, 203.0.113.7, 10.1.2.3", "203.0.113.7"],
  ["10.9.9.9, 10.1.2.3", "10.9.9.9"],
  ["203.0.113.7:4711", "203.0.113.7"],
  ["[2001:DB8:0::1]:443", "2001:db8::1"],
  ["2001:db8::1", "2001:db8::1"],
  ["192.0.2.66, unknown, 10.1.2.3", "10.1.2.3"],
  ["<script>", "127.0.0.1"],
  ["", "127.0.0.1"],
])("the client of %j is %s", async (header, client) => {
  expect(await seen({ "x-forwarded-for": header }, inner)).toBe(`${client} http://testserver/`);
});

test("repeated headers are one list", async () => {
  const headers = ["192.0.2.66", "203.0.113.7"].map((value): [string, string] => ["x-forwarded-for", value]);
  expect(await seen(headers)).toBe("203.0.113.7 http://testserver/");
});

test("of a list of schemes, the outermost trusted proxy's counts", async () => {
  const proto = { "x-forwarded-proto": "https, http" };
  expect(await seen({ ...proto, "x-forwarded-for": "203.0.113.7, 10.0.0.1" }, inner)).toContain("https:");
  expect(await seen({ ...proto, "x-forwarded-for": "203.0.113.7" }, inner)).toContain("http:");
});

test("a malformed scheme or host is ignored, and forwardHost can be off", async () => {
  expect(await seen({ "x-forwarded-proto": "javascript", "x-forwarded-host": "a/b" })).toBe(
    "127.0.0.1 http://testserver/",
  );
  expect(await seen(forwarded, { forwardHost: false })).toBe("203.0.113.7 https://testserver/");
});

test("with any peer trusted, maxHops says how far to believe", async () => {
  const headers = { "x-forwarded-for": "192.0.2.66, 203.0.113.7" };
  expect(await seen(headers, { trustedHosts: "*" }, "11.0.0.1")).toContain("192.0.2.66");
  expect(await seen(headers, { trustedHosts: "*", maxHops: 1 }, "11.0.0.1")).toContain("203.0.113.7");
});

test.each([
  [`For="[2001:db8::1]:4711";proto=https;host="app.example:8443"`, "2001:db8::1 https://app.example:8443/"],
  ["for=203.0.113.7;proto=https, for=10.0.0.1;proto=http", "203.0.113.7 https://testserver/"],
  [`for="192.0.2.66;proto=https, for=203.0.113.7`, "203.0.113.7 http://testserver/"],
  [`for=203.0.113.7;host="a,for=192.0.2.66;b=\\""`, "203.0.113.7 http://testserver/"],
  ["for=_hidden;proto=https", "127.0.0.1 https://testserver/"],
])("Forwarded: %s", async (header, result) => {
  expect(await seen({ forwarded: header }, inner)).toBe(result);
});

test("the two kinds of header are never mixed", async () => {
  const headers = { "x-forwarded-for": "203.0.113.7", forwarded: "for=192.0.2.66;proto=https" };
  expect(await seen(headers)).toBe("203.0.113.7 http://testserver/");
  expect(await seen(headers, { source: "forwarded" })).toBe("192.0.2.66 https://testserver/");
  expect(await seen({ forwarded: "for=192.0.2.66" }, { source: "x-forwarded" })).toContain("127.0.0.1");
});

test("the checks further in go by what was forwarded, on a WebSocket too", async () => {
  const live = new WebSocketRoute("/live", async (socket) => {
    await socket.accept();
    await socket.sendText(`${socket.url}`);
  });
  const middleware = [proxyHeaders(), trustedHost({ allowedHosts: ["app.example"] }), httpsRedirect()];
  const client = new TestClient(new Starlace({ routes: [live], middleware }), { headers: forwarded });
  expect(await (await client.websocketConnect("/live")).receiveText()).toBe("wss://app.example/live");
});

test.each(["localhost", "10.0.0.0/33", "10.0.0", "::1/129", "10.0.0.0/"])("%s is refused as a proxy", (entry) => {
  expect(() => proxyHeaders({ trustedHosts: [entry] })).toThrow("not an IP address or a range");
});
