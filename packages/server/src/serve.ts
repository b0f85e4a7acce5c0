import { Host } from "@starlace/host";
import { type App, checkOptions, warnOnce } from "@starlace/types";
import { Listener } from "./listening/listener.ts";
import { closeOnSignals } from "./listening/signals.ts";
import { surviveStrayRejections } from "./listening/stray-rejections.ts";
import { SERVE_OPTIONS, type ServeOptions, toSettings } from "./options.ts";

/** A listening server. */
export interface Server extends AsyncDisposable {
  /** Such as `http://127.0.0.1:8000`, without a trailing slash, or `http+unix://%2Frun%2Fapp.sock`. */
  readonly url: string;
  /** 0 on a Unix socket. */
  readonly port: number;
  /** Drains requests and background tasks, aborts them at `shutdownTimeout`, and runs the lifespan's clean-up. */
  close(): Promise<void>;
}

/**
 * Starts the app's lifespan and then listens. Rejects with the cause if either fails.
 *
 * @example
 * ```ts
 * import { PlainTextResponse } from "@starlace/responses";
 * import { serve } from "@starlace/server";
 *
 * const server = await serve(new PlainTextResponse("Hello"), { port: 8000, signals: true });
 * console.log(`Listening on ${server.url}`);
 * ```
 */
export function serve(app: App, options?: ServeOptions): Promise<Server>;
export async function serve(app: App, options: ServeOptions = {}, callback?: unknown): Promise<Server> {
  if (callback) warnOnce("serve calls no callback. Write const server = await serve(app, options).");
  if (typeof options === "number") throw new TypeError(`serve takes options. Write serve(app, { port: ${options} }).`);
  const settings = toSettings(checkOptions("serve", options, SERVE_OPTIONS));
  const host = new Host(app, options);
  const listener = await Listener.create(host, settings);
  await host.start();
  const address = await listener.listen().catch(async (error) => {
    await host.close().catch((failure) => host.report(failure, "The lifespan's clean-up failed"));
    throw error;
  });

  let closed: Promise<void> | undefined;
  const close = () => {
    closed ??= host.close(listener).finally(stopSurviving).finally(stopListening);
    return closed;
  };
  const stopSurviving = surviveStrayRejections(host);
  const stopListening = settings.signals ? closeOnSignals(close, host) : undefined;
  return { ...address, close, [Symbol.asyncDispose]: close };
}
