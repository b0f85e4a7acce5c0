import type { Host } from "@starlace/host";
import type { WebSocketScope } from "@starlace/types";
import type { Invocation, Runtime } from "../runtime.ts";
import { headersOf, targetOf } from "../scope.ts";

export function webSocketScope(host: Host, invocation: Invocation, runtime: Runtime): WebSocketScope {
  const { request } = invocation;
  return host.scope({
    type: "websocket",
    method: "GET",
    scheme: request.url[4] === "s" ? "wss" : "ws",
    httpVersion: "1.1",
    target: targetOf(request.url),
    headers: headersOf(request),
    client: runtime.client(invocation),
    server: null,
    extensions: { fetch: invocation, "websocket.http.response": {} },
  });
}
