import type { Socket } from "node:net";
import { Connection } from "./connection.ts";
import { hasExpired } from "./timeouts.ts";

/** A connection to an HTTP/1 server of our own. */
export class Http1Connection extends Connection {
  #idleTimeout = 0;
  #idleSince = 0;
  #bytesRead = -1;

  constructor(socket: Socket) {
    super(socket);
    // Node would start a keep-alive timer after each response, and cancel it at the next request. The tick is enough.
    socket.setTimeout = (timeout) => {
      this.#idleTimeout = timeout;
      this.#bytesRead = -1;
      return socket;
    };
  }

  override tick(now: number): void {
    super.tick(now);
    const { bytesRead } = this.socket;
    if (bytesRead !== this.#bytesRead) this.#idleSince = now;
    this.#bytesRead = bytesRead;
    if (hasExpired(this.#idleSince, now, this.#idleTimeout)) this.socket.destroy();
  }
}
