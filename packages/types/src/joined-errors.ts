const JOINED = Symbol.for("starlace.joinedErrors");

/**
 * Several failures as one error to throw, which `splitErrors` takes apart again.
 *
 * @category For package authors
 */
export function joinErrors(errors: readonly unknown[], message: string): AggregateError {
  return Object.defineProperty(new AggregateError(errors, message), JOINED, { value: true });
}

/**
 * The failures in an error from `joinErrors`. Any other error, an `AggregateError` too, is a single failure.
 *
 * @category For package authors
 */
export function splitErrors(error: unknown): unknown[] {
  return JOINED in Object(error) ? (error as AggregateError).errors.flatMap(splitErrors) : [error];
}
