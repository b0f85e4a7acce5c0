import { AsyncResource } from "node:async_hooks";
// Not the global one, which fake timers in a user's tests would hold back.
import { setImmediate } from "node:timers";

interface Task {
  run(): void;
}

/**
 * Decides when a request starts. A busy server gets through more requests if it first reads all that are waiting and
 * then answers them, still in the same turn of the event loop, than if it reads and writes by turns.
 */
export class Scheduler {
  /** The connection that brought the first request of this turn. */
  #first: object | undefined;
  /** Each task runs in the asynchronous context in which it arrived, and keeps what it changes there to itself. */
  #waiting: { task: Task; context: AsyncResource }[] = [];

  start(task: Task, connection: object): void {
    if (this.#first && this.#first !== connection) {
      this.#waiting.push({ task, context: new AsyncResource("starlace.request") });
      return;
    }
    if (!this.#first) {
      this.#first = connection;
      setImmediate(this.#endTurn);
    }
    task.run();
  }

  readonly #endTurn = (): void => {
    const waiting = this.#waiting;
    this.#first = undefined;
    this.#waiting = [];
    for (const { task, context } of waiting) context.runInAsyncScope(task.run, task);
  };
}
