import { once } from "node:events";
import { get, request as send } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import type { Client } from "./client.ts";

const read = async (reader) => new TextDecoder().decode((await reader.read()).value);

async function upload(client: Client, size: number) {
  const form = new FormData();
  form.set("title", "Résumé");
  form.set("file", new File(["x".repeat(size - 3), "end"], "日本.txt"));
  const answer = await (await client.post("/form", form)).json();
  expect(answer).toEqual({ title: "Résumé", name: "日本.txt", size, last: "end" });
}

/** Posts as Java's client does, with an offer to go on in HTTP/2. */
export async function offerH2c(client: Client) {
  const headers = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAMAAABk" };
  const [response] = await once(send(`${client.url}/echo`, { method: "POST", headers }).end("[1]"), "response");
  return response;
}

/** Waits until a source of 64 KiB chunks has stopped, which must be before it has made 64 MiB. */
async function expectToStall(client: Client, name: string) {
  for (let before = -1, count = 0, still = 0; still < 3; before = count) {
    await sleep(100);
    count = await client.note(`${name}-count`);
    expect(count ?? 0).toBeLessThan(1024);
    still = count > 0 && count === before ? still + 1 : 0;
  }
}

/** One check for each row of the table in docs/runtimes.md, under the row's own words. */
export const FEATURES: Record<string, (client: Client) => Promise<void>> = {
  async "Lifespan state"(client) {
    const states = await Promise.all([1, 2, 3].map(async () => (await client.get("/state")).json()));
    expect(states).toEqual(Array(3).fill({ db: "connected", starts: 1 }));
  },

  async "Routing, JSON, errors and limits"(client) {
    expect(await (await client.get("/items/7/a%2Fb%20é?q=1+2")).json()).toEqual({ id: 7, name: "a/b é", q: "1 2" });
    expect(await (await client.post("/echo", '{"a":"é"}')).json()).toEqual({ a: "é" });
    const answers = [
      await client.post("/echo", "{"),
      await client.post("/echo", JSON.stringify("x".repeat(2000))),
      await client.get("/echo"),
      await client.get("/missing"),
      await client.get("/teapot"),
      await client.get("/crash"),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 413, 405, 404, 418, 500]);
  },

  async "`HEAD` and `Content-Length`"(client) {
    for (const method of ["GET", "HEAD"]) {
      const response = await client.get("/teapot", { method, headers: { "accept-encoding": "identity" } });
      expect(response.headers.get("content-length")).toBe("12");
      expect((await response.text()).length).toBe(method === "GET" ? 12 : 0);
    }
  },

  async Cookies(client) {
    const response = await client.get("/cookies", { headers: { cookie: 'x={"k":"v w"}; sid=abc' } });
    expect(await response.json()).toMatchObject({ sid: "abc" });
    expect(response.headers.getSetCookie().map((cookie) => cookie.split(";")[0])).toEqual(["a=1", "b=2"]);
  },

  async "`request.client`"(client) {
    expect(await client.text("/client")).toBe("127.0.0.1");
  },

  async "Two `Host` headers get 400"(client) {
    const headers = ["host", "one.example", "host", "two.example"];
    const [response] = await once(get(`${client.url}/state`, { headers }), "response");
    expect(response.resume().statusCode).toBe(400);
  },

  async "An offer of h2c is declined, and the body arrives"(client) {
    const response = await offerH2c(client);
    expect([response.statusCode, await text(response)]).toEqual([200, "[1]"]);
  },

  async "Streamed responses"(client) {
    const reader = (await client.get("/steps")).body.getReader();
    expect(await read(reader)).toBe("first");
    await client.tell("second");
    expect(await read(reader)).toBe("second");
    expect((await reader.read()).done).toBe(true);
  },

  async "A stream keeps its `Content-Length`"(client) {
    const response = await client.get("/sized");
    expect([await response.text(), response.headers.get("content-length")]).toEqual(["abcd", "4"]);
  },

  async "A stream that fails is cut off"(client) {
    const reader = (await client.get("/broken")).body.getReader();
    expect(await read(reader)).toBe("first");
    await client.tell("break");
    await expect(reader.read()).rejects.toThrow("terminated");
  },

  async "A stream waits for a slow client"(client) {
    const [response] = await once(get(`${client.url}/flood`), "response");
    await expectToStall(client, "flood").finally(() => response.destroy());
  },

  async "Streamed request bodies"(client) {
    async function* body() {
      yield Buffer.from("12345");
      await client.expectNote("uploaded").toBe(5);
      yield Buffer.from("678");
    }
    expect(await (await client.post("/upload", body())).text()).toBe("8");
  },

  async "A disconnect ends an event stream"(client) {
    const reader = (await client.get("/events")).body.getReader();
    expect(await read(reader)).toContain("data: tick");
    await reader.cancel();
    await client.expectNote("events").toBe("closed");
  },

  async "A disconnect before the response aborts `request.signal`"(client) {
    const request = get(`${client.url}/wait`).on("error", () => {});
    await client.expectNote("wait").toBe("waiting");
    request.destroy();
    await client.expectNote("wait").toBe("aborted");

    const unasked = get(`${client.url}/left`).on("error", () => {});
    await client.expectNote("left").toBe("waiting");
    unasked.destroy();
    await client.tell("check");
    await client.expectNote("left").toEqual({ disconnected: true });
  },

  async "A response that ends well does not abort it"(client) {
    await client.text("/stayed");
    await client.tell("read");
    await client.expectNote("stayed").toEqual({ aborted: false });
  },

  async "Background tasks"(client) {
    expect(await client.text("/background")).toBe("sent");
    await client.tell("go");
    await client.expectNote("task").toBe("done");
  },

  async "Tasks and middleware can read the request after the response"(client) {
    for (const name of ["now", "later", "middleware"]) {
      await client.text(`/late/${name}`, { headers: { "x-name": name } });
      await client.expectNote(`late-${name}`).toEqual([name, "127.0.0.1"]);
    }
  },

  async "Work that nobody awaits goes on, and can read the headers"(client) {
    await client.text("/late/detached", { headers: { "x-name": "ada" } });
    await client.expectNote("late-detached").toBe("ada");
  },

  async "WebSockets: text, bytes and close codes"(client) {
    const { socket, next } = await client.connect("/socket");
    expect(JSON.parse(await next())).toEqual({ db: "connected", scheme: "ws" });
    for (const message of ["héllo", "", Uint8Array.of(1, 2, 255)]) socket.send(message);
    expect([await next(), await next(), await next()]).toEqual(["héllo", "", [1, 2, 255]]);
    socket.close(4001, "Leaving");
    expect((await once(socket, "close"))[0]).toBe(4001);
    await client.expectNote("closed-4001").toBe("Leaving");

    for (const [message, code] of [
      ["bye", 4000],
      ["crash", 1011],
      ["x".repeat(1001), 1009],
    ]) {
      const { socket, closed } = await client.connect("/socket");
      socket.send(message);
      expect((await closed)[0]).toBe(code);
    }
    (await client.connect("/socket")).socket.terminate();
    await client.expectNote("closed-1006").not.toBeNull();
  },

  async "WebSockets: subprotocols, headers and denials"(client) {
    const { socket, headers } = await client.connect("/socket", ["other", "chat"]);
    socket.close();
    expect([socket.protocol, headers["x-greeting"]]).toEqual(["chat", "hello"]);
    await expect(client.connect("/socket", ["other"])).rejects.toThrow("no subprotocol");
    const [, denial] = await once(client.open("/socket/denied"), "unexpected-response");
    expect([denial.statusCode, await text(denial)]).toEqual([401, "Log in first"]);
    const malformed = { connection: "upgrade", upgrade: "websocket", "sec-websocket-key": "short" };
    const [refusal] = await once(get(`${client.url}/socket`, { headers: malformed }), "response");
    expect(refusal.resume().statusCode).toBe(400);
    await expect(client.connect("/missing")).rejects.toThrow("403");
  },

  async "WebSockets: sending waits for a slow client"(client) {
    const socket = client.open("/socket/flood");
    await once(socket, "open");
    socket.pause();
    await expectToStall(client, "socket-flood").finally(() => socket.terminate());
    await client.expectNote("socket-flood").toBe("closed");
  },

  async "`Broadcast` in memory"(client) {
    const { socket, next } = await client.connect("/socket/news");
    await client.post("/news");
    expect(await next().finally(() => socket.terminate())).toBe('"extra"');
  },

  async "Forms, and uploads up to 1 MiB"(client) {
    expect(await (await client.post("/form", new URLSearchParams({ title: "é &" }))).json()).toEqual({ title: "é &" });
    await upload(client, 1024 * 1024);
  },

  "Larger uploads, kept in a temporary file": (client) => upload(client, 3_000_000),

  async "`httpMiddleware` with `AsyncLocalStorage`"(client) {
    expect(await client.text("/context")).toBe("kept");
  },

  async "`cors` and `rateLimit`"(client) {
    const init = { headers: { origin: "https://app.example" } };
    expect((await client.get("/guarded", init)).status).toBe(200);
    const refused = await client.get("/guarded", init);
    expect([refused.status, refused.headers.get("access-control-allow-origin")]).toEqual([429, "*"]);
  },

  async "`compression`"(client) {
    for (const coding of ["gzip", "br"]) {
      for (const [path, content] of [
        ["/long", "long ".repeat(1000)],
        ["/long-stream", "long stream"],
      ]) {
        const response = await client.get(path, { headers: { "accept-encoding": coding } });
        expect([response.headers.get("content-encoding"), await response.text()]).toEqual([coding, content]);
      }
    }
  },

  async Sessions(client) {
    const [cookie] = (await client.get("/visits")).headers.getSetCookie()[0].split(";");
    expect(await client.text("/visits", { headers: { cookie } })).toBe("2");
  },

  async "`authentication` and `requires`"(client) {
    expect(await client.text("/me", { headers: { authorization: "Bearer good" } })).toBe("ada");
    expect((await client.get("/me", { headers: { authorization: "Bearer bad" } })).status).toBe(401);
  },

  async "JWT and TOTP"(client) {
    expect([await client.text("/jwt"), await client.text("/totp")]).toEqual(["ada", "287082"]);
  },

  async "Passwords: scrypt"(client) {
    expect(await client.text("/hash/scrypt")).toBe("[true,false]");
  },

  async "Passwords: PBKDF2"(client) {
    expect(await client.text("/hash/pbkdf2")).toBe("[true,false]");
  },

  async "Passwords: Argon2 and bcrypt"(client) {
    for (const kind of ["argon2", "bcrypt"]) expect(await client.text(`/hash/${kind}`)).toBe("[true,false]");
  },

  async "Validation and OpenAPI"(client) {
    expect((await (await client.get("/openapi.json")).json()).paths).toHaveProperty(["/valid", "post"]);
    const init = { headers: { "content-type": "application/json" } };
    expect(await (await client.post("/valid", '{"n":1}', init)).json()).toEqual({ n: 1 });
    expect((await client.post("/valid", '{"n":"1"}', init)).status).toBe(422);
  },

  async "Static files"(client) {
    expect(await client.text("/static/hello.txt")).toBe("Hello from a file.\n");
    expect(await client.text("/static/hello.txt", { headers: { range: "bytes=0-4" } })).toBe("Hello");
  },

  async "Nunjucks templates"(client) {
    expect(await client.text("/page")).toBe("<p>&lt;Ada&gt;</p>\n");
  },

  async "`fromFetchHandler` with Hono"(client) {
    expect(await (await client.post("/hono/echo", "ping")).text()).toBe("ping");
  },

  async "`connectMiddleware` with helmet"(client) {
    const response = await client.get("/helmet");
    expect([await response.text(), response.headers.get("x-frame-options")]).toEqual(["safe", "SAMEORIGIN"]);
  },
};
