import { WebSocketDisconnect, WebSocketException } from "@starlace/exceptions";
import type { Logger } from "@starlace/types";

/** A promise that knows whether anyone listens. `await` calls a subclass's `then`, where it skips a native one's. */
class Watched<T> extends Promise<T> {
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  #isHeard = false;
  #logger: Logger = console;

  static of<T>(promise: Promise<T>, logger: Logger): Watched<T> {
    const result: Watched<T> = new Watched((resolve, reject) => {
      promise.then(resolve, (error) => {
        Promise.prototype.then.call(result, undefined, () => {});
        reject(error);
        if (error instanceof WebSocketDisconnect || error instanceof WebSocketException) return;
        setTimeout(() => result.#isHeard || logger.error(error, "A call failed that nobody awaited"));
      });
    });
    result.#logger = logger;
    return result;
  }

  // biome-ignore lint/suspicious/noThenProperty: This is a promise.
  override then<Value = T, Recovered = never>(
    onValue?: ((value: T) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    this.#isHeard = true;
    return Watched.of(super.then(onValue, onError), this.#logger);
  }
}

/**
 * The same promise, except that neither it nor one that is chained to it ends the process when nobody awaits it.
 * Its failure is then logged, unless it is only the client's doing.
 */
export function watched<T>(promise: Promise<T>, logger: Logger = console): Promise<T> {
  return Watched.of(promise, logger);
}
