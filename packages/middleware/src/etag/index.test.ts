import {
  compression,
  deferred,
  httpMiddleware,
  JSONResponse,
  PlainTextResponse,
  Route,
  Starlace,
  StreamingResponse,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test, vi } from "vitest";
import { hosts } from "../../../../tests/hosts/hosts.ts";
import { etag } from "./index.ts";

const appWith = (endpoint, middleware = [etag()]) =>
  new Starlace({ middleware, routes: [new Route("/", endpoint, { methods: ["GET", "POST"] })] });
const ifNoneMatch = (tag) => ({ headers: { "if-none-match": tag } });

describe.each(hosts)("on %s", (_name, start) => {
  test("unchanged content is a 304 with the other headers, and changed content a 200", async () => {
    let value = "é";
    const headers = { "cache-control": "no-cache", "set-cookie": "a=1" };
    const background = vi.fn();
    const host = await start(appWith(() => new JSONResponse(value, { headers, background })));
    const tag = (await host.fetch("/")).headers.get("etag");
    expect(tag).toMatch(/^"\w{32}"$/);
    expect((await host.fetch("/", { method: "HEAD" })).headers.get("etag")).toBe(tag);

    const same = await host.fetch("/", ifNoneMatch(`"other", W/${tag}`));
    expect([same.status, await same.text(), same.headers.get("content-type")]).toEqual([304, "", null]);
    expect(Object.fromEntries(same.headers)).toMatchObject({ ...headers, etag: tag });
    expect((await host.fetch("/", { method: "HEAD", ...ifNoneMatch(tag) })).status).toBe(304);
    value = "è";
    expect(await (await host.fetch("/", ifNoneMatch(tag))).json()).toBe("è");
    await host.close();
    expect([background.mock.calls.length, host.errors]).toEqual([5, []]);
  });

  test("a stream starts at once, and has no tag", async () => {
    const go = deferred();
    async function* late() {
      yield await go.promise;
    }
    const response = await (await start(appWith(() => new StreamingResponse(late())))).fetch("/");
    go.resolve("a");
    expect([response.headers.get("etag"), await response.text()]).toEqual([null, "a"]);
  });
});

test("only a 200 to GET or HEAD is tagged", async () => {
  const client = new TestClient(appWith(() => new PlainTextResponse("a")));
  for (const response of [await client.post("/", ifNoneMatch("*")), await client.get("/missing", ifNoneMatch("*"))]) {
    expect([response.status === 304, response.headers.get("etag")]).toEqual([false, null]);
  }
});

test("an endpoint's own tag is kept and obeyed", async () => {
  const client = new TestClient(appWith(() => new PlainTextResponse("a", { headers: { etag: '"v7"' } })));
  expect((await client.get("/", ifNoneMatch('"v7"'))).status).toBe(304);
  expect((await client.get("/", { headers: { "if-match": '"v6"' } })).status).toBe(412);
});

test("an answer to HEAD that was written by hand gets no tag", async () => {
  const client = new TestClient(appWith(() => new PlainTextResponse("", { headers: { "content-length": 9 } })));
  expect((await client.head("/")).headers.get("etag")).toBeNull();
});

const passOn = httpMiddleware((_request, callNext) => callNext());

test.each([
  ["inside", [compression(), passOn, etag(), passOn]],
  ["outside", [etag(), passOn, compression()]],
])("%s compression, a 304 has the tag and Vary of its 200", async (_where, middleware) => {
  for (const size of [10, 5000]) {
    const client = new TestClient(appWith(() => new PlainTextResponse("a".repeat(size)), middleware));
    const first = await client.get("/", { headers: { "accept-encoding": "gzip" } });
    const [tag, vary] = [first.headers.get("etag"), first.headers.get("vary")];
    const second = await client.get("/", { headers: { "accept-encoding": "gzip", "if-none-match": tag } });
    expect([second.status, second.headers.get("etag"), second.headers.get("vary")]).toEqual([304, tag, vary]);
  }
});
