import { inspect } from "node:util";
import { FormData, HTTPConnection, PlainTextResponse, Request, Route, Starlace, State } from "starlace";
import { expect, test, vi } from "vitest";

test("Request.from builds a whole request", async () => {
  const request = Request.from({
    method: "patch",
    url: "https://app.example:8443/tasks/a%2Fb?q=1",
    headers: { Cookie: 'x={"k":"v w"}; sid=abc' },
    json: { done: true },
    pathParams: { id: 1 },
    state: { db: "db" },
  });
  expect([request.method, `${request.url}`, `${request.baseUrl}`]).toEqual([
    "PATCH",
    "https://app.example:8443/tasks/a%2Fb?q=1",
    "https://app.example:8443/",
  ]);
  expect([request.queryParams.get("q"), request.cookies.sid, request.pathParams.id]).toEqual(["1", "abc", 1]);
  expect([request.state.db, request.client, request.headers.get("content-type")]).toEqual([
    "db",
    null,
    "application/json",
  ]);
  expect(await request.json()).toEqual({ done: true });
});

test("the method defaults to GET, or to POST with content", () => {
  expect([Request.from().method, Request.from({ json: null }).method]).toEqual(["GET", "POST"]);
  expect(`${Request.from().url}`).toBe("http://testserver/");
});

test.each([
  ["an object", { form: { a: [1, 2] } }, "application/x-www-form-urlencoded"],
  ["URLSearchParams", { body: new URLSearchParams("a=1&a=2") }, "application/x-www-form-urlencoded"],
  ["an object with a file", { form: { a: [1, 2], f: new Blob(["x"]) } }, "multipart/form-data"],
  ["a FormData", { body: new FormData({ a: [1, 2] }) }, "multipart/form-data"],
])("%s is sent as a form", async (_, options, type) => {
  const request = Request.from(options);
  expect(request.headers.get("content-type")).toContain(type);
  expect((await request.form()).getAll("a")).toEqual(["1", "2"]);
  expect(request.headers.get("content-length")).toBe(`${(await request.body()).length}`);
});

test.each([
  ["a Blob", new Blob(["hi"])],
  ["an ArrayBuffer", Uint8Array.of(104, 105).buffer],
  ["a DataView", new DataView(Uint8Array.of(0, 104, 105).buffer, 1)],
  ["a web stream", new Blob(["hi"]).stream()],
])("%s is a body", async (_, body) => {
  expect(await Request.from({ body }).text()).toBe("hi");
});

test("with an app, a built request has its state and URLs", () => {
  const app = new Starlace({ routes: [new Route("/tasks/{id}", () => new PlainTextResponse(""), { name: "task" })] });
  const request = Request.from({ app });
  expect([request.app, `${request.urlFor("task", { id: "a/b" })}`]).toEqual([app, "http://testserver/tasks/a%2Fb"]);
});

test("a mix-up throws with the fix", () => {
  expect(() => new Request("https://app.example/")).toThrow("Request.from({ url })");
  expect(() => new Request(new globalThis.Request("https://app.example/"))).toThrow("Request.from(standardRequest)");
  expect(() => new Request({ type: "websocket" })).toThrow("Use HTTPConnection");
  for (const wrong of ["/tasks", new URL("https://app.example/"), Request.from()]) {
    expect(() => Request.from(wrong)).toThrow("takes options, such as { url }");
  }
  expect(() => Request.from({ body: { a: 1 } })).toThrow("Use json or form");
  expect(() => Request.from({ json: 1, body: "1" })).toThrow("one body");
});

test.each([
  ["session", "sessions()"],
  ["user", "authentication()"],
  ["auth", "authentication()"],
  ["app", "Starlace application"],
])("request.%s says that it needs %s", (property, missing) => {
  expect(() => Request.from()[property]).toThrow(missing);
  expect(Request.from({ [property]: { id: 1 } })[property]).toEqual({ id: 1 });
});

test("a standard Request converts in and out, with its body and its signal", async () => {
  const controller = new AbortController();
  const init = { method: "PUT", headers: { a: "1" }, body: "hi", signal: controller.signal };
  const source = new globalThis.Request("https://app.example/x?q=1", init);
  const request = Request.from(source);
  const standard = request.toStandard();
  expect([standard.method, standard.url, standard.headers.get("a")]).toEqual(["PUT", source.url, "1"]);
  expect(await standard.text()).toBe("hi");
  expect(() => Request.from(source)).toThrow("already read");
  controller.abort();
  expect([request.isDisconnected(), standard.signal.aborted]).toEqual([true, true]);
  expect(await request.receive().catch(request.receive)).toEqual({ type: "http.disconnect" });
});

test("a Host that the standard refuses does not break toStandard", () => {
  expect(Request.from({ url: "/x", headers: { host: "1.2.3.4.5" } }).toStandard().url).toBe("http://localhost/x");
});

test("a request sees what a middleware replaced in the scope", () => {
  const request = Request.from({ url: "/old?a=1", headers: { cookie: "a=1" } });
  expect([request.cookies.a, request.queryParams.get("a")]).toEqual(["1", "1"]);
  const headers = [
    ["host", "new.example"],
    ["cookie", "a=2"],
  ];
  Object.assign(request.scope, { headers, scheme: "https", path: "/new é", queryString: "a=2" });
  expect([request.cookies.a, request.queryParams.get("a")]).toEqual(["2", "2"]);
  expect(`${request.url}`).toBe("https://new.example/new%20%C3%A9?a=2");
});

test("a bare host's state is shared by every connection object", () => {
  const scope = { type: "websocket", headers: [], state: { db: 1 }, client: ["::1", 5] };
  new HTTPConnection(scope).state.user = "kim";
  const connection = new HTTPConnection(scope);
  expect(connection.state).toEqual(new State({ db: 1, user: "kim" }));
  expect([connection.method, connection.client]).toEqual(["GET", { host: "::1", port: 5 }]);
});

test("a Request from another copy of the package shares the body", async () => {
  vi.resetModules();
  const other = await import("@starlace/requests");
  const request = Request.from({ json: { a: 1 } });
  expect(other.Request).not.toBe(Request);
  expect(await new other.Request(request.scope, request.receive).json()).toBe(await request.json());
});

test("hints and pushes are sent only to a host that understands them", async () => {
  for (const extensions of [undefined, { "http.response.push": {}, "http.response.early_hint": {} }]) {
    const sent = [];
    const headers = [
      ["accept", "*/*"],
      ["cookie", "a=1"],
    ];
    const request = new Request({ type: "http", headers, extensions }, undefined, (message) => void sent.push(message));
    await request.sendEarlyHints("</a.css>; rel=preload");
    await request.sendPushPromise("/a.css");
    const messages = [
      { type: "http.response.early_hint", links: ["</a.css>; rel=preload"] },
      { type: "http.response.push", path: "/a.css", headers: [["accept", "*/*"]] },
    ];
    expect(sent).toEqual(extensions ? messages : []);
  }
});

test("console.log shows no query and no header", () => {
  const request = Request.from({ url: "/reset?token=secret", headers: { authorization: "secret" } });
  expect(inspect(request)).toBe("Request(GET http://testserver/reset)");
});

test("a scope and a message written by hand may leave out what has a default", async () => {
  const request = new Request({ type: "http" }, async () => ({ type: "http.request", body: "é" }));
  expect([request.method, request.url.path, request.headers.size, request.queryParams.size]).toEqual([
    "GET",
    "/",
    0,
    0,
  ]);
  expect(await request.text()).toBe("é");
});

test("a misspelt option is refused", () => {
  expect(() => Request.from({ params: { id: 1 } })).toThrow('Request.from has no option "params"');
  expect(() => Request.from().form({ maxFileSize: 1 })).toThrow('request.form has no option "maxFileSize"');
});
