import { PlainTextResponse, Route, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { requestId } from "../index.ts";

const UUID = /^[0-9a-f-]{36}$/;
const routes = [new Route("/", (request) => new PlainTextResponse(`${request.state.requestId}`))];

async function idOf(middleware = [requestId()], headers = {}, name = "x-request-id") {
  const response = await new TestClient(new Starlace({ routes, middleware })).get("/", { headers });
  expect(response.headers.get(name)).toBe(await response.text());
  return response.headers.get(name);
}

test("each request gets its own id, in its state and its response", async () => {
  const middleware = [requestId()];
  const first = await idOf(middleware);
  expect(first).toMatch(UUID);
  expect(await idOf(middleware)).not.toBe(first);
});

test("an incoming id is kept, unless trustIncoming is off", async () => {
  expect(await idOf([requestId()], { "x-request-id": "abc-1" })).toBe("abc-1");
  expect(await idOf([requestId({ trustIncoming: false })], { "x-request-id": "abc-1" })).toMatch(UUID);
});

test.each(["", "a b", '"<x>"', "a".repeat(129)])("the incoming id %j is replaced", async (id) => {
  expect(await idOf([requestId()], { "x-request-id": id })).toMatch(UUID);
});

test("the header and the generator can be chosen", async () => {
  expect(await idOf([requestId({ header: "X-Trace", generate: () => "7" })], {}, "x-trace")).toBe("7");
  expect(() => requestId({ header: "x trace" })).toThrow("not a valid header name");
});

test("a second one further in keeps the first one's id", async () => {
  expect(await idOf([requestId({ generate: () => "outer" }), requestId()])).toBe("outer");
});
