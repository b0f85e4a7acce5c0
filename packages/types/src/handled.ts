/**
 * Runs `work`, and gives a promise whose rejection does not end the process when the caller forgets to await it.
 *
 * @category For package authors
 */
export function handled<Result>(work: () => Promise<Result>): Promise<Result> {
  const promise = work();
  promise.catch(() => {});
  return promise;
}
