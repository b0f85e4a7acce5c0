import { setImmediate as tick } from "node:timers/promises";
import { PlainTextResponse, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { afterEach, expect, test, vi } from "vitest";
import {
  accessLog,
  compose,
  cors,
  httpMiddleware,
  onResponseStart,
  rateLimit,
  requestId,
  secureHeaders,
} from "./index.ts";

afterEach(() => vi.restoreAllMocks());

test.each([
  [() => cors({ allowOrigins: ["null"], allowCredentials: true }), /origin "null" with credentials/],
  [() => cors({ allowCredentials: "false" }), /allowCredentials is true or false, but got a string/],
  [() => cors({ allowMethods: ["GET, POST"] }), /Write \["GET","POST"\]/],
  [() => cors({ allowOriginRegex: () => true }), /calls no function/],
  [() => rateLimit({ limit: 5, window: 900_000 }), /in seconds.* write 900\./],
  [() => httpMiddleware((_req, _res, _next) => {}), /fromConnect/],
])("%s runs, with one warning", (make, message) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  make();
  make();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
});

test.each([
  [(_req, _res, _next) => {}, /fromConnect/],
  [(_context, _next) => {}, /httpMiddleware/],
  [cors, /Write cors\(/],
])("%s in a list of middleware says what to write", (middleware, message) => {
  expect(() => compose([middleware], new PlainTextResponse(""))).toThrow(message);
});

const fail = () => Promise.reject(new Error("async option"));

test.each([
  ["accessLog's fields", accessLog({ fields: fail }), 404],
  ["accessLog's skip", accessLog({ skip: fail }), 404],
  ["accessLog's logger", accessLog({ logger: { info: fail } }), 404],
  ["requestId's generate", requestId({ generate: fail }), 500],
  ["a function in secureHeaders", secureHeaders({ referrerPolicy: fail }), 500],
])("%s may reject: it is logged, and the process stays up", async (_name, middleware, status) => {
  const logger = { error: vi.fn() };
  const client = new TestClient(new Starlace({ middleware: [middleware] }), { raiseServerExceptions: false, logger });
  expect((await client.get("/")).status).toBe(status);
  await vi.waitFor(() => expect(logger.error).toHaveBeenCalledOnce());
});

test("an app that sends without waiting keeps its order behind an async listener", async () => {
  const sent = [];
  const send = onResponseStart(
    (message) => void sent.push(message.type),
    () => tick(),
  );
  send({ type: "http.response.start", status: 200 });
  await send({ type: "http.response.body" });
  expect(sent).toEqual(["http.response.start", "http.response.body"]);
});
