import { AsyncResource } from "node:async_hooks";
import type { Socket } from "node:net";
import type { EngineConnection } from "@starlace/server";
import type { HeadWriter } from "./head-writer.ts";
import type { Incoming } from "./incoming.ts";
import { Outbox } from "./outbox.ts";
import { Outgoing } from "./outgoing.ts";
import { type Ending, RequestReader } from "./request-reader.ts";
import type { Parsers } from "./wasm.ts";

/** How many pipelined requests of one connection run at once. */
const MAX_RUNNING = 32;
/** Stands for whatever a client may still be sending when it is hung up on. */
const UNENDING = { complete: false };

/** What all of a server's connections use. */
export interface Shared {
  readonly parsers: Parsers;
  readonly heads: HeadWriter;
  readonly maxHeadSize: number;
  readonly headersTimeout: number;
  /** Runs `task` soon, outside the asynchronous context of its caller. */
  startAfresh(task: () => void): void;
}

/** One connection: it starts the requests that the socket brings, and sends their responses in the same order. */
export class Pipeline {
  readonly socket: Socket;
  readonly connection: EngineConnection;
  readonly heads: HeadWriter;
  /** The output of the first running request, and of those before it. */
  readonly outbox: Outbox = new Outbox();
  readonly #shared: Shared;
  readonly #reader: RequestReader;
  /** The responses that have not ended, or that wait for one that has not. */
  readonly #running: Outgoing[] = [];
  /** Whether `run` is about to be called, or is running. */
  #isDue = false;
  #willFlush = false;
  #isPaused = false;
  /** Set once nothing more will be written, or the socket is a WebSocket's. */
  #isOver = false;
  #headSince: number | undefined;
  #headCount = 0;

  constructor(socket: Socket, connection: EngineConnection, shared: Shared) {
    this.socket = socket;
    this.connection = connection;
    this.heads = shared.heads;
    this.#shared = shared;
    this.#reader = new RequestReader(shared.parsers, shared.maxHeadSize, () => this.#regulate());
    connection.onTick = (now) => this.#checkHeadersTimeout(now);
    socket.on("data", this.#onData).on("end", this.#onEnd).on("drain", this.#runSoon).on("error", ignore);
    socket.on("close", () => this.#reader.free());
  }

  /** Starts the requests that are ready, as far as the client keeps up with their answers. */
  run(): void {
    const { connection, socket } = this;
    const { ready } = this.#reader;
    const running = this.#running;
    this.#isDue = true;
    while (ready.length > 0 && running.length < MAX_RUNNING && !socket.writableNeedDrain) {
      const request = takeFirst(ready);
      // Its answer could not be sent, and the client will try again elsewhere: it must not take effect twice.
      if (!connection.takesRequests || !socket.writable) request.discard();
      else {
        const response = new Outgoing(request, this, running.length > 0);
        running.push(response);
        const call = connection.open(request, response);
        // What a request puts into an AsyncLocalStorage with `enterWith` must not reach the next one in this loop.
        if (ready.length > 0) new AsyncResource("starlace.request").runInAsyncScope(call.run, call);
        else call.run();
      }
    }
    this.#isDue = false;
    const { ending } = this.#reader;
    if (ending && ready.length === 0 && !this.#isOver) this.#conclude(ending);
    this.#regulate();
  }

  /**
   * Sends the end of the first response, and returns whether it is out of our hands. Where more responses follow at
   * once, it waits for them, so that they share a write.
   */
  sendEnd(): boolean {
    const { socket } = this;
    const isFollowed = this.#running.length > 1 || this.#reader.ready.length > 0;
    if (isFollowed && this.outbox.size < socket.writableHighWaterMark) this.flushSoon();
    else this.flush();
    return socket.writableLength === 0 && socket.writable;
  }

  /** Moves past the first response, which has ended, and past those behind it that have too. */
  advance(): void {
    const running = this.#running;
    while (running[0]?.phase === "ended") {
      const { isLast, request } = takeFirst(running);
      if (isLast) return this.#hangUp(request.keepAlive ? UNENDING : request);
      if (running.length === 0) break;
      running[0].promote();
      this.flushSoon();
    }
    if (this.#reader.ready.length > 0 || this.#reader.ending) this.#runSoon();
  }

  flush(): void {
    this.outbox.flush(this.socket);
  }

  flushSoon(): void {
    if (!this.#willFlush) process.nextTick(() => this.#flushNow());
    this.#willFlush = true;
  }

  #flushNow(): void {
    this.#willFlush = false;
    this.flush();
  }

  readonly #onData = (chunk: Buffer): void => {
    if (this.#isOver) return;
    this.#reader.feed(chunk);
    if (this.#isDue) return this.#regulate();
    if (this.#reader.ready.length === 0) return this.run();
    this.#isDue = true;
    this.connection.schedule(this);
  };

  /** As on `node:http`, a client that has stopped sending has left. What can be answered at once still is. */
  readonly #onEnd = (): void => {
    if (this.#reader.current) this.#reader.refuse(400);
    this.run();
    this.flush();
    this.connection.close();
  };

  readonly #runSoon = (): void => {
    if (!this.#isDue) this.#shared.startAfresh(() => this.run());
    this.#isDue = true;
  };

  /** Reads only while there is room for what would come. */
  #regulate(): void {
    if (this.#isOver) return;
    const { ready, current, ending } = this.#reader;
    const isFull = ready.length > 0 || current?.isFull === true || ending?.kind === "handshake";
    if (isFull === this.#isPaused) return;
    this.#isPaused = isFull;
    if (isFull) this.socket.pause();
    else this.socket.resume();
  }

  /** Acts on what ended the stream of requests, once all that came before it is answered. */
  #conclude(ending: Ending): void {
    const [first] = this.#running;
    if (ending.kind === "handshake" && !first) return void this.#upgrade(ending.request, ending.rest);
    if (ending.kind !== "refusal" || (first && first.request !== ending.broken)) return;
    const isAnswered = ending.broken && first?.phase !== "waiting";
    if (ending.status && !isAnswered) this.outbox.add(this.heads.refusal(ending.status));
    // An app that waits for the rest of a broken body has to hear at once that none will come.
    this.#hangUp(first ? { complete: true } : UNENDING);
  }

  /** Closes. While the client is still sending, only our half is closed, since a reset could destroy the last answer. */
  #hangUp(input: { readonly complete: boolean }): void {
    const { connection, socket } = this;
    this.#isOver = true;
    connection.takesRequests = false;
    this.flush();
    if (input.complete) return connection.close();
    socket.end().resume();
    connection.linger(UNENDING);
  }

  async #upgrade(request: Incoming, rest: Buffer): Promise<void> {
    const { connection, socket } = this;
    this.#isOver = true;
    this.#reader.free();
    connection.onTick = undefined;
    socket.pause().off("data", this.#onData).off("end", this.#onEnd).off("drain", this.#runSoon);
    if (await connection.whenIdle()) connection.upgrade(request, rest);
  }

  #checkHeadersTimeout(now: number): void {
    const { headersTimeout } = this.#shared;
    const reader = this.#reader;
    const isWaiting = !this.#isPaused && !reader.ending && (reader.isInHead || reader.count === 0);
    if (!isWaiting || reader.count !== this.#headCount) this.#headSince = undefined;
    this.#headCount = reader.count;
    if (!isWaiting || headersTimeout === 0) return;
    this.#headSince ??= now;
    if (now - this.#headSince < headersTimeout) return;
    reader.refuse(408);
    this.run();
  }
}

/** The close that follows an error says all there is to know. */
function ignore(): void {}

/** A list nearly always has one item, and `shift` would then throw away its storage. */
function takeFirst<Item>(list: Item[]): Item {
  return (list.length === 1 ? list.pop() : list.shift()) as Item;
}
