import timers from "node:timers/promises";
import { ResponseCollector } from "@starlace/responses";
import { deferred, Exchange, type HTTPScope, type Receive, type ReceivedMessage, type Send } from "@starlace/types";
import type { Runner } from "./runner.ts";

// Taken now, so that a test's fake timers cannot stall the client.
const nextTurn = timers.setImmediate;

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
  const send: Send = (message) => {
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
  if (exchange.failed && runner.raises)
    await response.arrayBuffer().then(
      () => run.finished,
      () => run.finished,
    );
  // One turn lets everything that waits for no I/O finish: a short stream, a quick background task, the clean-up.
  else await Promise.race([run.finished, nextTurn()]);
  // A stream that broke reports its error to whoever reads it.
  if (exchange.answered || exchange.failed) run.raise();
  else run.finished.then(() => exchange.answered || exchange.disconnected || run.raise()).catch(() => {});
  return response;
}
