import { Host, JSONResponse, Mount, ProtocolRouter, Request, Route, Router, startLifespan } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";

const showState = (request) => new JSONResponse({ ...request.state });

/** A router whose lifespan writes to `log`, and throws at the step named in `failAt`. */
function logging(log, name, { failAt, routes = [], state } = {}) {
  const step = (what) => {
    log.push(`${what} ${name}`);
    if (what === failAt) throw new Error(`${name} cannot ${what}`);
  };
  return new Router([new Route("/", showState), ...routes], {
    async *lifespan() {
      step("start");
      yield state;
      step("stop");
    },
  });
}

test("the hooks run in order inside the lifespan", async () => {
  const log = [];
  const note = (text) => async () => void log.push(await text);
  const router = new Router({
    *lifespan(app) {
      log.push(app === router);
      yield;
      log.push("end");
    },
    onStartup: [note("up 1"), note("up 2")],
    onShutdown: [note("down 1"), note("down 2")],
  });
  await (await startLifespan(router)).stop();
  expect(log).toEqual([true, "up 1", "up 2", "down 1", "down 2", "end"]);
});

test("mounted apps start in order, at any depth and once each, and stop in reverse", async () => {
  const log = [];
  const twice = logging(log, "a", { routes: [new Mount("/deep", [new Mount("/er", logging(log, "b"))])] });
  const wrapped = new ProtocolRouter({ http: logging(log, "c") });
  const routes = [new Mount("/a", twice), new Host("c.example", wrapped), new Mount("/again", twice)];
  await (await startLifespan(logging(log, "top", { routes }))).stop();
  expect(log).toEqual(["start top", "start a", "start b", "start c", "stop c", "stop b", "stop a", "stop top"]);
});

test("an app that start-up itself mounts is started", async () => {
  const log = [];
  const router = new Router({ onStartup: () => router.mount("/late", logging(log, "late")) });
  await startLifespan(router);
  expect(log).toEqual(["start late"]);
});

test("a mounted app's failed start-up stops what had started, and is the cause", async () => {
  const log = [];
  const routes = ["a", "b", "c"].map(
    (name) => new Mount(`/${name}`, logging(log, name, { failAt: name === "b" && "start" })),
  );
  await expect(startLifespan(logging(log, "top", { routes }))).rejects.toThrow("b cannot start");
  expect(log).toEqual(["start top", "start a", "start b", "stop a", "stop top"]);
});

test("every clean-up runs when some fail, and each failure is reported", async () => {
  const log = [];
  const routes = ["a", "b"].map((name) => new Mount(`/${name}`, logging(log, name, { failAt: "stop" })));
  const { stop } = await startLifespan(logging(log, "top", { routes }));
  await expect(stop()).rejects.toMatchObject({ errors: [{ message: "b cannot stop" }, { message: "a cannot stop" }] });
  expect(log.at(-1)).toBe("stop top");
});

test("a mounted app sees its own state over its parent's, and no sibling's", async () => {
  const routes = [
    new Mount("/a", logging([], "a", { state: { db: "a", onlyA: 1 } })),
    new Mount("/b", [new Mount("/c", logging([], "c", { state: { db: "c" } }))]),
  ];
  await using client = await TestClient.start(logging([], "top", { routes, state: { db: "top", cache: 1 } }));
  const states = ["/a/", "/b/c/", "/"].map(async (url) => (await client.get(url)).json());
  expect(await Promise.all(states)).toEqual([
    { db: "a", cache: 1, onlyA: 1 },
    { db: "c", cache: 1 },
    { db: "top", cache: 1 },
  ]);
});

test("mounted apps that know nothing of the lifespan neither block nor break it", async () => {
  const routes = [
    (scope, receive, send) => new JSONResponse(new Request(scope).method).handle(scope, receive, send),
    (_scope, _receive, send) => send({ type: "http.response.start", status: 200 }),
    async (_scope, receive) => {
      while (await receive());
    },
  ].map((app, index) => new Mount(`/${index}`, app));
  const { state, stop } = await startLifespan(logging([], "top", { routes, state: { db: 1 } }));
  await stop();
  expect(state).toStrictEqual({ db: 1 });
});

test("a middleware that trips over the lifespan scope fails the start-up instead of skipping it", async () => {
  const httpOnly = (app) => (scope, receive, send) => app(new Request(scope).scope, receive, send);
  await expect(startLifespan(new Router({ middleware: [httpOnly] }))).rejects.toThrow(/pass on scopes/);
});

test.each([
  [async () => ({ db: 1 }), /must be a generator/],
  [async () => Promise.reject(new Error("no database")), /no database/],
  [async function* () {}, /without a yield/],
  [
    function* () {
      yield "db";
    },
    /yields an object/,
  ],
  [
    function* () {
      yield;
      yield;
    },
    /yielded twice/,
  ],
])("the lifespan %s is a clear error", async (lifespan, message) => {
  await expect(startLifespan(new Router({ lifespan })).then(({ stop }) => stop())).rejects.toThrow(message);
});

test("a hook that was called by mistake is refused at construction", () => {
  expect(() => new Router({ onStartup: [Promise.resolve()] })).toThrow("onStartup takes a function");
});
