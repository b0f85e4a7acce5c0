import type { Settings } from "../options.ts";

/** How long a client that is still sending is heard out, since closing on it could destroy the answer in transit. */
export const LINGER = 5000;

/** How much longer than announced an idle connection is kept, so that a request sent at the last moment is served. */
export const KEEP_ALIVE_MARGIN = 1000;

/** How often a rare wait looks at what it is waiting for, which spares each request the duty to tell it. */
export const POLL_INTERVAL = 10;

/** How often timeouts are checked: often enough that none is overrun by much. */
export function tickInterval({ headersTimeout, keepAliveTimeout, stallTimeout, pingInterval }: Settings): number {
  return Math.ceil(
    Math.min(...[headersTimeout, keepAliveTimeout, stallTimeout, pingInterval, 4000].filter(Boolean)) / 4,
  );
}

/** Whether a wait that began at `since` has outlasted `timeout`, which is off at 0. */
export function hasExpired(since: number, now: number, timeout: number): boolean {
  return timeout > 0 && now - since >= timeout;
}
