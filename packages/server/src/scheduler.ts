// Not the global one, which fake timers in a user's tests would hold back.
import { setImmediate } from "node:timers";
import type { Connection } from "./connection.ts";
import type { HTTPCall } from "./http-call.ts";

/**
 * Decides when a call starts. A busy server gets through far more requests if it first reads all that are waiting and
 * then answers them, still in the same turn of the event loop, than if it reads and writes by turns.
 */
export class Scheduler {
  /** The connection that brought the first request of this turn. */
  #first: Connection | undefined;

  start(call: HTTPCall, connection: Connection): void {
    // A client that sends one request and hangs up is heard before its leaving is.
    const mayWait = connection.requests > 1;
    if (mayWait && this.#first && this.#first !== connection) return void setImmediate(run, call);
    if (mayWait && !this.#first) {
      this.#first = connection;
      setImmediate(this.#endTurn);
    }
    call.run();
  }

  readonly #endTurn = (): void => {
    this.#first = undefined;
  };
}

function run(call: HTTPCall): void {
  call.run();
}
