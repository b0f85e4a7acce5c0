import { byteLength, Headers, MutableHeaders, toBytes } from "@starlace/datastructures";
import { connectionMiddleware, errorResponder, ignoreDisconnect } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { checkPreconditions, omitContent } from "@starlace/responses";
import {
  type Awaitable,
  always,
  andThen,
  attempt,
  type Chunk,
  checkOptions,
  Exchange,
  type HTTPScope,
  handled,
  type Middleware,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  type Send,
} from "@starlace/types";

/** The first half of the content's SHA-256, which is the same in every process. */
async function tagOf(content: Chunk): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", toBytes(content) as Uint8Array<ArrayBuffer>);
  return `"${Array.from(new Uint8Array(digest, 0, 16), (byte) => byte.toString(16).padStart(2, "0")).join("")}"`;
}

/** Sends a whole response with its tag, or what the request's preconditions ask for in its place. */
async function sendTagged(
  scope: HTTPScope,
  start: ResponseStartMessage,
  last: ResponseBodyMessage,
  send: Send,
  refuse: (error: Error) => Awaitable<void>,
): Promise<void> {
  const exchange = Exchange.of(scope);
  const headers = MutableHeaders.view(start.headers?.slice() ?? []);
  const content = scope.method === "HEAD" ? (exchange.omitted?.body ?? last.body) : last.body;
  // An endpoint may answer HEAD without making the content, and then there is nothing to make a tag from.
  const isKnown = Number(headers.get("content-length")) === byteLength(content ?? "");
  if (isKnown && !headers.has("etag")) headers.set("etag", await tagOf(content ?? ""));

  const verdict = headers.has("etag") ? checkPreconditions(Headers.view(scope.headers), headers) : undefined;
  if (verdict === 412) return refuse(new HTTPException(412));
  if (verdict === 304) omitContent(exchange, headers, Number(headers.get("content-length")));
  await send({ ...start, status: verdict ?? 200, headers: headers.raw });
  await send(verdict ? { type: "http.response.body", body: "" } : last);
}

/**
 * Gives each 200 that is held in memory an `ETag`, and answers 304 to a client that has that content already.
 *
 * @example
 * ```ts
 * import { etag, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [etag()] });
 * ```
 */
export function etag(options: Record<string, never> = {}): Middleware {
  checkOptions("etag", options, []);

  return connectionMiddleware((app, scope, receive, send) => {
    if (scope.type !== "http" || (scope.method !== "GET" && scope.method !== "HEAD")) return app(scope, receive, send);
    const refuse = errorResponder(scope, receive, send);
    let held: ResponseStartMessage | undefined;
    let sending: Awaitable<void>;

    const sendWithTag: Send = (message) => {
      // Without a length it is a stream, whose headers must not wait for its first chunk.
      const hasLength =
        message.type === "http.response.start" && message.headers?.some(([name]) => name === "content-length");
      if (hasLength && message.status === 200) {
        held = message;
        return;
      }
      if (message.type !== "http.response.body") return send(message);
      const start = held;
      held = undefined;
      if (start && !message.moreBody) sending = sendTagged(scope, start, message, send, refuse);
      else sending = andThen(start ? send(start) : sending, () => send(message));
      // A failure that the app does not wait for comes out when it has ended.
      return handled(sending);
    };
    return always(
      () => app(scope, receive, sendWithTag),
      () => attempt(() => (held ? send(held) : sending), ignoreDisconnect),
    );
  });
}
