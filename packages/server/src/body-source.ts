import type { Readable } from "node:stream";

/** Gets each chunk and then `null`, and answers whether it is ready for more. */
export type Take = (chunk: Uint8Array | null) => boolean;

/** Where a request's body comes from. */
export interface BodySource {
  open(take: Take): void;
  /** Starts reading, or goes on after `take` has asked for a pause. */
  readMore(): void;
}

export function streamSource(stream: Readable): BodySource {
  return {
    open: (take) => stream.on("data", (chunk) => take(chunk) || stream.pause()).on("end", () => take(null)),
    readMore: () => stream.resume(),
  };
}
