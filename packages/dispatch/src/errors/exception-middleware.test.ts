import {
  ClientDisconnect,
  compose,
  createScope,
  Exchange,
  exceptionMiddleware,
  HTTPException,
  JSONResponse,
  limits,
  onResponseStart,
  PlainTextResponse,
  Request,
  requestResponse,
  WebSocketException,
  websocketSession,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test, vi } from "vitest";

class Missing extends Error {}
class MissingTask extends Missing {}

const throwing = (error) => () => {
  throw error;
};
const say =
  (text, status = 200) =>
  () =>
    new PlainTextResponse(text, { status });

/** What a bare app that throws `error` answers behind the middleware, and what is logged. */
async function answerTo(error, options, headers) {
  const logged = [];
  const app = exceptionMiddleware(options)(typeof error === "function" ? error : throwing(error));
  await using client = new TestClient(app, {
    raiseServerExceptions: false,
    logger: { error: (each) => logged.push(each) },
  });
  const response = await client.get("/", { headers });
  return { status: response.status, headers: response.headers, text: await response.text(), logged };
}

describe("without handlers", () => {
  test("an HTTPException is its detail or phrase as plain text, with its headers, and is not logged", async () => {
    const answer = await answerTo(new HTTPException(401, { headers: { "www-authenticate": "Basic" } }));
    expect(answer).toMatchObject({ status: 401, text: "Unauthorized", logged: [] });
    expect(answer.headers.get("www-authenticate")).toBe("Basic");
    expect((await answerTo(new HTTPException(404, { detail: "<b>" }))).headers.get("content-type")).toBe(
      "text/plain; charset=utf-8",
    );
  });

  test.each([204, 304])("an HTTPException(%i) has its headers and no content", async (status) => {
    const { headers } = await answerTo(new HTTPException(status, { headers: { etag: '"1"' } }));
    expect([...headers]).toEqual([["etag", '"1"']]);
  });

  test("a subclass can bring its own response", async () => {
    class Invalid extends HTTPException {
      toResponse = () => new JSONResponse({ field: "title" }, { status: this.status });
    }
    expect(await answerTo(new Invalid(422))).toMatchObject({ status: 422, text: '{"field":"title"}' });
  });

  test.each([new Error("secret"), "secret", undefined, Object.create(null), new WebSocketException(1008)])(
    "%o is a 500 that tells nothing, and is logged once as an Error",
    async (thrown) => {
      const answer = await answerTo(thrown, { debug: "false" });
      expect(answer).toMatchObject({ status: 500, text: "Internal Server Error", logged: [expect.any(Error)] });
    },
  );

  test("a client's leaving is not logged", async () => {
    expect(await answerTo(new ClientDisconnect())).toMatchObject({ status: 499, logged: [] });
  });
});

describe("handlers", () => {
  test("the nearest class wins, in whatever order they were given, and nothing is logged", async () => {
    const handlers = [
      [Missing, say("missing")],
      [MissingTask, say("task")],
      [Error, say("any")],
    ];
    for (const order of [handlers, handlers.toReversed()]) {
      expect(await answerTo(new (class extends MissingTask {})(), { handlers: order })).toMatchObject({
        text: "task",
        logged: [],
      });
      expect((await answerTo(new Missing(), { handlers: new Map(order) })).text).toBe("missing");
    }
  });

  test("a status goes before a class, and HTTPException before Error", async () => {
    const handlers = [
      [404, say("status")],
      [HTTPException, say("class")],
      [Error, say("any")],
    ];
    const texts = [404, 403, 500].map(async (status) => (await answerTo(new HTTPException(status), { handlers })).text);
    expect(await Promise.all(texts)).toEqual(["status", "class", "class"]);
  });

  test.each([500, Error])("the catch-all %o answers an unexpected error, which is logged all the same", async (key) => {
    const error = new TypeError("broken");
    const handlers = [[key, (_request, { message }) => Response.json(message, { status: 500 })]];
    expect(await answerTo(error, { handlers })).toMatchObject({ text: '"broken"', logged: [error] });
    expect((await answerTo(new HTTPException(404), { handlers })).text).toBe("Not Found");
  });

  test("an exception's headers stay while the handler keeps the status and does not set them", async () => {
    const error = new HTTPException(405, { headers: { allow: "GET" } });
    const own = () => new PlainTextResponse("", { status: 405, headers: { allow: "PUT" } });
    const allows = [say("", 405), own, say("", 404)].map(async (handler) =>
      (await answerTo(error, { handlers: { 405: handler } })).headers.get("allow"),
    );
    expect(await Promise.all(allows)).toEqual(["GET", "PUT", null]);
  });

  test("a handler may throw an HTTPException, even its own", async () => {
    const handlers = [
      [Missing, throwing(new HTTPException(404))],
      [409, (_request, error) => Promise.reject(error)],
    ];
    expect(await answerTo(new Missing(), { handlers })).toMatchObject({ status: 404, logged: [] });
    expect(await answerTo(new HTTPException(409), { handlers })).toMatchObject({ status: 409, logged: [] });
  });

  test("a handler that fails or returns nothing ends in the catch-all", async () => {
    const answer = await answerTo(new Missing(), {
      handlers: [
        [Missing, () => {}],
        [500, say("sorry", 500)],
      ],
    });
    expect(answer).toMatchObject({
      text: "sorry",
      logged: [{ message: expect.stringMatching(/handler for Missing returned undefined/) }],
    });
  });

  test("a failing catch-all still gives a 500, and both errors are logged together", async () => {
    const [first, second] = [new Error("first"), new Error("second")];
    const answer = await answerTo(first, { handlers: { 500: throwing(second) } });
    expect(answer).toMatchObject({ status: 500, text: "Internal Server Error", logged: [{ errors: [first, second] }] });
  });

  test("an inner exceptionMiddleware leaves the rest to the outer one", async () => {
    const inner = (error) => exceptionMiddleware({ handlers: { 404: say("inner") } })(throwing(error));
    const handlers = { 404: say("outer"), 403: say("outer"), 500: say("sorry") };
    const texts = [new HTTPException(404), new HTTPException(403), new Error()].map(
      async (error) => (await answerTo(inner(error), { handlers })).text,
    );
    expect(await Promise.all(texts)).toEqual(["inner", "outer", "sorry"]);
  });

  test("an exception from another copy of the packages is recognised", async () => {
    vi.resetModules();
    const other = await import("@starlace/exceptions");
    expect(other.HTTPException).not.toBe(HTTPException);
    expect((await answerTo(new other.HTTPException(403), { handlers: [[HTTPException, say("mine")]] })).text).toBe(
      "mine",
    );
  });

  test.each([
    [{ [Missing]: say("") }],
    [{ 99: say("") }],
    [[["404", say("")]]],
    [[[() => {}, say("")]]],
    [{ 404: "page" }],
  ])("the handlers %o are refused at construction", (handlers) =>
    expect(() => exceptionMiddleware({ handlers })).toThrow(/An exception handler/),
  );
});

describe("on a WebSocket", () => {
  function connect(error, { accepts, handlers }) {
    const session = websocketSession(async (socket) => {
      if (accepts) await socket.accept();
      throw error;
    });
    return new TestClient(exceptionMiddleware({ handlers })(session.handle), {
      raiseServerExceptions: false,
    }).websocketConnect("/");
  }

  test.each([
    [new HTTPException(401), 401],
    [new WebSocketException(1008), 403],
    [new Error(), 500],
  ])("before accept, %s refuses with %i", (error, status) =>
    expect(connect(error, {})).rejects.toMatchObject({ status }),
  );

  test.each([
    [new WebSocketException(4000, { reason: "Bye" }), { code: 4000, reason: "Bye" }],
    [new HTTPException(403), { code: 1008, reason: "Forbidden" }],
    [new HTTPException(503), { code: 1011 }],
    [new Error("secret"), { code: 1011, reason: "" }],
  ])("after accept, %s closes with %j", async (error, close) => {
    await expect((await connect(error, { accepts: true })).receiveData()).rejects.toMatchObject(close);
  });

  test("a handler can go on using the socket", async () => {
    const farewell = async (socket) => {
      await socket.sendText("sorry");
      await socket.close(4004);
    };
    const socket = await connect(new Missing(), { accepts: true, handlers: [[Missing, farewell]] });
    expect(await socket.receiveText()).toBe("sorry");
    await expect(socket.receiveData()).rejects.toMatchObject({ code: 4004 });
  });
});

describe("debug", () => {
  const options = { debug: true, handlers: { 500: say("catch-all") } };
  const browser = { accept: "text/html,*/*" };
  const brokenAt = (file) => Object.assign(new Error("broken"), { stack: `Error: broken\n    at load (${file}:1:1)` });

  test("a browser gets a page with source lines and causes, all escaped", async () => {
    const error = Object.assign(brokenAt(import.meta.url), { cause: new RangeError("<script>", { cause: "text" }) });
    const { status, headers, text, logged } = await answerTo(error, options, browser);
    expect([status, headers.get("content-type"), logged]).toEqual([500, "text/html; charset=utf-8", [error]]);
    expect(text).toMatch(
      /<b>load<\/b>.*exception-middleware\.test\.ts:1.*class="current">import.*RangeError.*&#60;script.*a string/s,
    );
    expect(text).not.toContain("<script>");
  });

  test("anything else gets plain text", async () => {
    expect((await answerTo(brokenAt(import.meta.url), options)).text).toMatch(
      /^Error: broken\n {4}at load \(.*:1\)\n {8}import/,
    );
  });

  test("a missing file, a missing stack and a cause that loops are no obstacle", async () => {
    const error = brokenAt("/no/such/file.ts");
    error.cause = Object.assign(new Error("bare", { cause: error }), { stack: undefined });
    expect((await answerTo(error, options)).text).toBe(
      "Error: broken\n    at load (/no/such/file.ts:1)\n\nCaused by Error: bare\n",
    );
  });

  test.each([{}, { message: "" }, { message: "bad" }])(
    "a message that looks like a frame shows no file (%j)",
    async (change) => {
      const error = new Error(`bad input\n    at x (${new URL("limits.ts", import.meta.url)}:1:1)`);
      expect(error.stack).toContain("limits.ts");
      expect((await answerTo(Object.assign(error, change), options)).text).not.toContain("pickLimits");
    },
  );

  test("an HTTPException is answered as ever", async () => {
    expect((await answerTo(new HTTPException(404), options, browser)).text).toBe("Not Found");
  });
});

describe("compose", () => {
  const stamp = (name) => (app) => (scope, receive, send) =>
    app(
      scope,
      receive,
      onResponseStart(send, (headers) => headers.append("x-by", name)),
    );

  test("an error in one layer is a response to the layers outside it only", async () => {
    const app = compose([stamp("a"), stamp("b"), () => throwing(new HTTPException(403)), stamp("c")], say("")());
    const response = await new TestClient(app).get("/");
    expect([response.status, response.headers.get("x-by")]).toEqual([403, "b, a"]);
  });

  test("an error while the headers are being changed is still answered", async () => {
    const refuse = (app) => (scope, receive, send) =>
      app(scope, receive, onResponseStart(send, throwing(new HTTPException(502))));
    const response = await new TestClient(compose([stamp("a"), refuse], say("ok")())).get("/");
    expect([response.status, response.headers.get("x-by")]).toEqual([502, "a"]);
  });

  test("onResponseStart also sees a WebSocket's acceptance", async () => {
    const client = new TestClient(
      compose(
        [stamp("a")],
        websocketSession((socket) => socket.accept()),
      ),
    );
    expect((await client.websocketConnect("/")).headers.get("x-by")).toBe("a");
  });

  test("limits applies to everything inside it", async () => {
    const echo = requestResponse(async (request) => new PlainTextResponse(await request.text()));
    expect((await new TestClient(compose([limits({ maxBodySize: 1 })], echo)).post("/", { body: "12" })).status).toBe(
      413,
    );
  });

  test("under a host that knows only the contract, resources are released after the background task", async () => {
    const log = [];
    const app = requestResponse(({ scope }) => {
      Exchange.of(scope).defer(() => log.push("release"));
      return new PlainTextResponse("", { background: () => log.push("task") });
    });
    const scope = createScope({ type: "http", method: "GET", target: "/", rootPath: "", headers: [] });
    await app.handle(scope, Request.from().receive, ({ type }) => void log.push(type));
    expect(log).toEqual(["http.response.start", "http.response.body", "task", "release"]);
  });

  test.each([
    [(_request, _callNext) => {}, /httpMiddleware\(\)/],
    [undefined, /got undefined/],
    [() => {}, /An app is/],
  ])("%s is refused as a middleware", (middleware, message) =>
    expect(() => compose([middleware], say("")())).toThrow(message),
  );
});
