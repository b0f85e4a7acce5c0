import type { Chunk } from "@starlace/types";
import type { Channel } from "./channel.ts";
import { contentDisposition, type DownloadOptions } from "./content-disposition.ts";
import { pump } from "./pump.ts";
import { Response, type ResponseOptions } from "./response.ts";
import { type Source, type Streamable, toOpener } from "./source.ts";

export interface StreamingResponseOptions extends ResponseOptions, DownloadOptions {}

/**
 * Sends chunks as the client reads them. When the client leaves, the source is closed.
 *
 * @example
 * ```ts
 * import { StreamingResponse } from "@starlace/responses";
 *
 * async function* rows() {
 *   yield "id,title\n";
 *   yield "1,Plan\n";
 * }
 *
 * const response = new StreamingResponse(rows(), { mediaType: "text/csv", filename: "tasks.csv" });
 * ```
 */
export class StreamingResponse extends Response {
  readonly #open: () => Source<Chunk>;

  constructor(content: Streamable<Chunk>, options: StreamingResponseOptions = {}) {
    super(null, options);
    this.#open = toOpener(content, "StreamingResponse");
    const { filename, contentDispositionType } = options;
    if (filename !== undefined) {
      this.headers.setDefault("content-disposition", contentDisposition(filename, contentDispositionType));
    }
  }

  protected override transmit(channel: Channel): Promise<void> {
    const { status, error } = this;
    return pump(channel, { status, headers: this.headersToSend(), error }, this.#open());
  }
}
