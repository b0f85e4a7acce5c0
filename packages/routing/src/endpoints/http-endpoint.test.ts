import { HTTPEndpoint, PlainTextResponse, Route, Router, WebSocketEndpoint, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";

class Counter extends HTTPEndpoint {
  count = 0;
  get() {
    return new PlainTextResponse(`${++this.count}`);
  }
  delete = () => new PlainTextResponse("deleted");
}

test("methods and fields answer their verbs, each request on a new instance", async () => {
  const client = new TestClient(new Route("/", Counter));
  const texts = [await client.get("/"), await client.get("/"), await client.delete("/")].map((each) => each.text());
  expect(await Promise.all(texts)).toEqual(["1", "1", "deleted"]);
  expect((await client.head("/")).headers.get("content-length")).toBe("1");
});

test("another verb is a 405, which also lists what later routes allow", async () => {
  const response = await new TestClient(new Router([new Route("/", Counter)]).post("/", Counter)).put("/");
  expect([response.status, response.headers.get("allow")]).toEqual([405, "DELETE, GET, HEAD, POST"]);
});

test.each(["DISPATCH", "CONSTRUCTOR"])("the method %s calls nothing", async (method) => {
  const response = await new TestClient(new Route("/", Counter, { methods: [method] })).request(method, "/");
  expect(response.status).toBe(405);
});

test("a class with only dispatch gets every method", async () => {
  class Echo extends HTTPEndpoint {
    dispatch(request) {
      return new PlainTextResponse(request.method);
    }
  }
  expect(await (await new TestClient(new Route("/", Echo)).request("PROPFIND", "/")).text()).toBe("PROPFIND");
});

test("a class of the wrong kind is refused at construction", () => {
  expect(() => new Route("/", class Plain {})).toThrow("The class Plain must extend HTTPEndpoint");
  expect(() => new Route("/", class Live extends WebSocketEndpoint {})).toThrow("must extend HTTPEndpoint");
  expect(() => new WebSocketRoute("/", Counter)).toThrow("must extend WebSocketEndpoint");
});
