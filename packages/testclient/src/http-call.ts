import { byteLength } from "@starlace/datastructures";
import { Framing } from "@starlace/host";
import { ResponseCollector } from "@starlace/responses";
import {
  attempt,
  deferred,
  Exchange,
  type HTTPScope,
  type Receive,
  type ReceivedMessage,
  type Send,
  type SentMessage,
} from "@starlace/types";
import type { Runner } from "./runner.ts";

/** The message as it would go over a connection. Throws where none could carry it. */
function checked(message: SentMessage, framing: Framing): SentMessage {
  if (message.type === "http.response.start") return { ...message, headers: framing.start(message) };
  if (message.type === "http.response.body") framing.body(byteLength(message.body ?? ""), message.moreBody);
  return message;
}

/** Sends one request, and resolves as its response starts. */
export async function callApp(
  runner: Runner,
  scope: HTTPScope,
  nextChunk: Receive,
  signal?: AbortSignal,
): Promise<Response> {
  signal?.throwIfAborted();
  const over = deferred<ReceivedMessage>();
  let bodySent = false;
  const exchange: Exchange = Exchange.open(scope, async () => {
    if (bodySent || exchange.answered || exchange.disconnected) return over.promise;
    const message = await Promise.race([over.promise, nextChunk().catch(leave)]);
    bodySent = message?.type !== "http.request" || !message.moreBody;
    return message ?? over.promise;
  });
  const collector = new ResponseCollector(exchange);
  exchange.onDisconnect(() => over.resolve({ type: "http.disconnect" }));

  function leave(reason: unknown): undefined {
    if (exchange.answered) return;
    collector.fail(reason);
    exchange.abort();
  }
  const onAbort = () => leave(signal?.reason);
  signal?.addEventListener("abort", onAbort);

  let started = false;
  const framing = new Framing(scope.method);
  const send: Send = (message) => {
    // As on a server that cannot send them, these two offers lapse.
    if (message.type === "http.response.early_hint" || message.type === "http.response.push") return;
    const sent = collector.send(exchange.disconnected ? message : checked(message, framing));
    started = true;
    if (exchange.answered) over.resolve({ type: "http.disconnect" });
    return sent;
  };
  const run = runner.run({
    exchange,
    send,
    drain: () => leave(new Error("The test client was closed.")),
    async finish(failure) {
      signal?.removeEventListener("abort", onAbort);
      if (exchange.answered || exchange.disconnected) return;
      const error =
        failure?.error ??
        attempt(
          () => framing.checkEnded(),
          (mistake) => mistake,
        );
      if (started) collector.fail(error);
      else await collector.sendServerError();
      throw error;
    },
  });

  const response = await collector.response;
  // The error is raised when the app ends, which it cannot while a large error page is unread.
  if (exchange.failed && runner.raises) await Promise.allSettled([response.clone().arrayBuffer(), run.finished]);
  else await run.settle();
  // A stream that broke reports its error to whoever reads it.
  if (exchange.answered || exchange.failed) run.raise();
  else run.finished.then(() => exchange.answered || exchange.disconnected || run.raise()).catch(() => {});
  return response;
}
