import { Duplex } from "node:stream";
import { type Awaitable, attempt, type HTTPScope, type Send } from "@starlace/types";

/** Stands in for a request's socket: it has the addresses, and sends what is written to it as the response's body. */
export class Wire extends Duplex {
  readonly remoteAddress: string | undefined;
  readonly remotePort: number | undefined;
  readonly localAddress: string | undefined;
  readonly localPort: number | undefined;
  readonly encrypted: boolean;
  /** The sending of the response's start, which the body waits for. */
  started: Awaitable<void> = undefined;
  /** Set before the last write, so that a response in one piece is also one message. */
  ending = false;
  /** Set when the last message has been handed on. */
  complete = false;
  readonly #send: Send;

  constructor({ client, server, scheme }: HTTPScope, send: Send) {
    super();
    this.remoteAddress = client?.[0];
    this.remotePort = client?.[1] ?? undefined;
    this.localAddress = server?.[0];
    this.localPort = server?.[1] ?? undefined;
    this.encrypted = scheme === "https";
    this.#send = send;
  }

  override _read(): void {}

  override _write(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
    this.#sendBody(chunk, !this.ending || this.writableLength > chunk.length, done);
  }

  override _final(done: (error?: Error) => void): void {
    if (this.complete) done();
    else this.#sendBody(new Uint8Array(), false, done);
  }

  #sendBody(body: Uint8Array, moreBody: boolean, done: (error?: Error) => void): void {
    const fail = (error: unknown) => done(error as Error);
    const sendNow = () => {
      this.complete = !moreBody;
      return this.destroyed ? undefined : this.#send({ type: "http.response.body", body, moreBody });
    };
    attempt(
      () => this.started,
      fail,
      () => attempt(sendNow, fail, () => done()),
    );
  }

  // The real socket belongs to the host.
  setTimeout(): this {
    return this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }

  address(): object {
    return { address: this.localAddress, port: this.localPort };
  }
}
