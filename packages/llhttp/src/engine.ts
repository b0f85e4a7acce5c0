import { AsyncResource } from "node:async_hooks";
import { createServer, type Socket } from "node:net";
import { setImmediate } from "node:timers";
import type { Engine } from "@starlace/server";
import { HeadWriter } from "./head-writer.ts";
import { Pipeline } from "./pipeline.ts";
import { loadParsers } from "./wasm.ts";

/**
 * Speaks HTTP/1.1 straight on `node:net` and `node:tls`, with the llhttp parser. It serves more requests than the
 * default engine, but agents that hook `node:http` do not see them.
 *
 * @example
 * ```ts
 * import { llhttp } from "@starlace/llhttp";
 * import { PlainTextResponse } from "@starlace/responses";
 * import { serve } from "@starlace/server";
 *
 * await serve(new PlainTextResponse("Hello"), { engine: llhttp });
 * ```
 */
export const llhttp: Engine = {
  async createServer({ tls, headersTimeout, keepAlive, connectionOf }) {
    const shared = {
      parsers: await loadParsers(),
      heads: new HeadWriter(keepAlive),
      maxHeadSize: process.getBuiltinModule("node:http").maxHeaderSize,
      headersTimeout,
      // A request that waited for another must not inherit that one's AsyncLocalStorage.
      startAfresh: AsyncResource.bind((task: () => void) => void setImmediate(task)),
    };
    const accept = (socket: Socket) => new Pipeline(socket, connectionOf(socket), shared);
    const options = { allowHalfOpen: true, noDelay: true };
    if (!tls) return createServer(options, accept);
    const server = (await import("node:tls")).createServer({ ...options, ...tls }, accept);
    // A handshake that times out is only reported, and its socket left open.
    return server.on("tlsClientError", (_error, socket) => socket.destroy());
  },
};
