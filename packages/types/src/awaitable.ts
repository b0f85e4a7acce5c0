/** A value, or a promise of it. */
export type Awaitable<T> = T | Promise<T>;

function isPromise<T>(value: Awaitable<T>): value is Promise<T> {
  return value !== undefined && typeof (value as Promise<T> | null)?.then === "function";
}

/**
 * `await` that stays synchronous when there is nothing to wait for.
 *
 * @category For package authors
 */
export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return isPromise(value) ? value.then(next) : next(value);
}

/**
 * `try`/`catch` around work that may be asynchronous, staying synchronous when it is not.
 * `next` runs on success, outside the reach of `recover`.
 *
 * @category For package authors
 */
export function attempt<T>(work: () => Awaitable<T>, recover: (error: unknown) => Awaitable<T>): Awaitable<T>;
export function attempt<T, U>(
  work: () => Awaitable<T>,
  recover: (error: unknown) => Awaitable<U>,
  next: (value: T) => Awaitable<U>,
): Awaitable<U>;
export function attempt(
  work: () => unknown,
  recover: (error: unknown) => unknown,
  next?: (value: unknown) => unknown,
): unknown {
  let result: unknown;
  try {
    result = work();
  } catch (error) {
    return recover(error);
  }
  if (isPromise(result)) return result.then(next, recover);
  return next ? next(result) : result;
}

/**
 * `try`/`finally` around work that may be asynchronous, staying synchronous when it is not.
 *
 * @category For package authors
 */
export function always(work: () => Awaitable<void>, finish: () => Awaitable<void>): Awaitable<void> {
  const finishAndRethrow = (error: unknown) =>
    andThen(finish(), () => {
      throw error;
    });
  return attempt(work, finishAndRethrow, finish);
}

/**
 * Returns `value`, or what it returns if it is a function. If that is a promise, its rejection no longer ends the
 * process when nobody awaits it.
 *
 * @category For package authors
 */
export function handled<T>(work: () => T): T;
export function handled<T>(value: T): T;
export function handled(value: unknown): unknown {
  const result = typeof value === "function" ? value() : value;
  if (result instanceof Promise) result.catch(ignore);
  return result;
}

/**
 * Whether a value from the app is a promise, as after a forgotten `await`. If so, its rejection no longer ends the
 * process. Unlike `handled`, it never calls a function.
 *
 * @category For package authors
 */
export function isStrayPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise && handled(value) === value;
}

function ignore(): void {}

/**
 * `Promise.reject`, except that it does not end the process when nobody awaits it.
 *
 * @category For package authors
 */
export function rejected(error: unknown): Promise<never> {
  return handled(Promise.reject(error));
}

/**
 * A promise, with the means to settle it.
 *
 * @category For package authors
 */
export interface Deferred<T> {
  readonly promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

/**
 * `Promise.withResolvers`, except that a rejection which nobody awaits does not end the process.
 *
 * @category For package authors
 */
export function deferred<T = void>(): Deferred<T> {
  let resolve!: (value: T) => void;
  let fail!: (error: unknown) => void;
  const promise = new Promise<T>((onValue, onError) => {
    resolve = onValue;
    fail = onError;
  });
  const reject = (error: unknown) => {
    promise.catch(() => {});
    fail(error);
  };
  return { promise, resolve, reject };
}
