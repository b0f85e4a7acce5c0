// Taken now, so that a test's fake timers cannot stall a shutdown.
const { setTimeout: startTimer, clearTimeout: stopTimer } = globalThis;

/**
 * Waits for `work`, but no longer than `milliseconds` of real time. Resolves with whether it ended in time.
 *
 * @category For package authors
 */
export function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = startTimer(() => resolve(false), milliseconds);
    work.then(() => resolve(true), reject).then(() => stopTimer(timer));
  });
}
