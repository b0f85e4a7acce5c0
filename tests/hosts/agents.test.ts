import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { head, RawClient } from "./network.ts";

vi.setConfig({ testTimeout: 120_000 });

/** Runs a server under a real agent, which reports to a mock. `stop` resolves with each line of JSON that it got. */
async function watch(env: Record<string, string>) {
  const reports: unknown[] = [];
  const collector = createServer(async (request, response) => {
    const bytes = Buffer.concat(await request.toArray());
    const text = `${request.headers["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes}`;
    reports.push(...text.split("\n").flatMap((line) => (line ? JSON.parse(line) : [])));
    response.end("{}");
  }).listen(0, "127.0.0.1");
  await once(collector, "listening");
  const child = fork(new URL("watched-process.ts", import.meta.url), {
    execArgv: ["--import=tsx"],
    env: { ...process.env, ...env, COLLECTOR: `http://127.0.0.1:${collector.address().port}` },
  });
  onTestFinished(() => {
    child.kill("SIGKILL");
    collector.close().closeAllConnections();
  });
  const exited = once(child, "exit");
  const [url] = await Promise.race([once(child, "message"), exited.then(() => Promise.reject(new Error("It ended.")))]);
  async function stop() {
    child.send("stop");
    await exited;
    return reports;
  }
  return { url, port: Number(new URL(url).port), stop };
}

const post = (path: string, body: string, ...headers: string[]) =>
  head(`POST ${path}`, "Content-Type: text/plain", `Content-Length: ${body.length}`, ...headers) + body;
const answerOf = async (client: RawClient, body: string) =>
  JSON.parse(/\{[^{]*$/.exec(await client.until(`"${body}"`))[0]);

test("OpenTelemetry has a span for every kind of request, and it is the endpoint's active one", async () => {
  const server = await watch({ AGENT: "otel" });
  const kinds = {
    plain: [],
    expecting: ["Expect: 100-continue"],
    offering: ["Connection: Upgrade", "Upgrade: h2c"],
    closing: ["Connection: close"],
  };
  const clients = Object.keys(kinds).map(() => new RawClient(server, post("/first", "first")));
  await Promise.all(clients.map((client) => client.until('"first"')));
  // On connections that have been used, requests that arrive together are batched.
  const expected = await Promise.all(
    Object.entries(kinds).map(async ([name, headers], index) => {
      clients[index].send(post(`/${name}`, name, ...headers));
      const { span } = await answerOf(clients[index], name);
      return expect.objectContaining({ id: span, "url.path": `/${name}`, "http.response.status_code": 200 });
    }),
  );
  const spans = await server.stop();
  expect(spans).toEqual(expect.arrayContaining(expected));
  expect(spans).toHaveLength(8);
});

test("Sentry reports each error with its own request and body", async () => {
  const server = await watch({ AGENT: "sentry" });
  const names = ["broken-a", "broken-b", "broken-c"];
  const clients = names.map(() => new RawClient(server, post("/first", "first")));
  for (const client of clients) expect((await answerOf(client, "first")).span).toEqual(expect.any(String));
  for (const [index, name] of names.entries()) {
    clients[index].send(post(`/${name}`, `body of ${name}`, ...(index === 2 ? ["Expect: 100-continue"] : [])));
  }
  await Promise.all(clients.map((client) => client.until("Internal Server Error")));
  const events = (await server.stop()).filter((report) => report.exception);
  expect(events.map(({ exception, request }) => [exception.values[0].value, request.url, request.data]).sort()).toEqual(
    names.map((name) => [`${name} failed`, `http://localhost/${name}`, `body of ${name}`]),
  );
});

test("an agent that hooks node:http does not see the llhttp engine", async () => {
  const server = await watch({ AGENT: "otel", ENGINE: "llhttp" });
  expect(await answerOf(new RawClient(server, post("/a", "a")), "a")).toEqual({ body: "a", span: null });
  expect(await server.stop()).toEqual([]);
});
