import type { Readable } from "node:stream";
import { http } from "./node-http.ts";

/** Gets each chunk and then `null`, and answers whether it is ready for more. */
export type Take = (chunk: Uint8Array | null) => boolean;

/** Where a request's body comes from. */
export interface BodySource {
  open(take: Take): void;
  /** Goes on after `take` has asked for a pause. */
  readMore(): void;
}

export function streamSource(stream: Readable): BodySource {
  return {
    open: (take) => stream.on("data", (chunk) => take(chunk) || stream.pause()).on("end", () => take(null)),
    readMore: () => stream.resume(),
  };
}

/** A request that can hand its body over as it is parsed. For a small body, the stream costs more than the parsing. */
export class DirectRequest extends http.IncomingMessage implements BodySource {
  #take: Take | undefined;

  /** Once the stream holds a part of the body, the rest has to go the same way. */
  get source(): BodySource {
    return this.complete || this.readableLength > 0 ? streamSource(this) : this;
  }

  open(take: Take): void {
    this.#take = take;
    this.readMore();
  }

  readMore(): void {
    this._read(0);
  }

  override push(chunk: Uint8Array | null): boolean {
    const take = this.#take;
    if (!take) return super.push(chunk);
    // Node keeps the request until the connection's next one.
    if (chunk === null) this.#take = undefined;
    return take(chunk);
  }
}
