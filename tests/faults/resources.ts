import { createHook } from "node:async_hooks";
import { readdirSync } from "node:fs";

const PRODUCT_SOURCE = /packages\/\w+\/src\/|node_modules\/ws\//;

export const descriptors = () => readdirSync("/dev/fd").length;
export const listeners = () => ["SIGTERM", "SIGINT", "exit"].map((event) => process.listenerCount(event));

/** Records the timers that our code starts. Unlike `getActiveResourcesInfo`, it also sees those that are unref'd. */
export function watchTimers(): { running(): string[]; stop(): void } {
  const timers = new Map<{ _destroyed: boolean }, string>();
  const hook = createHook({
    init(_id, type, _trigger, timer) {
      const stack = type === "Timeout" ? `${new Error().stack}` : "";
      // Node's cache of the Date header is a timer too.
      if (PRODUCT_SOURCE.test(stack) && !stack.includes("utcDate")) timers.set(timer, stack);
    },
  }).enable();
  return {
    running: () => [...timers].flatMap(([timer, stack]) => (timer._destroyed ? [] : stack)),
    stop: () => hook.disable(),
  };
}
