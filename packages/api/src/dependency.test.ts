import {
  compose,
  deferred,
  HTMLResponse,
  HTTPException,
  JSONResponse,
  Request,
  Route,
  Starlace,
  StreamingResponse,
  timeout,
  WebSocketRoute,
} from "starlace";
import { dependency, endpoint, override, reply } from "starlace/api";
import { TestClient } from "starlace/testclient";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";

let log: string[];
beforeEach(() => {
  log = [];
});

const resource = (name, options = {}) =>
  dependency(options, async function* () {
    log.push(`open ${name}`);
    try {
      const response = yield name;
      log.push(`close ${name} ${response.status}`);
    } catch (error) {
      log.push(`abort ${name} ${error instanceof HTTPException ? error.status : error.name}`);
      throw error;
    }
  });
const failingCommit = dependency(async function* () {
  yield;
  throw new Error("The commit failed");
});
const refusing = dependency(() => {
  throw new HTTPException(401);
});
const page = dependency({ query: z.object({ page: z.int().default(1) }) }, (_request, { query }) => query.page);
const Title = z.object({ title: z.string() });
const [a, b] = [resource("a"), resource("b")];

function clientFor(served, middleware = []) {
  const app = new Starlace({
    routes: [new Route("/", served, { methods: ["GET", "POST"] }), new WebSocketRoute("/", served)],
  });
  const logger = { error: vi.fn(), warn: vi.fn(), info: vi.fn() };
  return new TestClient(compose(middleware, app), { raiseServerExceptions: false, logger });
}

test("dependencies nest, and each runs once a request", async () => {
  let runs = 0;
  const count = dependency(() => ++runs);
  const nothing = dependency(() => void log.push("nothing"));
  const offset = dependency({ use: { page, count, nothing } }, async (_request, { page, count }) => page * 10 + count);
  const client = clientFor(endpoint({ use: { offset, count, again: count, nothing } }, (_request, args) => args));
  expect(await (await client.get("/?page=3")).json()).toEqual({ offset: 31, count: 1, again: 1 });
  expect(await (await client.get("/")).json()).toEqual({ offset: 12, count: 2, again: 2 });
  expect(log).toEqual(["nothing", "nothing"]);
});

test("an endpoint that calls another shares its dependencies with it", async () => {
  const inner = endpoint({ use: { a, b } }, () => "inner");
  await clientFor(endpoint({ use: { a } }, (request) => inner(request))).get("/");
  expect(log).toEqual(["open a", "open b", "close b 200", "close a 200"]);
});

test("with synchronous dependencies, the answer is no promise", () => {
  const timer = dependency(function* () {
    (yield 1).headers.set("server-timing", "app");
  });
  const response = endpoint({ use: { page, timer } }, (_request, args) => args)(Request.from({ url: "/" }));
  expect(response).toBeInstanceOf(JSONResponse);
  expect([response.body, response.headers.get("server-timing")]).toEqual(['{"page":1,"timer":1}', "app"]);
});

describe("clean-up runs in reverse", () => {
  const boom = () => {
    throw new RangeError("boom");
  };

  test.each([
    ["an answer", {}, () => ({ title: "x" }), 200, "close _ 200"],
    ["a reply", {}, () => reply(409), 409, "close _ 409"],
    ["an error", {}, boom, 500, "abort _ RangeError"],
    ["a misfit", {}, () => ({}), 500, "abort _ TypeError"],
    ["a refusal", { refusing }, boom, 401, "abort _ 401"],
    ["a later dependency that fails", { later: dependency(async () => boom()) }, boom, 500, "abort _ RangeError"],
    ["a clean-up that fails", { failingCommit }, () => ({ title: "x" }), 500, "abort _ Error"],
  ])("after %s", async (_, more, handler, status, entry) => {
    const served = endpoint({ use: { a, b, ...more }, responses: { 200: Title, 409: "Taken" } }, handler);
    expect((await clientFor(served).get("/")).status).toBe(status);
    expect(log).toEqual(["open a", "open b", entry.replace("_", "b"), entry.replace("_", "a")]);
  });

  test("a dependency closes before the one that it uses", async () => {
    await clientFor(endpoint({ use: { c: resource("c", { use: { a } }), a } }, () => 1)).get("/");
    expect(log).toEqual(["open a", "open c", "close c 200", "close a 200"]);
  });

  test("it can throw another error, but cannot cancel one", async () => {
    const handling = (handle) =>
      dependency(function* () {
        try {
          yield;
        } catch {
          handle();
        }
      });
    const conflict = handling(() => {
      throw new HTTPException(409);
    });
    expect((await clientFor(endpoint({ use: { conflict } }, boom)).get("/")).status).toBe(409);
    expect((await clientFor(endpoint({ use: { quiet: handling(() => {}) } }, boom)).get("/")).status).toBe(500);
    const broken = handling(() => JSON.parse("{"));
    expect(() => endpoint({ use: { broken } }, boom)(Request.from())).toThrow(
      expect.objectContaining({ name: "SyntaxError", cause: new RangeError("boom") }),
    );
  });

  test("when the client leaves while the endpoint waits", async () => {
    const controller = new AbortController();
    const wait = endpoint({ use: { a } }, ({ signal }) => {
      queueMicrotask(() => controller.abort());
      return new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    });
    const client = clientFor(wait);
    await expect(client.get("/", { signal: controller.signal })).rejects.toThrow();
    await client.close();
    expect(log).toEqual(["open a", "abort a AbortError"]);
  });
});

describe("a stream keeps its dependencies", () => {
  const streaming = (use, chunks, options = {}) => endpoint({ use }, () => new StreamingResponse(chunks(), options));

  test("until after its last chunk, and before the background task", async () => {
    async function* chunks() {
      yield "x";
      log.push("last");
      yield "y";
    }
    const client = clientFor(streaming({ a }, chunks, { background: () => log.push("task"), headers: { n: "1" } }));
    const response = await client.get("/");
    expect([await response.text(), response.headers.get("n")]).toEqual(["xy", "1"]);
    await client.close();
    expect(log).toEqual(["open a", "last", "close a 200", "task"]);
  });

  test("until it fails", async () => {
    async function* chunks() {
      yield "x";
      throw new RangeError("boom");
    }
    await expect((await clientFor(streaming({ a }, chunks)).get("/")).text()).rejects.toThrow();
    expect(log).toEqual(["open a", "abort a RangeError"]);
  });

  test("until the client leaves", async () => {
    const client = clientFor(
      streaming(
        { a },
        function* () {
          for (;;) yield "x";
        },
        { background: () => log.push("task") },
      ),
    );
    const reader = (await client.get("/")).body.getReader();
    await reader.read();
    expect(log).toEqual(["open a"]);
    await reader.cancel();
    await client.close();
    expect(log).toEqual(["open a", "abort a ClientDisconnect", "task"]);
  });

  test("for HEAD too", async () => {
    await (await clientFor(streaming({ a }, () => ["x"])).head("/")).text();
    expect(log).toEqual(["open a", "close a 200"]);
  });

  test("and is cut when the clean-up fails", async () => {
    await expect((await clientFor(streaming({ failingCommit }, () => ["x"])).get("/")).text()).rejects.toThrow();
  });

  test("and gives them up when a wrapper drops it", async () => {
    const dropped = streaming({ a }, () => ["x"]);
    const client = clientFor(async (request) => (await dropped(request)) && new JSONResponse(1));
    await client.get("/");
    await client.close();
    expect(log).toEqual(["open a", "abort a Error"]);
  });

  test("but content that is only made late is still a 500 when the clean-up fails", async () => {
    class Late extends HTMLResponse {
      async transmit(channel) {
        this.body = await "<p>";
        return super.transmit(channel);
      }
    }
    expect((await clientFor(endpoint({ use: { failingCommit } }, () => new Late())).get("/")).status).toBe(500);
  });
});

describe("a standard Response", () => {
  test("whose content is in memory is a 500 when the clean-up fails", async () => {
    const answer = () => Response.json({ id: 1 });
    expect((await clientFor(endpoint({ use: { failingCommit } }, answer)).get("/")).status).toBe(500);
    expect(await (await clientFor(endpoint({ use: { a } }, answer)).get("/")).json()).toEqual({ id: 1 });
    expect(log).toEqual(["open a", "close a 200"]);
  });

  test.each([[[]], [["x"]], [["x", "y"]]])("that streams %j and then waits is not kept back", async (chunks) => {
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    for (const chunk of chunks) void writer.write(Buffer.from(chunk));
    const response = await clientFor(endpoint({ use: { a } }, () => new Response(readable))).get("/");
    expect(log).toEqual(["open a"]);
    void writer.write(Buffer.from("!"));
    void writer.close();
    expect([await response.text(), log]).toEqual([`${chunks.join("")}!`, ["open a", "close a 200"]]);
  });
});

test.each([
  ["answers late", () => 1, "close a 200"],
  ["gives up", (signal) => signal.throwIfAborted(), "abort a TimeoutError"],
])("after a deadline, clean-up waits for an endpoint that %s", async (_, end, entry) => {
  const go = deferred();
  const served = endpoint({ use: { a } }, ({ signal }) => go.promise.then(() => end(signal)));
  const client = clientFor(served, [timeout({ ms: 1 })]);
  expect([(await client.get("/")).status, log]).toEqual([504, ["open a"]]);
  go.resolve();
  await client.close();
  expect(log).toEqual(["open a", entry]);
});

describe("a request that is not valid", () => {
  test("hears the refusal of a dependency that needs a resource to decide", async () => {
    const user = dependency({ use: { a } }, () => {
      throw new HTTPException(401);
    });
    const client = clientFor(endpoint({ json: Title, use: { b, a, user } }, () => 1));
    expect((await client.post("/", { json: {} })).status).toBe(401);
    expect(log).toEqual(["open a", "abort a 401"]);
  });

  test("gets one 422 with the problems of the endpoint and of its dependencies", async () => {
    const served = endpoint({ query: z.object({ q: z.string() }), json: Title, use: { page, again: page } }, () => 1);
    const response = await clientFor(served).post("/?page=x", { json: {} });
    const one = [expect.any(String)];
    expect(response.status).toBe(422);
    expect((await response.json()).messages).toEqual({ query: { page: one, q: one }, json: { title: one } });
  });

  test("opens no resource", async () => {
    const client = clientFor(endpoint({ json: Title, use: { a } }, () => 1));
    expect((await client.post("/", { json: {} })).status).toBe(422);
    expect((await client.post("/", { body: "x", headers: { "content-type": "text/plain" } })).status).toBe(415);
    expect(log).toEqual([]);
  });

  test("hears a dependency's refusal first", async () => {
    const client = clientFor(endpoint({ json: Title, use: { a, page, refusing } }, () => 1));
    expect((await client.post("/?page=x", { json: {} })).status).toBe(401);
  });
});

test.each([
  ["the endpoint", { json: Title, use: { a } }],
  ["a later dependency", { use: { a, title: dependency({ json: Title }, () => 1) } }],
])("no resource is held while the body arrives for %s", async (_, options) => {
  async function* body() {
    yield '{"title":';
    log.push("sent");
    yield '"x"}';
  }
  const client = clientFor(endpoint(options, () => 1));
  await client.post("/", { body: body(), headers: { "content-type": "application/json" } });
  expect(log).toEqual(["sent", "open a", "close a 200"]);
});

describe("on a WebSocket route", () => {
  test("dependencies last as long as the handler", async () => {
    const client = clientFor(
      endpoint({ use: { a, page } }, async (socket, args) => {
        await socket.accept();
        for await (const _ of socket.iterText()) await socket.sendJson(args);
      }),
    );
    const socket = await client.websocketConnect("/?page=2");
    await socket.sendText("hello");
    expect([await socket.receiveJson(), log]).toEqual([{ a: "a", page: 2 }, ["open a"]]);
    await socket.close();
    await client.close();
    expect(log).toEqual(["open a", "close a 200"]);
  });

  test("a refusal denies the handshake", async () => {
    const client = clientFor(endpoint({ use: { a, refusing } }, (socket) => socket.accept()));
    await expect(client.websocketConnect("/")).rejects.toMatchObject({ response: { status: 401 } });
    expect(log).toEqual(["open a", "abort a 401"]);
  });
});

describe("override", () => {
  const label = dependency({ use: { a, page } }, (_request, { a, page }) => `${a}${page}`);
  const served = endpoint({ use: { label } }, (_request, { label }) => label);
  const textWith = async (...middleware) => (await clientFor(served, middleware).get("/")).json();

  test("replaces a dependency at any depth, and only inside itself", async () => {
    expect(
      await textWith(
        override(a, () => "x"),
        override(page, async () => 9),
      ),
    ).toBe("x9");
    expect(log).toEqual([]);
    expect(await textWith()).toBe("a1");
  });

  test("leaves out what the original reads and uses", async () => {
    const response = await clientFor(served, [override(label, () => "x")]).get("/?page=wrong");
    expect([await response.json(), log]).toEqual(["x", []]);
  });

  test("takes a generator, or a dependency that may use the original", async () => {
    const fake = function* () {
      yield "x";
      log.push("done");
    };
    expect([await textWith(override(a, fake)), log]).toEqual(["x1", ["done"]]);
    expect(
      await textWith(
        override(
          page,
          dependency({ use: { page } }, (_request, { page }) => page + 1),
        ),
      ),
    ).toBe("a2");
  });

  test("the innermost wins", async () => {
    expect(
      await textWith(
        override(label, () => "outer"),
        override(label, () => "inner"),
      ),
    ).toBe("inner");
  });
});

const run = (handler) => endpoint({ use: { db: dependency(handler) } }, () => 1)(Request.from());

test.each([
  [() => endpoint({ use: { query: page } }, () => 1), /"query" in use is taken/],
  [() => dependency({ use: { json: page } }, () => 1), /"json" in use is taken/],
  [() => endpoint({ use: [page] }, () => 1), /use gives each dependency a name/],
  [() => endpoint({ use: page }, () => 1), /use gives each dependency a name/],
  [() => endpoint({ use: { now: () => 1 } }, () => 1), /use\.now must be a dependency.*Wrap it in dependency/],
  [() => endpoint({ query: z.strictObject({}), use: { page } }, () => 1), /strict, and would refuse "page"/],
  [() => dependency({ use: { page } }), /dependency\(options, handler\)/],
  [() => dependency({ summary: "x" }, () => 1), /dependency has no option "summary"/],
  [() => override(page, 1), /Write \(\) => value/],
  [() => override("page", () => 1), /the dependency to replace first/],
  [() => run(() => reply(401)), /"db" gave a response\. To refuse a request, throw/],
  [() => run(() => new JSONResponse({}, { status: 401 })), /"db" gave a response/],
  [() => run(() => new Response("No", { status: 401 })), /"db" gave a response/],
  [() => run(() => new HTTPException(401)), /To refuse a request, throw/],
  [
    () =>
      run(() =>
        (function* () {
          yield* [];
        })(),
      ),
    /"db" ended without a yield/,
  ],
  [
    () =>
      run(function* () {
        yield* [1, 2];
      }),
    /"db" yielded twice/,
  ],
])("mistake %# throws with the fix", (mistake, message) => {
  expect(mistake).toThrow(message);
});
