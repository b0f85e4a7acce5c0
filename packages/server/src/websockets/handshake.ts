import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { Headers } from "@starlace/datastructures";
import type { Header } from "@starlace/types";
import type { ServerOptions, WebSocket, WebSocketServer } from "ws";
import { http } from "../http1/node-http.ts";

/** A client's opening handshake, which `ws` checks and answers. */
export class Handshake {
  readonly #Server: typeof WebSocketServer;
  readonly #request: IncomingMessage;
  readonly #rest: Buffer;
  readonly #mayCompress: boolean;

  /** Resolves with nothing if the handshake is malformed. `ws` has then refused it, and the app need not see it. */
  static async check(
    socket: Socket,
    headers: readonly Header[],
    rest: Buffer,
    mayCompress: boolean,
  ): Promise<Handshake | undefined> {
    const { WebSocketServer } = await import("#ws");
    const request = Object.assign(new http.IncomingMessage(socket), { method: "GET", url: "/" });
    for (const [name, value] of headers) {
      const earlier = Object.hasOwn(request.headers, name) ? `${request.headers[name]}, ` : "";
      request.headers[name] = earlier + value;
    }
    const handshake = new Handshake(WebSocketServer, request, rest, mayCompress);
    let isValid = false;
    // `ws` waits for a verifier that takes a callback, and this one never calls it.
    const verifyClient = (_info: unknown, _proceed: unknown) => {
      isValid = true;
    };
    handshake.#createServer({ verifyClient }).handleUpgrade(request, socket, rest, () => {});
    return isValid ? handshake : undefined;
  }

  private constructor(Server: typeof WebSocketServer, request: IncomingMessage, rest: Buffer, mayCompress: boolean) {
    this.#Server = Server;
    this.#request = request;
    this.#rest = rest;
    this.#mayCompress = mayCompress;
  }

  /** Sends the 101, unless the client has left. Only now is the route's limit known, which inflating has to obey. */
  accept(subprotocol: string | undefined, headers: readonly Header[], maxMessageSize: number): WebSocket | undefined {
    const lines = new Headers(headers).raw.map(([name, value]) => `${name}: ${value}`);
    // `ws` also bounds the bytes on the wire, and deflating makes random data longer. The exact limit is checked later.
    const bound = this.#mayCompress ? Math.ceil(maxMessageSize * 1.15) + 64 : Math.max(maxMessageSize, 1);
    let opened: WebSocket | undefined;
    // `ws` keeps its bound in 32 bits, with 0 for none.
    this.#createServer({ maxPayload: bound < 2 ** 31 ? bound : 0, handleProtocols: () => subprotocol ?? false })
      .on("headers", (all) => all.push(...lines))
      .handleUpgrade(this.#request, this.#request.socket, this.#rest, (ws) => {
        opened = ws;
      });
    return opened;
  }

  #createServer(options: ServerOptions): WebSocketServer {
    return new this.#Server({
      noServer: true,
      clientTracking: false,
      perMessageDeflate: this.#mayCompress,
      ...options,
    });
  }
}
