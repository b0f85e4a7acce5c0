import { inspect } from "node:util";
import {
  BackgroundTasks,
  HTMLResponse,
  JSONResponse,
  PlainTextResponse,
  RedirectResponse,
  Request,
  Response,
  URLPath,
} from "starlace";
import { expect, test, vi } from "vitest";

/** What a response sends, which for content in memory takes no waiting. */
function sent(response, method = "GET") {
  const { scope, receive } = Request.from({ method });
  const messages = [];
  expect(response.handle(scope, receive, (message) => void messages.push(message))).toBeUndefined();
  const [{ status, headers }, { body }] = messages;
  return { status, headers: headers.map((header) => header.join(": ")), body };
}

test.each([
  [new Response(), []],
  [new Response(Uint8Array.of(1).buffer, { mediaType: "image/png" }), ["content-type: image/png"]],
  [new Response("é", { mediaType: "text/csv" }), ["content-type: text/csv; charset=utf-8"]],
  [new Response("", { mediaType: "text/csv; charset=latin1" }), ["content-type: text/csv; charset=latin1"]],
  [new PlainTextResponse("🌵"), ["content-type: text/plain; charset=utf-8"]],
  [new HTMLResponse("<p>"), ["content-type: text/html; charset=utf-8"]],
  [new JSONResponse({ a: "é" }), ["content-type: application/json"]],
  [new JSONResponse(null, { headers: { "Content-Type": "a/b", "content-length": 99 } }), ["content-type: a/b"]],
])("a response is sent at once with its type and true length (%#)", (response, headers) => {
  expect(sent(response).headers).toEqual([...headers, `content-length: ${Buffer.byteLength(response.body)}`]);
});

test.each([
  ["HEAD", 200, ["content-length: 5"]],
  ["GET", 204, []],
  ["GET", 205, ["content-length: 0"]],
  ["GET", 304, []],
])("content is dropped for %s with status %d", (method, status, headers) => {
  expect(sent(new Response("hello", { status }), method)).toEqual({ status, headers, body: "" });
});

test("an empty answer to HEAD may state a length, but a 204 may not", () => {
  const headers = { "content-length": 10 };
  expect(sent(new Response(null, { headers }), "HEAD").headers).toEqual(["content-length: 10"]);
  expect(sent(new Response(null, { headers, status: 204 })).headers).toEqual([]);
});

test("what a middleware adds to one sending stays out of the next", () => {
  const response = new PlainTextResponse("hi");
  const { scope, receive } = Request.from();
  response.handle(scope, receive, (message) => void message.headers?.push(["set-cookie", "a=1"]));
  expect(sent(response).headers).toHaveLength(2);
});

test("a response denies a WebSocket", () => {
  const types = [];
  new Response("No", { status: 403 }).handle({ type: "websocket" }, vi.fn(), ({ type }) => void types.push(type));
  expect(types).toEqual(["websocket.http.response.start", "websocket.http.response.body"]);
});

test("each cookie is a header of its own", () => {
  const response = new Response();
  response.setCookie("a", "x; y\r\n", { httpOnly: true, secure: true, maxAge: 60 });
  response.deleteCookie("b", { path: "/app" });
  expect(response.headers.getAll("set-cookie")).toEqual([
    "a=x%3B%20y%0D%0A; Max-Age=60; Path=/; HttpOnly; Secure; SameSite=Lax",
    "b=; Max-Age=0; Path=/app; Expires=Thu, 01 Jan 1970 00:00:00 GMT; SameSite=Lax",
  ]);
  expect(() => response.setCookie("a b", "")).toThrow("not a valid cookie name");
  expect(() => response.setCookie("a", "", { path: "/;x" })).toThrow('The cookie "a" cannot be set');
});

test.each([
  ["/a b/é?q=%20#x", "/a%20b/%C3%A9?q=%20#x"],
  ["/\\evil.example\r\n", "/%5Cevil.example%0D%0A"],
  [new URL("https://app.example/x"), "https://app.example/x"],
  [new URLPath("/tasks"), "/tasks"],
])("a redirect to %j is a 307 to %s", (url, location) => {
  expect(sent(new RedirectResponse(url))).toMatchObject({
    status: 307,
    headers: [`location: ${location}`, "content-length: 0"],
  });
  expect(new RedirectResponse(url, { status: 303 }).status).toBe(303);
});

test.each([
  [() => new Response({ a: 1 }), "Use JSONResponse"],
  [() => new JSONResponse({}, 201), "new JSONResponse(content, { status })"],
  [() => new RedirectResponse("/", 303), "new RedirectResponse(content, { status })"],
  [() => new RedirectResponse(undefined), "needs a URL"],
  [() => new Response("", { statusCode: 201 }), "status, not statusCode"],
  [() => new Response("", { status: 99 }), "from 200 to 599"],
  [() => new Response("", { mediaType: "a\r\nb: c" }), "line break"],
  [() => new Response("", { background: Promise.resolve() }), "Write () => task(), not task()"],
  [() => new JSONResponse(undefined), "Use null"],
  [() => new JSONResponse(Promise.resolve(1)), "Await it"],
  [() => new JSONResponse(new Map([[1, 2]])), "instance of Map as {}"],
])("a mistake throws at construction: %# %s", (construct, fix) => {
  expect(construct).toThrow(fix);
});

test("background tasks run in order after the response, each even when another fails", async () => {
  const events = [];
  const background = new BackgroundTasks([() => Promise.reject(new Error("first"))]);
  background.addTask(async (a, b) => events.push(a + b), "ta", "sk");
  const { scope, receive } = Request.from();
  const send = async ({ type }) => void events.push(await type);
  await expect(new Response("", { background }).handle(scope, receive, send)).rejects.toThrow("first");
  expect(events).toEqual(["http.response.start", "http.response.body", "task"]);
  background.addTask(() => Promise.reject(new Error("second")));
  await expect(background.run()).rejects.toMatchObject({ errors: [{ message: "first" }, { message: "second" }] });
});

test("a response converts to a standard one, and prints its parts", async () => {
  const response = new JSONResponse([1], { status: 201 });
  const standard = await response.toStandard();
  expect([standard.status, standard.headers.get("content-length"), await standard.json()]).toEqual([201, "3", [1]]);
  expect(inspect(response, { breakLength: 200 })).toBe(
    "JSONResponse { status: 201, headers: { 'content-type': 'application/json' }, body: '[1]' }",
  );
});

test("the standard class's shortcuts and a misspelt cookie option say what to write", () => {
  expect(() => Response.json({})).toThrow("Write new JSONResponse(data)");
  expect(() => Response.redirect("/")).toThrow("Write new RedirectResponse(url)");
  expect(() => new Response().setCookie("a", "b", { httponly: true })).toThrow('no option "httponly"');
});

test("a subclass whose own field hides headers is still sent", async () => {
  class Empty extends Response {
    headers = {};
  }
  const answer = await new Empty("Hello").toStandard();
  expect([answer.headers.get("content-length"), await answer.text()]).toEqual(["5", "Hello"]);
});
