import type { IncomingHttpHeaders, ServerHttp2Session, ServerHttp2Stream } from "node:http2";
import type { Socket } from "node:net";
import type { Header } from "@starlace/types";
import { Connection } from "../connections/connection.ts";
import type { Connections } from "../connections/connections.ts";
import { hasExpired, LINGER } from "../connections/timeouts.ts";
import { type Http2Request, Http2Wire } from "./http2-wire.ts";

/**
 * Node never takes the unsent bytes of a reset stream off the session's memory, and in the end refuses every new
 * stream. Well before that, the client is asked to reconnect.
 */
const MAX_BROKEN_RESPONSES = 200;

/** The headers as HTTP/1.1 would have them: a Host, one Cookie, and no pseudo-headers. */
function toHeaders(fields: IncomingHttpHeaders, raw: readonly string[]): Header[] {
  const authority = fields[":authority"];
  const headers: Header[] = authority === undefined ? [] : [["host", authority]];
  for (let index = 0; index < raw.length; index += 2) {
    const name = raw[index] as string;
    const value = raw[index + 1] as string;
    // A Host that names another server than `:authority` stays as a second one, for which the request is refused.
    const isRepeat = name === "host" && value.toLowerCase() === authority?.toLowerCase();
    if (name[0] !== ":" && name !== "cookie" && !isRepeat) headers.push([name, value]);
  }
  if (fields.cookie !== undefined) headers.push(["cookie", fields.cookie]);
  return headers;
}

/** An HTTP/2 session, whose streams are its calls. */
export class Http2Connection extends Connection {
  readonly #session: ServerHttp2Session;
  /** `node:http2` has neither of `node:http`'s timeouts for a connection on which no request arrives. */
  #idleTimeout: number;
  #idleSince: number | undefined;
  #closingSince: number | undefined;
  #brokenResponses = 0;

  constructor(socket: Socket, owner: Connections, session: ServerHttp2Session) {
    super(socket, owner);
    this.#session = session;
    this.#idleTimeout = owner.settings.headersTimeout;
    // Node's declarations leave out the last argument, which alone keeps repeated headers apart.
    session.on("stream", (stream, fields, _flags, raw?: string[]) => this.#accept(stream, fields, raw ?? []));
    if (owner.host.closing) this.drain();
  }

  /** Sends GOAWAY. Running streams finish, and the client knows that it may retry any later one. */
  override drain(): void {
    this.#session.close();
  }

  override close(): void {
    this.#session.close();
    // Node leaves the socket open until the client closes it.
    this.#closingSince ??= performance.now();
  }

  protected override checkIdleness(now: number): void {
    if (hasExpired(this.#closingSince ?? now, now, LINGER)) return void this.socket.destroy();
    this.#idleSince = this.isIdle ? (this.#idleSince ?? now) : undefined;
    if (hasExpired(this.#idleSince ?? now, now, this.#idleTimeout)) this.close();
  }

  #accept(stream: ServerHttp2Stream, fields: IncomingHttpHeaders, raw: readonly string[]): void {
    const { ":method": method = "GET", ":path": target, "content-length": declared = Infinity } = fields;
    this.#idleTimeout = this.owner.settings.keepAliveTimeout;
    this.#idleSince = undefined;
    // Only CONNECT has no path.
    if (target === undefined) return void stream.on("error", () => {}).respond({ ":status": 501 }, { endStream: true });
    const length = stream.endAfterHeaders ? 0 : Number(declared);
    const expectsContinue = fields.expect?.toLowerCase() === "100-continue";
    const headers = toHeaders(fields, raw);
    this.#serve(stream, { method, target, httpVersion: "2", headers, length, expectsContinue, isPushed: false });
  }

  #serve(stream: ServerHttp2Stream, request: Http2Request): void {
    // A reset is an error event, and the close that follows says all there is to know.
    stream.on("error", () => {});
    if (stream.closed) return void stream.destroy();
    const wire = new Http2Wire(stream, request, (pushed, promised) => this.#serve(pushed, promised));
    const call = this.open(request, wire);
    // After a reset Node ends the body as if it were whole. `aborted` comes before that.
    stream
      .once("aborted", () => call.disconnect())
      .once("close", () => {
        call.disconnect();
        if (stream.headersSent && !wire.isOpen && ++this.#brokenResponses === MAX_BROKEN_RESPONSES) this.drain();
      });
    call.run();
  }
}
