import { acceptedEncodings, Headers } from "@starlace/datastructures";
import { connectionMiddleware } from "@starlace/dispatch";
import { always, checkInteger, checkOptions, type Middleware } from "@starlace/types";
import { checkList } from "../check-options.ts";
import { CompressingSender } from "./compressing-sender.ts";

export interface CompressionOptions {
  /** What to offer. The first wins when the client likes several equally. Default: `["br", "gzip"]`. */
  encodings?: readonly ("br" | "gzip")[];
  /** A body of fewer bytes is sent as it is, unless it is streamed. Default: 500. */
  minimumSize?: number;
  /** For gzip, from 0 to 9. Default: 6. */
  compressLevel?: number;
  /** For brotli, from 0 to 11. Default: 4. */
  brotliQuality?: number;
}

/**
 * Compresses responses with the encoding that the client prefers. Each chunk of a stream is sent at once.
 *
 * @example
 * ```ts
 * import { compression, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [compression({ minimumSize: 1000 })] });
 * ```
 */
export function compression(options: CompressionOptions = {}): Middleware {
  checkOptions("compression", options, ["encodings", "minimumSize", "compressLevel", "brotliQuality"]);
  const { encodings = ["br", "gzip"], minimumSize = 500, compressLevel = 6, brotliQuality = 4 } = options;
  if (checkList("encodings", encodings).length === 0 || encodings.some((name) => name !== "br" && name !== "gzip")) {
    throw new TypeError(`encodings must list "br", "gzip" or both, but got ${JSON.stringify(encodings)}.`);
  }
  const settings = {
    minimumSize: checkInteger("minimumSize", minimumSize, 0),
    levels: {
      gzip: checkInteger("compressLevel", compressLevel, 0, 9),
      br: checkInteger("brotliQuality", brotliQuality, 0, 11),
    },
  };

  return connectionMiddleware((app, scope, receive, send) => {
    if (scope.type !== "http") return app(scope, receive, send);
    const [encoding] = acceptedEncodings(Headers.view(scope.headers).getAll("accept-encoding").join(), encodings);
    const sender = new CompressingSender(scope, send, encoding, settings);
    return always(
      () => app(scope, receive, sender.send),
      () => sender.finish(),
    );
  });
}
