import type { BodySource, RequestHead } from "@starlace/server";
import type { Header } from "@starlace/types";

/** How much of a body is read ahead of the app. */
const READ_AHEAD = 64 * 1024;
/** What a chunk counts for besides its bytes, so that a body in single bytes is bounded too. */
const CHUNK_OVERHEAD = 128;

type Take = (chunk: Uint8Array | null) => boolean;

const throwAway: Take = () => true;

/** A request as the parser fills it in, with what has arrived of its body. */
export class Incoming implements RequestHead, BodySource {
  method = "";
  target = "";
  httpVersion = "";
  headers: Header[] = [];
  /** The body's, or `Infinity` when it is chunked. */
  length = 0;
  /** Whether the client wants to send another request. */
  keepAlive = false;
  expectsContinue = false;
  /** Whether the last byte has arrived. */
  complete = false;
  readonly #onRoom: () => void;
  #take: Take | undefined;
  #isWanted = false;
  #waiting: (Uint8Array | null)[] | undefined;
  #waitingSize = 0;

  /** `onRoom` is called when the socket may be read again. */
  constructor(onRoom: () => void) {
    this.#onRoom = onRoom;
  }

  get isFull(): boolean {
    return this.#waitingSize >= READ_AHEAD;
  }

  /** Takes a piece of the body from the parser. `null` ends a chunked one. */
  push(chunk: Uint8Array | null): void {
    if (this.#take && this.#isWanted) this.#isWanted = this.#take(chunk);
    else {
      if (this.#waiting) this.#waiting.push(chunk);
      else this.#waiting = [chunk];
      this.#waitingSize += (chunk?.length ?? 0) + CHUNK_OVERHEAD;
    }
  }

  open(take: Take): void {
    this.#take ??= take;
    this.readMore();
  }

  readMore(): void {
    const { isFull } = this;
    const waiting = this.#waiting;
    this.#isWanted = true;
    while (this.#take && this.#isWanted && waiting?.length) {
      const chunk = waiting.shift() as Uint8Array | null;
      this.#waitingSize -= (chunk?.length ?? 0) + CHUNK_OVERHEAD;
      this.#isWanted = this.#take(chunk);
    }
    if (isFull && !this.isFull) this.#onRoom();
  }

  discard(): void {
    this.#take = throwAway;
    this.readMore();
  }
}
