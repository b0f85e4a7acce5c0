import type { Socket } from "node:net";
import { Headers } from "@starlace/datastructures";
import type { Chunk, Header } from "@starlace/types";
import type { ResponseWire } from "../calls/wire.ts";
import { http } from "../http1/node-http.ts";

/** The HTTP response that refuses a handshake. By then the socket has left its engine, and it ends with this. */
export class DenialWire implements ResponseWire {
  readonly isQueued = false;
  readonly #socket: Socket;
  #isChunked = false;

  constructor(socket: Socket) {
    this.#socket = socket;
  }

  get isOpen(): boolean {
    return !this.#socket.destroyed;
  }

  start(status: number, list: readonly Header[], hasContent: boolean): void {
    const headers = new Headers(list).mutableCopy();
    this.#isChunked = hasContent && !headers.has("content-length");
    headers.setDefault("date", new Date().toUTCString());
    headers.set("connection", "close");
    headers.delete("transfer-encoding");
    if (this.#isChunked) headers.append("transfer-encoding", "chunked");
    const lines = headers.raw.map(([name, value]) => `${name}: ${value}\r\n`).join("");
    this.#socket.write(`HTTP/1.1 ${status} ${http.STATUS_CODES[status] ?? "unknown"}\r\n${lines}\r\n`, "latin1");
  }

  write(chunk: Chunk, onFlushed?: () => void): boolean {
    const socket = this.#socket;
    if (!this.#isChunked || chunk.length === 0) return socket.write(chunk, "latin1", onFlushed);
    socket.write(`${chunk.length.toString(16)}\r\n`);
    socket.write(chunk, "latin1");
    return socket.write("\r\n", onFlushed);
  }

  end(chunk: Chunk): boolean {
    this.write(chunk);
    if (this.#isChunked) this.#socket.write("0\r\n\r\n");
    this.#socket.destroySoon();
    return false;
  }

  onFinish(listener: () => void): void {
    this.#socket.prependOnceListener("finish", listener);
  }

  cut(): void {
    setImmediate(() => this.destroy());
  }

  destroy(): void {
    this.#socket.destroy();
  }
}
