// Not the global one, which fake timers in a user's tests would hold back.
import { setImmediate } from "node:timers";

interface Task {
  run(): void;
}

/**
 * Decides when a request starts. A busy server gets through far more requests if it first reads all that are waiting
 * and then answers them, still in the same turn of the event loop, than if it reads and writes by turns.
 */
export class Scheduler {
  /** The connection that brought the first request of this turn. */
  #first: object | undefined;

  start(task: Task, connection: object): void {
    if (this.#first && this.#first !== connection) return void setImmediate(run, task);
    if (!this.#first) {
      this.#first = connection;
      setImmediate(this.#endTurn);
    }
    task.run();
  }

  readonly #endTurn = (): void => {
    this.#first = undefined;
  };
}

function run(task: Task): void {
  task.run();
}
