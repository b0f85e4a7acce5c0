import type { Chunk } from "@starlace/types";
import type { Channel } from "./channel.ts";
import { contentDisposition, type DownloadOptions } from "./content-disposition.ts";
import { pump } from "./pump.ts";
import { Response, type ResponseOptions } from "./response.ts";
import { checkStreamable, openSource, type Streamable } from "./source.ts";

export interface StreamingResponseOptions extends ResponseOptions, DownloadOptions {}

/** Sends chunks as the client reads them. When the client leaves, the source is closed. */
export class StreamingResponse extends Response {
  readonly #content: Streamable<Chunk>;

  constructor(content: Streamable<Chunk>, options: StreamingResponseOptions = {}) {
    super(null, options);
    checkStreamable(content, "StreamingResponse");
    // Text and bytes are iterable too, but by character and by number.
    this.#content = typeof content === "string" || content instanceof Uint8Array ? [content as Chunk] : content;
    const { filename, contentDispositionType } = options;
    if (filename !== undefined) {
      this.headers.setDefault("content-disposition", contentDisposition(filename, contentDispositionType));
    }
  }

  protected override transmit(channel: Channel): Promise<void> {
    const { status, error } = this;
    return pump(channel, { status, headers: this.headersToSend(), error }, openSource(this.#content));
  }
}
