import type { Logger } from "@starlace/types";

const SIGNALS = ["SIGTERM", "SIGINT"] as const;
/** How long the process may outlive the server, for whatever else listens to the signal. */
const EXIT_GRACE = 1000;

/** Closes the server on SIGTERM or SIGINT, and then ends the process. Returns a function that stops listening. */
export function closeOnSignals(close: () => Promise<void>, logger: Logger): () => void {
  // A terminal and npm each pass on the same Ctrl-C, so a repeated signal must not cut the shutdown short.
  let signalled = false;
  const onSignal = async () => {
    if (signalled) return;
    signalled = true;
    try {
      await close();
    } catch (error) {
      logger.error(error, "The server did not shut down cleanly");
      process.exitCode = 1;
    }
    // It fires only if something, such as an abandoned task's timer, keeps the process alive.
    setTimeout(() => process.exit(), EXIT_GRACE).unref();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return () => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}
