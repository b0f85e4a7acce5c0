import { Headers } from "@starlace/datastructures";
import type { Call, Failure, Host } from "@starlace/host";
import { type Awaitable, andThen, type Exchange, type Header, type Send, type WebSocketScope } from "@starlace/types";
import { HostedWebSocket } from "@starlace/websockets";
import { plainResponse, ResponseBuilder } from "../response-builder.ts";
import { type Invocation, keepAlive, type Runtime, runtimeOf } from "../runtime.ts";
import { bun } from "./bun.ts";
import { deno } from "./deno.ts";
import { webSocketScope } from "./scope.ts";
import type { Upgrade, Upgraded } from "./upgraded.ts";
import { workerd } from "./workerd.ts";

const UPGRADES = { bun, deno, workerd };

/** Why a request for a WebSocket cannot be served, if it cannot. */
function refuseHandshake({ method, headers }: Request, runtime: Runtime): Response | undefined {
  if (!runtime.name) return plainResponse(501, "This server cannot accept WebSockets.");
  const hasKey = /^[a-z0-9+/]{22}==$/i.test(headers.get("sec-websocket-key") ?? "");
  if (method === "GET" && hasKey && /\bupgrade\b/i.test(headers.get("connection") ?? "")) {
    return undefined;
  }
  return plainResponse(400, "A WebSocket handshake is a GET with Connection: Upgrade and a Sec-WebSocket-Key.");
}

/** Gives the app a handshake, unless that is faulty or `unavailable` has a reason not to. */
export async function serveWebSocket(
  host: Host,
  invocation: Invocation,
  unavailable: (host: Host, invocation: Invocation) => Promise<Response | undefined>,
): Promise<Response> {
  const runtime = runtimeOf(invocation.env);
  const refusal = refuseHandshake(invocation.request, runtime) ?? (await unavailable(host, invocation));
  if (refusal) return refusal;
  const call = new WebSocketCall(webSocketScope(host, invocation, runtime), invocation, runtime);
  keepAlive(invocation, Promise.resolve(host.run(call)).then(runtime.linger));
  return call.builder.take();
}

/** One WebSocket, from its handshake on, between the runtime and the app. */
class WebSocketCall implements Call {
  readonly exchange: Exchange;
  readonly send: Send;
  readonly builder: ResponseBuilder;
  readonly #hosted: HostedWebSocket;
  readonly #invocation: Invocation;
  readonly #upgrade: Upgrade;
  readonly #signal: AbortSignal;
  #upgraded: Upgraded | undefined;
  /** Set while an accepted socket has yet to open. What an app sends without waiting for that queues behind it. */
  #opening: Awaitable<void> = undefined;
  #draining = false;

  constructor(scope: WebSocketScope, invocation: Invocation, runtime: Runtime) {
    this.#invocation = invocation;
    this.#upgrade = UPGRADES[runtime.name as keyof typeof UPGRADES];
    this.#hosted = new HostedWebSocket(scope, {
      accept: (subprotocol, headers) => this.#accept(subprotocol, headers),
      deny: (message) => this.builder.send(message),
      send: (data) => andThen(this.#opening, () => this.#upgraded?.send(data)),
      close: (code, reason) => void andThen(this.#opening, () => this.#upgraded?.close(code, reason)),
    });
    this.exchange = this.#hosted.exchange;
    this.send = this.#hosted.send;
    this.builder = new ResponseBuilder(this.exchange, invocation, runtime);
    this.#signal = invocation.request.signal;
    if (this.#signal.aborted) this.#leave();
    else this.#signal.addEventListener("abort", this.#leave);
  }

  async finish(failure: Failure | undefined): Promise<void> {
    if (this.#upgraded || !failure) await this.#hosted.finish(failure !== undefined);
    if (!this.#upgraded) this.builder.finish(failure);
  }

  drain(): void {
    this.#draining = true;
    if (this.#upgraded) this.#hosted.close(1001, "The server is shutting down.");
  }

  abort(): void {
    this.#hosted.disconnect(1006);
    this.builder.answer(plainResponse(503, "Service Unavailable"));
  }

  readonly #leave = (): void => {
    if (!this.exchange.answered) this.#hosted.disconnect(1006);
  };

  #accept(subprotocol: string | undefined, headers: readonly Header[]): Awaitable<void> {
    // From here on the socket reports its own end, and Deno aborts the request as it upgrades.
    this.#signal.removeEventListener("abort", this.#leave);
    const raw = new Headers(headers).raw.map(([name, value]): [string, string] => [name, value]);
    if (subprotocol !== undefined) raw.push(["sec-websocket-protocol", subprotocol]);
    const upgraded = this.#upgrade(this.#hosted, raw, this.#invocation);
    this.#upgraded = upgraded;
    this.builder.answer(upgraded.response);
    this.#opening = andThen(upgraded.opened, () => {
      this.#opening = undefined;
    });
    if (this.#draining) this.drain();
    return this.#opening;
  }
}
