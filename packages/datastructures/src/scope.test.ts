import { createScope, normalizeRootPath, parseHost } from "@starlace/datastructures";
import { expect, test } from "vitest";

const scopeOf = (init) => createScope({ type: "http", target: "/", rootPath: "", headers: [], ...init });

test("the target is split at the first question mark, and its path decoded once", () => {
  expect(scopeOf({ target: "/a%252Fb/%E0/%z?q=?" })).toMatchObject({
    path: "/a%2Fb/\uFFFD/%z",
    rawPath: "/a%252Fb/%E0/%z",
    queryString: "q=?",
  });
});

test.each([
  ["/tasks", "/api/tasks"],
  ["/api/tasks", "/api/tasks"],
  ["/apis", "/api/apis"],
  ["/api%2Ftasks", "/api/api/tasks"],
])("under the root path /api, %s has the path %s", (target, path) => {
  expect(scopeOf({ target, rootPath: "/api" }).path).toBe(path);
});

test("each scope has its own copy of the lifespan's state", () => {
  const state = { db: {} };
  scopeOf({ state }).state.user = "kim";
  expect([...scopeOf({ state }).state]).toEqual([["db", state.db]]);
});

test("a WebSocket's scope lists the offered subprotocols", () => {
  const headers = [
    ["sec-websocket-protocol", "a, b"],
    ["sec-websocket-protocol", "c,"],
  ];
  expect(scopeOf({ type: "websocket", headers }).subprotocols).toEqual(["a", "b", "c"]);
});

test("a root path loses trailing slashes and needs a leading one", () => {
  expect([undefined, "/", "/api/"].map(normalizeRootPath)).toEqual(["", "", "/api"]);
  expect(() => normalizeRootPath("api")).toThrow('Write "/api".');
});

test("a Host header is a name and a port, or nothing", () => {
  expect(parseHost("[::1]:8000")).toEqual({ hostname: "::1", port: 8000 });
  expect(parseHost("App.Example")).toEqual({ hostname: "app.example", port: null });
  for (const host of [null, "", "a/b", "a@b", "a:65536", "::1", "a\n"]) expect(parseHost(host)).toBeNull();
});
