import { normalizeRootPath } from "@starlace/datastructures";
import { advise, kindOf, type Logger, warnOnce } from "@starlace/types";

/** The options that every host takes. */
export interface HostOptions {
  /** The prefix under which a proxy publishes the app. */
  rootPath?: string;
  /**
   * Whether the proxy removes `rootPath` from the paths that it passes on. With `false`, a path outside `rootPath` is
   * a 404. Left out, the prefix counts as removed unless the path starts with it.
   */
  proxyStripsRootPath?: boolean;
  /** Gets each unexpected error, once. Default: `console`. */
  logger?: Logger;
  /**
   * Milliseconds that `close()` waits for requests and background tasks before it aborts them. The lifespan's clean-up
   * then gets as long again, and at least 2,000. Default: 10,000.
   */
  shutdownTimeout?: number;
}

/** The keys of `HostOptions`, for a host that refuses unknown options. */
export const HOST_OPTIONS: readonly string[] = ["rootPath", "proxyStripsRootPath", "logger", "shutdownTimeout"];

export type Settings = Required<Omit<HostOptions, "proxyStripsRootPath">> & {
  proxyStripsRootPath: boolean | undefined;
};

const LONGEST_TIMER = 2 ** 31 - 1;

export function toSettings(options: HostOptions): Settings {
  const { proxyStripsRootPath, logger = console, shutdownTimeout = 10_000 } = options;
  if (typeof shutdownTimeout !== "number" || !(shutdownTimeout >= 0)) {
    throw new TypeError(`shutdownTimeout must be milliseconds from 0, but got ${shutdownTimeout}.`);
  }
  if (proxyStripsRootPath !== undefined && typeof proxyStripsRootPath !== "boolean") {
    throw new TypeError(`proxyStripsRootPath must be true or false, but got ${kindOf(proxyStripsRootPath)}.`);
  }
  const canLog = typeof logger?.error === "function";
  /* @__PURE__ */ advise(() => {
    if (!canLog) warnOnce("logger needs an error method, as console has. Errors go to the console instead.");
  });
  return {
    rootPath: normalizeRootPath(options.rootPath),
    proxyStripsRootPath,
    logger: canLog ? logger : console,
    shutdownTimeout: Math.min(shutdownTimeout, LONGEST_TIMER),
  };
}
