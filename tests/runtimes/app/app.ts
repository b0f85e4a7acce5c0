import { AsyncLocalStorage } from "node:async_hooks";
import helmet from "helmet";
import { Hono } from "hono";
import {
  Broadcast,
  compression,
  cors,
  EventStreamResponse,
  HTTPException,
  httpMiddleware,
  JSONResponse,
  Mount,
  PlainTextResponse,
  Request,
  Route,
  rateLimit,
  Starlace,
  StreamingResponse,
  WebSocketRoute,
} from "starlace";
import { authentication, bearerAuth, requires, SimpleUser } from "starlace/auth";
import { connectMiddleware } from "starlace/connect";
import { fromFetchHandler } from "starlace/fetch";
import { JWT } from "starlace/jwt";
import { openapi } from "starlace/openapi";
import { Argon2Hasher, BcryptHasher, PBKDF2Hasher, ScryptHasher } from "starlace/passwords";
import { sessions } from "starlace/sessions";
import { StaticFiles } from "starlace/staticfiles";
import { Templates } from "starlace/templating";
import { totpCode } from "starlace/totp";
import { validate } from "starlace/validation";
import * as v from "valibot";

const secret = "a secret that only this test suite knows";
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const text = (content, options?) => new PlainTextResponse(content, options);
const POST = { methods: ["POST"] };

/** What has happened in the app, and what the test tells it. Tests read and write it at /notes. */
const notes = new Map();
/** workerd does not let one request wait on another's timers or streams, so this polls. */
async function noted(name) {
  while (!notes.has(name)) await sleep(10);
}

async function* endless(name, chunk, pause?) {
  try {
    for (let count = 1; ; count++) {
      notes.set(`${name}-count`, count);
      yield chunk;
      if (pause) await sleep(pause);
    }
  } finally {
    notes.set(name, "closed");
  }
}

async function noteLate(name, request) {
  await sleep(20);
  notes.set(`late-${name}`, [request.headers.get("x-name"), request.client?.host]);
}

const lateMiddleware = (app) => async (scope, receive, send) => {
  await app(scope, receive, send);
  await noteLate("middleware", new Request(scope));
};

const basics = [
  new Route("/notes/{name}", ({ pathParams }) => new JSONResponse(notes.get(pathParams.name) ?? null)),
  new Route("/notes/{name}", ({ pathParams }) => text(`${notes.set(pathParams.name, true).size}`), POST),
  new Route("/items/{id:int}/{name}", ({ pathParams, queryParams }) => {
    return new JSONResponse({ ...pathParams, q: queryParams.get("q") });
  }),
  new Route("/echo", async (request) => new JSONResponse(await request.json()), { ...POST, maxBodySize: 1000 }),
  new Route("/teapot", () => Promise.reject(new HTTPException(418))),
  new Route("/crash", () => Promise.reject(new Error("An expected crash"))),
  new Route("/client", (request) => text(request.client?.host ?? "")),
  new Route("/state", (request) => new JSONResponse({ ...request.state })),
  new Route("/cookies", (request) => {
    const response = new JSONResponse(request.cookies);
    response.setCookie("a", "1");
    response.setCookie("b", "2", { expires: new Date(2e12) });
    return response;
  }),
  new Route("/background", () => text("sent", { background: () => noted("go").then(() => notes.set("task", "done")) })),
  ...Object.entries({ now: (response) => response, later: async (response) => response }).map(
    ([when, answer]) =>
      new Route(`/late/${when}`, (request) => answer(text("", { background: () => noteLate(when, request) }))),
  ),
  new Route("/late/middleware", async () => text(""), { middleware: [lateMiddleware] }),
  new Route("/late/detached", (request) => {
    sleep(20).then(() => notes.set("late-detached", request.headers.get("x-name")));
    return text("");
  }),
  new Route(
    "/form",
    async (request) => {
      const form = await request.form();
      const file = form.get("file") ?? undefined;
      const last = file && (await file.text()).slice(-3);
      return new JSONResponse({ title: form.get("title"), name: file?.filename, size: file?.size, last });
    },
    POST,
  ),
];

const streams = [
  new Route("/steps", () => {
    async function* steps() {
      yield "first";
      await noted("second");
      yield "second";
    }
    return new StreamingResponse(steps());
  }),
  new Route("/sized", () => new StreamingResponse(["ab", "cd"], { headers: { "content-length": "4" } })),
  new Route("/broken", () => {
    async function* broken() {
      yield "first";
      await noted("break");
      throw new Error("An expected crash");
    }
    return new StreamingResponse(broken());
  }),
  new Route("/events", () => new EventStreamResponse(endless("events", { data: "tick" }, 10))),
  new Route("/flood", () => new StreamingResponse(endless("flood", new Uint8Array(65536), 1))),
  new Route(
    "/upload",
    async (request) => {
      let size = 0;
      for await (const chunk of request.stream()) {
        size += chunk.length;
        notes.set("uploaded", size);
      }
      return text(`${size}`);
    },
    POST,
  ),
  new Route("/wait", async ({ signal }) => {
    notes.set("wait", "waiting");
    while (!signal.aborted) await sleep(10);
    notes.set("wait", "aborted");
    return text("");
  }),
  new Route("/left", async (request) => {
    notes.set("left", "waiting");
    await noted("check");
    // The runtime is given a moment to see the closed socket, without the app having asked for the signal.
    await sleep(200);
    notes.set("left", { disconnected: request.isDisconnected() });
    return text("");
  }),
  new Route("/stayed", ({ signal }) => {
    return text("", { background: () => noted("read").then(() => notes.set("stayed", { aborted: signal.aborted })) });
  }),
];

const broadcast = new Broadcast();
const sockets = [
  new WebSocketRoute(
    "/socket",
    async (socket) => {
      const subprotocol = socket.subprotocols.find((offer) => offer === "chat");
      await socket.accept({ subprotocol, headers: { "x-greeting": "hello" } });
      await socket.sendJson({ db: socket.state.db, scheme: socket.url.scheme });
      for (;;) {
        const message = await socket.receive();
        if (message.type === "websocket.disconnect") return void notes.set(`closed-${message.code}`, message.reason);
        if (message.text === "bye") return socket.close({ code: 4000, reason: "Goodbye" });
        if (message.text === "crash") throw new Error("An expected crash");
        await (message.bytes ? socket.sendBytes(message.bytes) : socket.sendText(message.text));
      }
    },
    { maxMessageSize: 1000 },
  ),
  new WebSocketRoute("/socket/denied", () => Promise.reject(new HTTPException(401, { detail: "Log in first" }))),
  new WebSocketRoute("/socket/flood", async (socket) => {
    await socket.accept();
    for await (const chunk of endless("socket-flood", new Uint8Array(65536), 1)) await socket.sendBytes(chunk);
  }),
  new WebSocketRoute("/socket/news", async (socket) => {
    const news = await broadcast.subscribe("news", { signal: socket.signal });
    await socket.accept();
    for await (const message of news) await socket.sendJson(message);
  }),
  new Route("/news", () => broadcast.publish("news", "extra").then(() => text("")), POST),
];

const storage = new AsyncLocalStorage();
const remember = httpMiddleware((request, callNext) => storage.run("kept", () => callNext(request)));
const backend = bearerAuth({ verify: (token) => (token === "good" ? new SimpleUser("ada") : null) });
const hashers = {
  argon2: () => new Argon2Hasher(),
  bcrypt: () => new BcryptHasher(),
  scrypt: () => new ScryptHasher({ ln: 10 }),
  pbkdf2: () => new PBKDF2Hasher(),
};

const features = [
  new Route("/context", () => sleep(1).then(() => text(storage.getStore())), { middleware: [remember] }),
  new Route("/guarded", () => text("in"), { middleware: [cors({ allowOrigins: ["*"] }), rateLimit({ limit: 1 })] }),
  new Route("/long", () => text("long ".repeat(1000)), { middleware: [compression()] }),
  new Route("/long-stream", () => new StreamingResponse(["long ", "stream"], { mediaType: "text/plain" }), {
    middleware: [compression()],
  }),
  new Route(
    "/visits",
    ({ session }) => {
      session.visits = (session.visits ?? 0) + 1;
      return text(`${session.visits}`);
    },
    { middleware: [sessions({ secret })] },
  ),
  new Route(
    "/me",
    requires("authenticated", ({ user }) => text(user.displayName)),
    { middleware: [authentication({ backend })] },
  ),
  new Route("/jwt", async () => {
    const jwt = new JWT({ secret });
    return text((await jwt.verify(await jwt.issue({ sub: "ada" }))).sub);
  }),
  new Route("/totp", () => text(totpCode("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", { now: 59 }))),
  new Route("/hash/{kind}", async ({ pathParams }) => {
    const hasher = hashers[pathParams.kind]();
    const hash = await hasher.make("right");
    return new JSONResponse([await hasher.verify("right", hash), await hasher.verify("wrong", hash)]);
  }),
  new Route(
    "/valid",
    validate({ json: v.object({ n: v.number() }) }, (_request, { json }) => new JSONResponse(json)),
    POST,
  ),
  new Route("/openapi.json", openapi({ title: "Runtimes", version: "1" })),
  new Route("/page", (request) => {
    return new Templates({ directory: "public" }).templateResponse(request, "page.html", { name: "<Ada>" });
  }),
  new Mount("/static", new StaticFiles({ directory: "public", checkDir: false })),
  new Mount("/hono", fromFetchHandler(new Hono().post("/echo", async (c) => c.text(await c.req.text())))),
  new Route("/helmet", () => text("safe"), { middleware: [connectMiddleware(helmet())] }),
];

let starts = 0;

export const app = new Starlace({
  routes: [...basics, ...streams, ...sockets, ...features],
  async *lifespan() {
    starts++;
    await sleep(50);
    yield { db: "connected", starts };
  },
});
