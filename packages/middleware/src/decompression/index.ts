import { Headers, toBytes } from "@starlace/datastructures";
import { connectionMiddleware } from "@starlace/dispatch";
import { ClientDisconnect, HTTPException } from "@starlace/exceptions";
import { checkOptions, Exchange, handled, type Middleware, type Receive, type ReceivedMessage } from "@starlace/types";
import { type Coding, inflate } from "./inflate.ts";

const CODINGS: readonly string[] = ["gzip", "deflate", "br"] satisfies Coding[];
/** Each layer multiplies the work that one byte can cause. */
const MAX_LAYERS = 2;

/** The codings in the order in which they were applied. */
function codingsOf(headers: Headers): Coding[] {
  const names =
    headers
      .getAll("content-encoding")
      .join()
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  const codings = names.filter((name) => name !== "identity").map((name) => (name === "x-gzip" ? "gzip" : name));
  if (codings.length <= MAX_LAYERS && codings.every((name) => CODINGS.includes(name))) return codings as Coding[];
  throw new HTTPException(415, {
    detail: `The Content-Encoding "${codings.join(", ")}" is not supported. Use gzip, deflate or br.`,
    headers: { "accept-encoding": CODINGS.join(", ") },
  });
}

async function* chunksOf(receive: Receive): AsyncGenerator<Uint8Array, void> {
  for (;;) {
    const message = await receive();
    if (message.type !== "http.request") throw new ClientDisconnect();
    if (message.body?.length) yield toBytes(message.body);
    if (!message.moreBody) return;
  }
}

/** One layer of the body. Data that inflates to nothing would pass every limit, so its excess has one of its own. */
async function* inflateWithin(
  exchange: Exchange,
  coding: Coding,
  source: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  let excess = 0;
  async function* counted(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of source) {
      const { maxBodySize } = exchange.limits;
      if (excess > maxBodySize + 1024 * 1024) {
        throw new HTTPException(413, {
          detail: `The compressed body is larger than the limit of ${maxBodySize} bytes (maxBodySize).`,
        });
      }
      excess += chunk.length;
      yield chunk;
    }
  }
  for await (const chunk of inflate(coding, counted())) {
    excess -= chunk.length;
    yield chunk;
  }
}

function inflating(exchange: Exchange, codings: readonly Coding[], receive: Receive): Receive {
  const chunks = codings.reduceRight((source, coding) => inflateWithin(exchange, coding, source), chunksOf(receive));
  // Not waited for: it comes after a read that is still waiting for the client, if there is one.
  exchange.defer(() => void chunks.return().catch(() => {}));
  let isComplete = false;
  let failure: { error: unknown } | undefined;
  const next = async (): Promise<ReceivedMessage> => {
    if (isComplete) return receive();
    try {
      const { done, value } = await chunks.next();
      if (failure) throw failure.error;
      isComplete = done === true;
      return { type: "http.request", body: value ?? new Uint8Array(), moreBody: !done };
    } catch (error) {
      failure = { error };
      if (error instanceof ClientDisconnect) return { type: "http.disconnect" };
      throw error;
    }
  };
  return () => handled(next());
}

/**
 * Inflates request bodies that were sent with gzip, deflate or brotli, as they are read. Limits count the inflated bytes.
 *
 * @example
 * ```ts
 * import { decompression, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [decompression()] });
 * ```
 */
export function decompression(options: Record<string, never> = {}): Middleware {
  checkOptions("decompression", options, []);

  return connectionMiddleware((app, scope, receive, send) => {
    const codings = scope.type === "http" ? codingsOf(Headers.view(scope.headers)) : [];
    if (codings.length === 0) return app(scope, receive, send);
    // Both describe the bytes as they were sent.
    scope.headers = scope.headers.filter(([name]) => name !== "content-encoding" && name !== "content-length");
    return app(scope, inflating(Exchange.of(scope), codings, receive), send);
  });
}
