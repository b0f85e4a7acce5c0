const WARNED = Symbol.for("starlace.warned");
const MAX_WARNINGS = 1000;

/**
 * Tells the programmer of a mistake that does not stop the program. Each message is shown once in a process.
 *
 * @category For package authors
 */
export function warnOnce(message: string): void {
  const shared = globalThis as { [WARNED]?: Set<string> };
  shared[WARNED] ??= new Set();
  const warned = shared[WARNED];
  if (warned.has(message) || warned.size >= MAX_WARNINGS) return;
  warned.add(message);
  console.warn(`Starlace: ${message}`);
}

/**
 * Runs a check that only warns, or that only explains an error which would follow anyway. Mark the call as pure, and a
 * minified bundle has neither the check nor its text. Keep a warning about security outside it.
 *
 * @category For package authors
 */
export function advise(check: () => void): void {
  check();
}
