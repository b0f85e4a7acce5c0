import type { Host } from "@starlace/host";

const SIGNALS = ["SIGTERM", "SIGINT"] as const;
/** How long the process may outlive its servers, for whatever else listens to the signal. */
const EXIT_GRACE = 1000;

/** How many servers of this process a signal is closing. */
let closing = 0;

/**
 * Closes the server on SIGTERM or SIGINT, and then ends the process. Returns a function that stops listening, unless a
 * signal has come: a terminal and npm each pass on the same Ctrl-C, and a repeated signal must change nothing.
 */
export function closeOnSignals(close: () => Promise<void>, host: Host): () => void {
  let signalled = false;
  const onSignal = async () => {
    if (signalled) return;
    signalled = true;
    closing++;
    try {
      await close();
    } catch (error) {
      process.exitCode = 1;
      host.report(error, "The server did not shut down cleanly");
    }
    if (--closing === 0) endProcess();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return () => {
    if (!signalled) for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}

function endProcess(): void {
  // It fires only if something, such as an abandoned task's timer, keeps the process alive.
  setTimeout(() => process.exit(), EXIT_GRACE).unref();
  // A process that ends by itself stops listening first, and a signal in its last milliseconds would kill it.
  process.once("exit", () => process.exit());
}
