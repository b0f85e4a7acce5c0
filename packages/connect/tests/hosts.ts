import { httpMiddleware, Starlace } from "starlace";
import { toFetchHandler } from "starlace/fetch";
import { serve } from "starlace/server";
import { TestClient } from "starlace/testclient";
import { onTestFinished, vi } from "vitest";

export const HOSTS = {
  async server(app, logger) {
    const server = await serve(app, { port: 0, logger });
    return { close: server.close, fetch: (path, init) => fetch(server.url + path, { redirect: "manual", ...init }) };
  },
  async "test client"(app, logger) {
    const client = await TestClient.start(app, { logger, raiseServerExceptions: false, followRedirects: false });
    return {
      close: () => client.close(),
      fetch: (path, { method = "GET", ...init } = {}) => client.request(method, path, init),
    };
  },
  async "fetch adapter"(app, logger) {
    const handler = toFetchHandler(app, { logger });
    return { close: handler.close, fetch: (path, init) => handler(new Request(`http://app.example${path}`, init)) };
  },
};

export const post = (body, headers = {}) => ({
  method: "POST",
  body,
  headers: { "content-type": "application/json", ...headers },
});
export const passThrough = httpMiddleware((request, callNext) => callNext(request));
export const pause = () => new Promise((resolve) => setTimeout(resolve, 20));

/** Starts an application on one of the hosts, until the test ends. */
export async function startOn(hostName: string, options) {
  const logger = { error: vi.fn() };
  const host = await HOSTS[hostName](new Starlace(options), logger);
  onTestFinished(host.close);
  const logged = () => host.close().then(() => logger.error.mock.calls.map(([error]) => error.message));
  return { fetch: host.fetch, logged };
}
