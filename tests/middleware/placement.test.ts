import {
  type App,
  type AppFunction,
  accessLog,
  compression,
  cors,
  csrf,
  HTTPException,
  httpsRedirect,
  type Middleware,
  Mount,
  PlainTextResponse,
  proxyHeaders,
  Route,
  Router,
  rateLimit,
  requestId,
  Starlace,
  secureHeaders,
  startLifespan,
  trustedHost,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test, vi } from "vitest";

const PLACES: Record<string, (middleware: Middleware, app: AppFunction) => App> = {
  "an application": (middleware, app) => new Starlace({ routes: [new Mount("", app)], middleware: [middleware] }),
  "a router": (middleware, app) => new Router([new Mount("", app)], { middleware: [middleware] }),
  "a mount": (middleware, app) => new Router([new Mount("/a", app, { middleware: [middleware] })]),
  "a route": (middleware, app) => new Router([new Route("/a/b", { handle: app }, { middleware: [middleware] })]),
  "a bare app": (middleware, app) => middleware(app),
};

const OUTCOMES: Record<number, AppFunction> = {
  200: (scope, receive, send) => new PlainTextResponse("ok").handle(scope, receive, send),
  404: () => Promise.reject(new HTTPException(404)),
  500: () => {
    throw new Error("broken");
  },
};

const headers = { origin: "https://web.example", "accept-encoding": "gzip", "x-forwarded-for": "203.0.113.7" };

const ADDING: [name: string, create: () => Middleware, header: string][] = [
  ["cors", () => cors({ allowOrigins: [headers.origin] }), "access-control-allow-origin"],
  ["compression", () => compression({ minimumSize: 1 }), "content-encoding"],
  ["secureHeaders", () => secureHeaders(), "x-content-type-options"],
  ["requestId", () => requestId(), "x-request-id"],
  ["rateLimit", () => rateLimit({ limit: 1 }), "ratelimit-remaining"],
];

const REFUSING: [name: string, create: () => Middleware, status: number][] = [
  ["trustedHost", () => trustedHost({ allowedHosts: ["app.example"] }), 400],
  ["httpsRedirect", () => httpsRedirect(), 307],
  ["csrf", () => csrf(), 403],
  ["rateLimit", () => rateLimit({ limit: 1 }), 429],
];

describe.each(Object.entries(PLACES))("on %s", (_, place) => {
  const clientFor = (middleware: Middleware, app: AppFunction, error = vi.fn()) =>
    new TestClient(place(middleware, app), {
      headers,
      raiseServerExceptions: false,
      followRedirects: false,
      logger: { error },
    });

  describe.each(Object.entries(OUTCOMES))("with a %s", (status, app) => {
    test.each(ADDING)("%s adds its header", async (_, create, header) => {
      const error = vi.fn();
      const client = clientFor(create(), app, error);
      const response = await client.get("/a/b");
      await response.arrayBuffer();
      await client.close();
      expect([response.status, response.headers.has(header)]).toEqual([Number(status), true]);
      expect(error).toHaveBeenCalledTimes(status === "500" ? 1 : 0);
    });

    test("accessLog logs it", async () => {
      const info = vi.fn();
      await clientFor(accessLog({ logger: { info } }), app).get("/a/b");
      expect(info.mock.calls).toMatchObject([[{ path: "/a/b", status: Number(status) }, expect.any(String)]]);
    });
  });

  test.each(REFUSING)("%s answers for the app", async (_, create, status) => {
    const client = clientFor(create(), OUTCOMES[200] as AppFunction);
    await client.post("/a/b");
    expect((await client.post("/a/b")).status).toBe(status);
  });

  test("proxyHeaders sets the client", async () => {
    const app = vi.fn(OUTCOMES[200]);
    await clientFor(proxyHeaders(), app).get("/a/b");
    expect(app.mock.calls[0]?.[0]).toMatchObject({ client: ["203.0.113.7", null] });
  });
});

const ALL = { accessLog, compression, cors, csrf, httpsRedirect, proxyHeaders, requestId, secureHeaders, trustedHost };

describe.each(Object.entries({ ...ALL, rateLimit: (options = { limit: 1 }) => rateLimit(options) }))(
  "%s",
  (name, create) => {
    const middleware = () => (name === "accessLog" ? accessLog({ logger: { info() {} } }) : create());

    test("passes the lifespan on", async () => {
      const app = new Starlace({
        *lifespan() {
          yield { db: "open" };
        },
      });
      const running = await startLifespan(middleware()((scope, receive, send) => app.handle(scope, receive, send)));
      expect(running.state.db).toBe("open");
      await running.stop();
    });

    test("lets a WebSocket talk", async () => {
      const app = new Starlace({ middleware: [middleware()] }).addWebSocketRoute("/", async (socket) => {
        await socket.accept();
        await socket.sendText(await socket.receiveText());
      });
      const socket = await new TestClient(app, { baseUrl: "https://app.example" }).websocketConnect("/");
      await socket.sendText("hello");
      expect(await socket.receiveText()).toBe("hello");
    });

    test("refuses an option that it does not have", () => {
      expect(() => create({ allowHosts: ["app.example"] } as never)).toThrow(`${name} has no option "allowHosts"`);
    });

    test("says so when it is listed without being called", () => {
      expect(() => new Starlace({ middleware: [create as never] })).toThrow(`Write ${name}({`);
    });
  },
);
