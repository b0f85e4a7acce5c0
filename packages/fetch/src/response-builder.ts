import { byteLength, toBytes } from "@starlace/datastructures";
import { type Failure, Framing } from "@starlace/host";
import { BodyStream } from "@starlace/responses";
import type { Awaitable, Chunk, Exchange, Header, ResponseBodyMessage, SentMessage } from "@starlace/types";
import type { Invocation, Runtime } from "./runtime.ts";

export function plainResponse(status: number, text: string): Response {
  return new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8" } });
}

/**
 * Turns an app's messages into the runtime's response. Content that comes in one piece is handed over as it is:
 * runtimes send that faster than a stream, and with its length.
 */
export class ResponseBuilder {
  readonly #exchange: Exchange;
  readonly #invocation: Invocation;
  readonly #runtime: Runtime;
  readonly #framing: Framing;
  #status = 200;
  /** The headers of a start that declares a length, held until it is known whether the content comes in one piece. */
  #held: readonly Header[] | undefined;
  #content: BodyStream | undefined;
  #response: Response | undefined;
  #resolve: ((response: Response) => void) | undefined;
  #isAppDone = false;
  /** An app nearly always ends right after its response, and then nobody needs the address that Bun would forget. */
  #waitsForApp: boolean;

  constructor(exchange: Exchange, invocation: Invocation, runtime: Runtime) {
    const { scope } = exchange;
    this.#exchange = exchange;
    this.#invocation = invocation;
    this.#runtime = runtime;
    this.#waitsForApp = runtime.name === "bun" && scope.type === "http";
    this.#framing = new Framing(scope.type === "http" ? scope.method : "GET");
  }

  /** What the runtime is to wait for. Ask once, when the app has had its first, synchronous turn. */
  take(): Promise<Response> {
    if (this.#response) return Promise.resolve(this.#release(this.#response));
    return new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  send(message: SentMessage): Awaitable<void> {
    if (message.type === "http.response.body") return this.#body(message);
    // As on a server that cannot send them, these two offers lapse.
    if (message.type === "http.response.early_hint" || message.type === "http.response.push") return;
    if (message.type !== "http.response.start") throw new Error(`A ${message.type} message is not part of a response.`);
    const headers = this.#framing.start(message);
    this.#status = message.status;
    if (this.#framing.hasContent && this.#framing.length >= 0) this.#held = headers;
    else this.#stream(headers);
  }

  /** Answers with `response`, unless the app has. */
  answer(response: Response): void {
    if (!this.#content) this.#deliver(response);
  }

  /** From now on the runtime gets the response as soon as there is one. */
  handOver(): void {
    this.#waitsForApp = false;
    if (!this.#response) return;
    this.#resolve?.(this.#release(this.#response));
    // Settling a promise a second time is harmless, but V8 takes a slow path to report it.
    this.#resolve = undefined;
  }

  /** Ends a response that the app left unfinished: with a 500 if it can, and else so that it never looks whole. */
  finish(failure: Failure | undefined): void {
    this.#isAppDone = true;
    if (this.#exchange.answered) return this.handOver();
    try {
      if (!failure && !this.#exchange.disconnected) this.#framing.checkEnded();
    } catch (error) {
      this.cut(error);
      throw error;
    }
    this.cut(failure?.error ?? new Error("The response was left unfinished."));
  }

  cut(error: unknown): void {
    this.#content?.fail(error);
    this.answer(plainResponse(500, "Internal Server Error"));
  }

  #body(message: ResponseBodyMessage): Awaitable<void> {
    const { body = "", moreBody } = message;
    const exchange = this.#exchange;
    const held = this.#held;
    if (!exchange.disconnected) this.#framing.body(byteLength(body), moreBody);
    if (held && !moreBody) {
      const response = wholeResponse(this.#status, held, body, this.#runtime);
      this.#held = undefined;
      exchange.answered = !exchange.disconnected;
      return this.#deliver(this.#prepare(response, false));
    }
    if (held) this.#stream(held);
    return this.#content?.write(toBytes(body), moreBody);
  }

  #stream(headers: readonly Header[]): void {
    const { hasContent } = this.#framing;
    const content = new BodyStream(this.#exchange, hasContent);
    const response = new Response(content.readable, { status: this.#status, headers: headers as [string, string][] });
    this.#held = undefined;
    this.#content = content;
    this.#deliver(this.#prepare(response, hasContent));
  }

  #prepare(response: Response, isStream: boolean): Response {
    return this.#runtime.prepare?.(response, isStream, this.#invocation) ?? response;
  }

  #deliver(response: Response): void {
    if (this.#response) return;
    this.#response = response;
    if (!this.#waitsForApp || this.#isAppDone || !this.#exchange.answered) this.handOver();
  }

  /** Bun forgets the client's address with the response, so it is looked up for an app that is still running. */
  #release(response: Response): Response {
    if (!this.#isAppDone) void this.#exchange.scope.client;
    return response;
  }
}

function wholeResponse(status: number, headers: readonly Header[], body: Chunk, { isServer }: Runtime): Response {
  const first = headers[0];
  // Bun and Deno have a short cut for a lone Content-Type, and add the length themselves.
  if (isServer && headers.length === 2 && first?.[0] === "content-type") {
    return new Response(body, { status, headers: { "content-type": first[1] } });
  }
  // Text without a Content-Type would be given one.
  const content = headers.some(([name]) => name === "content-type") ? body : toBytes(body);
  return new Response(content, { status, headers: headers as [string, string][] });
}
