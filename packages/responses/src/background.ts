import { advise, handled, isStrayPromise, joinErrors, kindOf } from "@starlace/types";

/** Work to do after a response has been sent. */
export type Background = (() => unknown) | { run(): Promise<void> };

/**
 * Several tasks to run in order after the response.
 *
 * @example
 * ```ts
 * import { BackgroundTasks, JSONResponse } from "@starlace/responses";
 *
 * const background = new BackgroundTasks();
 * background.addTask(console.log, "The response has been sent.");
 * const response = new JSONResponse({ ok: true }, { background });
 * ```
 */
export class BackgroundTasks {
  readonly #tasks: (() => unknown)[];

  constructor(tasks: Iterable<() => unknown> = []) {
    if (typeof tasks === "function")
      throw new TypeError("BackgroundTasks takes a list. Write new BackgroundTasks([task]).");
    this.#tasks = [];
    for (const task of tasks) this.addTask(task);
  }

  /** Adds a task, to be called with `args`. */
  addTask<Args extends unknown[]>(task: (...args: Args) => unknown, ...args: Args): void {
    if (typeof task !== "function") throw notATask(task);
    this.#tasks.push(() => task(...args));
  }

  /** Runs every task, even after one fails, and then throws what went wrong. */
  run(): Promise<void> {
    return handled(this.#run());
  }

  async #run(): Promise<void> {
    const errors: unknown[] = [];
    for (const task of this.#tasks) {
      try {
        await task();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 1) throw joinErrors(errors, `${errors.length} background tasks failed.`);
    if (errors.length > 0) throw errors[0];
  }
}

function notATask(value: unknown): TypeError {
  const given = isStrayPromise(value) ? "a promise" : kindOf(value);
  return new TypeError(`A background task is a function, but got ${given}. Write () => task(), not task().`);
}

export function checkBackground(background: Background): Background {
  /* @__PURE__ */ advise(() => {
    if (typeof background !== "function" && typeof background?.run !== "function") throw notATask(background);
  });
  return background;
}

export async function runBackground(background: Background): Promise<void> {
  await (typeof background === "function" ? background() : background.run());
}
