import { ResponseCollector } from "@starlace/responses";
import { deferred, Exchange, type HTTPScope, type Receive, type ReceivedMessage, type Send } from "@starlace/types";
import { checkFraming } from "./framing.ts";
import type { Runner } from "./runner.ts";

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
  const check = checkFraming(scope.method);
  const send: Send = (message) => {
    // As on a server that cannot send them, these two offers lapse.
    if (message.type === "http.response.early_hint" || message.type === "http.response.push") return;
    if (!exchange.disconnected) check(message);
    const sent = collector.send(message);
    started = true;
    if (exchange.answered) over.resolve({ type: "http.disconnect" });
    return sent;
  };
  const run = runner.run(exchange, {
    send,
    leave: () => leave(new Error("The test client was closed.")),
    async onEnd(failure) {
      signal?.removeEventListener("abort", onAbort);
      if (exchange.answered || exchange.disconnected) return;
      const error =
        failure?.error ?? new Error(`The app returned without ${started ? "finishing its" : "sending a"} response.`);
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
