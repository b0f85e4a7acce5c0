import { PlainTextResponse, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { trustedHost } from "../index.ts";

function clientFor(allowedHosts: string[]) {
  return new TestClient(
    new Starlace({ default: new PlainTextResponse("ok"), middleware: [trustedHost({ allowedHosts })] }),
  );
}

test.each([
  ["::1", "[::1]:8000"],
  ["[::1]", "[::1]:8000"],
  ["App.Example", "app.example"],
])("%s allows the host %s", async (allowed, host) => {
  expect((await clientFor([allowed]).get("/", { headers: { host } })).status).toBe(200);
});

test("two Host headers are refused, also where the host has let them through", async () => {
  const headers = ["app.example", "other.example"].map((host): [string, string] => ["host", host]);
  const app = trustedHost({ allowedHosts: ["app.example"] })(new PlainTextResponse("ok"));
  const lenient = (scope, receive, send) => app(Object.assign(scope, { headers }), receive, send);
  const response = await new TestClient(lenient).get("/");
  expect([response.status, await response.text()]).toEqual([400, "Invalid host header"]);
});

test("a WebSocket for another host is refused", async () => {
  await expect(clientFor(["app.example"]).websocketConnect("/")).rejects.toMatchObject({ response: { status: 400 } });
});

test.each(["app.example:8000", "https://app.example", "*app.example", ""])("%j could never match", (pattern) => {
  expect(() => clientFor([pattern])).toThrow("is not a host");
});
