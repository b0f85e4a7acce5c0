import type { BodySource, Take } from "./body-source.ts";
import { http } from "./node-http.ts";

/** A request that hands its body over as it is parsed. For a small body, Node's stream costs more than the parsing. */
export class DirectRequest extends http.IncomingMessage implements BodySource {
  /** Set by Node, which then reads the stream itself. */
  declare readonly upgrade: boolean;
  #take: Take | undefined;
  /** What came before anyone asked. */
  #early: Uint8Array[] | undefined;
  #earlyBytes = 0;

  open(take: Take): void {
    this.#take = take;
  }

  readMore(): void {
    const early = this.#early;
    this.#early = undefined;
    if (early) for (const chunk of early) this.#take?.(chunk);
    if (this.complete) this.push(null);
    this._read(0);
  }

  override push(chunk: Uint8Array | null): boolean {
    if (this.upgrade) return super.push(chunk);
    const take = this.#take;
    // Node keeps the request until the connection's next one, and with it all that it refers to.
    if (chunk === null) this.#take = undefined;
    if (take) return take(chunk);
    if (chunk === null) return true;
    this.#early ??= [];
    this.#early.push(chunk);
    this.#earlyBytes += chunk.length;
    return this.#earlyBytes < this.readableHighWaterMark;
  }

  /** This is how Node throws away a body that nobody has asked for. */
  override resume(): this {
    this.#early = undefined;
    return super.resume();
  }
}
