import { createScope } from "@starlace/datastructures";
import { type Awaitable, Exchange, type HTTPScope, type Receive, type Send } from "@starlace/types";
import { ResponseCollector } from "./response-collector.ts";

export function toStandardResponse(
  transmit: (scope: HTTPScope, receive: Receive, send: Send) => Awaitable<void>,
): Promise<globalThis.Response> {
  const request = { type: "http", method: "GET", scheme: "http", httpVersion: "1.1", target: "/" } as const;
  const scope = createScope({ ...request, rootPath: "", headers: [], client: null, server: null, state: undefined });
  const exchange = Exchange.open(scope, async () => ({ type: "http.request" }));
  const collector = new ResponseCollector(exchange);
  (async () => transmit(scope, exchange.receive, collector.send))().catch((error) => collector.fail(error));
  return collector.response;
}
