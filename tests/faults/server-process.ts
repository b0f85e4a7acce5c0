// The server of the tests that need a process of its own. It prints its URL, and on exit how many requests it began.
import { setTimeout as sleep } from "node:timers/promises";
import { llhttp } from "@starlace/llhttp";
import { FileResponse, JSONResponse, Route, Starlace, timeout, WebSocketRoute } from "starlace";
import { serve } from "starlace/server";
import { descriptors, listeners, watchTimers } from "./resources.ts";

const { HTTP2, TLS, UPLOADS, MAX_MULTIPART, FAIL_CLEAN_UP, STAY, SECOND_SERVER, ENGINE, ENDLESS_CLEAN_UP } =
  process.env;
if (UPLOADS) process.env.TMPDIR = UPLOADS;

const counts = { begun: 0, tasks: 0 };
const post = { methods: ["POST"] };

const app = new Starlace({
  maxMultipartSize: MAX_MULTIPART ? Number(MAX_MULTIPART) : undefined,
  routes: [
    new Route("/body", async (request) => new JSONResponse((await request.body()).length), post),
    new Route("/json", async (request) => new JSONResponse(typeof (await request.json())), post),
    new Route("/form", async (request) => new JSONResponse([...(await request.form())].length), post),
    new Route(
      "/forgetful",
      (request) => {
        void (async () => (await request.json()).missing.field)();
        return sleep(20, new JSONResponse("answered"));
      },
      post,
    ),
    new Route(
      "/forgetful/slow",
      (request) => {
        void (async () => request.json())();
        return sleep(100, new JSONResponse("late"));
      },
      { ...post, middleware: [timeout({ ms: 10 })] },
    ),
    new Route("/file", () => new FileResponse("LICENSE")),
    new Route("/work", async () => {
      await sleep(counts.begun++ % 30);
      return new JSONResponse("done", { background: () => sleep(20).then(() => counts.tasks++) });
    }),
    new WebSocketRoute("/size", async (socket) => {
      await socket.accept();
      for await (const data of socket) await socket.sendJson(data.length);
    }),
  ],
  async *lifespan() {
    yield;
    if (ENDLESS_CLEAN_UP) await new Promise(() => {});
    if (FAIL_CLEAN_UP) throw new Error("the clean-up broke");
    console.log(JSON.stringify(counts));
  },
});

const server = await serve(app, {
  port: 0,
  signals: true,
  engine: ENGINE === "llhttp" ? llhttp : undefined,
  shutdownTimeout: ENDLESS_CLEAN_UP ? 100 : undefined,
  ...(HTTP2 && { http2: true, tls: JSON.parse(TLS) }),
});
if (STAY) setInterval(() => {}, 1000);
if (SECOND_SERVER) {
  const onShutdown = [() => sleep(1500).then(() => console.log("second closed"))];
  await serve(new Starlace({ onShutdown }), { port: 0, signals: true });
}
// Asked over IPC, since a request would hold a descriptor and a timer itself.
const timers = watchTimers();
process.on("message", () =>
  process.send({ descriptors: descriptors(), timers: timers.running(), listeners: listeners() }),
);
process.channel.unref();
console.log(server.url);
// It must not outlive a test run that was killed.
process.stdin.on("end", () => process.exit(2)).resume();
process.stdin.unref();
