import { catchErrors } from "@starlace/middleware";
import { type App, startLifespan, toAppFunction } from "@starlace/types";
import { Listener } from "./listener.ts";
import { type ServeOptions, toSettings } from "./options.ts";
import { closeOnSignals } from "./signals.ts";

export interface Server extends AsyncDisposable {
  /** Such as `http://127.0.0.1:8000`, without a trailing slash. */
  readonly url: string;
  readonly port: number;
  /** Drains requests and background tasks, aborts them at `shutdownTimeout`, and runs the lifespan's clean-up. */
  close(): Promise<void>;
}

/** Starts the app's lifespan and then listens. Rejects with the cause if either fails. */
export async function serve(app: App, options: ServeOptions = {}): Promise<Server> {
  const settings = toSettings(options);
  const lifespan = await startLifespan(app);
  const listener = new Listener({
    app: catchErrors(toAppFunction(app)),
    settings,
    state: lifespan.state,
    closing: false,
  });
  const { port } = await listener.listen().catch(async (error) => {
    await lifespan.stop().catch((failure) => settings.logger.error(failure, "The lifespan's clean-up failed"));
    throw error;
  });

  let closed: Promise<void> | undefined;
  const close = () => {
    closed ??= listener.close().finally(lifespan.stop).finally(stopListening);
    return closed;
  };
  const stopListening = settings.signals ? closeOnSignals(close, settings.logger) : undefined;
  const host = settings.host.includes(":") ? `[${settings.host}]` : settings.host;
  return { url: `http://${host}:${port}`, port, close, [Symbol.asyncDispose]: close };
}
