import { deferred, HTTPException, PlainTextResponse, Starlace, StreamingResponse, timeout } from "starlace";
import { describe, expect, test, vi } from "vitest";
import { hosts } from "../../../../tests/hosts/hosts.ts";
import { concurrencyLimit } from "./index.ts";

const ok = () => new PlainTextResponse("ok");

describe.each(hosts)("on %s", (_name, start) => {
  const comesBack = (host) => vi.waitFor(async () => expect((await host.fetch("/ok")).status).toBe(200), 10_000);

  test("past the limit comes a 503 at once, except for what is skipped", async () => {
    const [go, entered] = [deferred(), vi.fn()];
    const skip = (request) => request.url.path === "/health";
    const app = new Starlace({ middleware: [concurrencyLimit({ max: 2, retryAfter: 3, skip })] })
      .get("/ok", ok)
      .get("/health", ok)
      .get("/wait", () => entered() ?? go.promise.then(ok));
    const host = await start(app);
    const waiting = [host.fetch("/wait"), host.fetch("/wait")];
    await vi.waitFor(() => expect(entered).toHaveBeenCalledTimes(2), 10_000);
    const refused = await host.fetch("/ok");
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "3"]);
    expect((await host.fetch("/health")).status).toBe(200);
    go.resolve();
    expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([200, 200]);
    await comesBack(host);
    expect(host.errors).toEqual([]);
  });

  test("a place comes back after an error, a refusal, a broken stream, a failed task and a disconnect", async () => {
    async function* broken() {
      yield "a";
      throw new Error("stream");
    }
    const endless = () => new ReadableStream({ start: (controller) => controller.enqueue("a") });
    const app = new Starlace({ middleware: [concurrencyLimit({ max: 1 })] })
      .get("/ok", ok)
      .get("/throw", () => JSON.parse("{"))
      .get("/refuse", () => Promise.reject(new HTTPException(403)))
      .get("/broken", () => new StreamingResponse(broken()))
      .get("/task", () => new PlainTextResponse("", { background: () => Promise.reject(new Error("task")) }))
      .get("/endless", () => new StreamingResponse(endless()));
    const host = await start(app);
    for (const path of ["/throw", "/refuse", "/missing", "/broken", "/task"]) {
      await host
        .fetch(path)
        .then((response) => response.text())
        .catch(() => {});
      await comesBack(host);
    }
    const reader = (await host.fetch("/endless")).body.getReader();
    await reader.read();
    expect((await host.fetch("/ok")).status).toBe(503);
    await reader.cancel();
    await comesBack(host);
  });

  test("an endpoint that has passed its deadline keeps its place until it ends", async () => {
    const go = deferred();
    const app = new Starlace({ middleware: [concurrencyLimit({ max: 1 }), timeout({ ms: 20 })] });
    const host = await start(app.get("/ok", ok).get("/wait", () => go.promise.then(ok)));
    expect((await host.fetch("/wait")).status).toBe(504);
    expect((await host.fetch("/ok")).status).toBe(503);
    go.resolve();
    await comesBack(host);
  });
});

test.each([[{}], [{ max: 0 }], [{ max: "10" }], [{ max: 1, retryAfter: 0.5 }]])("%j is refused", (options) => {
  expect(() => concurrencyLimit(options)).toThrow(/must be a whole number/);
});
